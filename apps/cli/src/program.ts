import { PbError } from '@pb/model';
import { Command, CommanderError } from 'commander';
import { addApp } from './commands/app.js';
import { addAudit } from './commands/audit.js';
import { addCompare } from './commands/compare.js';
import { addConvert } from './commands/convert.js';
import { addCount } from './commands/count.js';
import { addExplain } from './commands/explain.js';
import { addMerge } from './commands/merge.js';
import { addPublish } from './commands/publish.js';
import { addRegulation } from './commands/regulation.js';
import { addReport } from './commands/report.js';
import { addSchema } from './commands/schema.js';
import { addValidate } from './commands/validate.js';
import { addVerify } from './commands/verify.js';
import { EXIT } from './exit.js';
import { printable } from './terminal/printable.js';

const COMMANDS = {
  count: addCount,
  verify: addVerify,
  audit: addAudit,
  explain: addExplain,
  compare: addCompare,
  report: addReport,
  publish: addPublish,
  validate: addValidate,
  convert: addConvert,
  merge: addMerge,
  regulation: addRegulation,
  schema: addSchema,
  app: addApp,
};

const ABOUT = `
Examples:
  pb count city.pb                  count by Equal Shares with Add1U
  pb count city.pb --rule greedy    see what the usual rule would fund
  pb verify city.pb                 check the official result by a recount
  pb audit city.pb --official       ask whether the official result is fair
  pb explain city.pb --project 21   ask why a project lost
  pb publish city.pb -o site        write a site for residents and a protocol to sign
  pb app                            do all this in the browser
  pb help count                     list all options of a command

Exit codes: 0 done; 1 a finding, such as a result that differs; 2 bad usage or input.`;

/** A `TablesError` has a line for each of its problems. Its class is not loaded for every command. */
function linesOf(error: PbError): string[] {
  return 'problems' in error ? error.message.split('\n') : [error.message];
}

export async function main(version: string): Promise<void> {
  // A reader such as `head` may close the pipe once it has enough.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') console.error(`error: cannot write the result: ${error.message}`);
    process.exit(error.code === 'EPIPE' ? undefined : EXIT.badInput);
  });
  const program = new Command('pb')
    .description('Exact participatory budgeting: count, verify and audit an election.')
    .version(version)
    .addHelpText('after', ABOUT)
    .showHelpAfterError('(add --help for the usage)')
    .exitOverride();
  // To set up every command's flags takes longer than a small count.
  const named = Object.entries(COMMANDS).filter(([name]) => name === process.argv[2]);
  for (const [, add] of named.length > 0 ? named : Object.entries(COMMANDS)) add(program);

  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof PbError)
      for (const line of linesOf(error)) console.error(`error: ${printable(line)}`);
    else if (!(error instanceof CommanderError)) throw error;
    process.exitCode =
      error instanceof CommanderError && error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  }
}
