import type { Command } from 'commander';
import { addFileCommand } from './file-command.js';

const HELP = `
The exit code is 1 if a file has an error. Warnings alone leave it valid.

Examples:
  pb validate city.pb
  pb validate elections/ --json`;

export function addValidate(program: Command): void {
  addFileCommand(program, 'validate', 'list every problem of a file', HELP);
}
