import { oneOf } from '@pb/model/kit';
import type { Command } from 'commander';

export function addSchema(program: Command): void {
  program
    .command('schema')
    .description('print the JSON Schema of what a command writes with --json')
    .argument('<command>', 'count, verify, audit, explain, compare or validate')
    .action(async (command: string) => {
      const { RECORD_COMMANDS, schemaOf } = await import('../schemas/records.js');
      console.log(
        JSON.stringify(schemaOf(oneOf('the command', command, RECORD_COMMANDS)), null, 2),
      );
    });
}
