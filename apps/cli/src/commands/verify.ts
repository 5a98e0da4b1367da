import type { Command } from 'commander';
import { addFileCommand } from './file-command.js';

const HELP = `
The verdict is matches, differs (exit code 1) or unverifiable. An official result that
differs only in how a tie was broken matches, and the output says so.

Examples:
  pb verify city.pb
  pb verify elections/ --format csv`;

export function addVerify(program: Command): void {
  addFileCommand(
    program,
    'verify',
    "recount by the file's own rule and compare with its official result",
    HELP,
  );
}
