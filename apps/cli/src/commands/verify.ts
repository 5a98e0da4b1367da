import type { Command } from 'commander';
import { addFileCommand } from './file-command.js';

const HELP = `
The verdict is matches, differs (exit code 1) or unverifiable. An official result that
differs only in how a tie was broken matches, and the output says so. The rule options
are for a file whose rule does not say enough.

Examples:
  pb verify city.pb
  pb verify district.pb --exclusive 773,153
  pb verify city.pb --settings regulation.json
  pb verify elections/ --format csv`;

export function addVerify(program: Command): void {
  addFileCommand(
    program,
    'verify',
    "recount by the file's own rule and compare with its official result",
    HELP,
    true,
  );
}
