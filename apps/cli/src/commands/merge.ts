import { realpathSync } from 'node:fs';
import { parse } from 'node:path';
import { OptionError } from '@pb/model';
import { mergeElections, type MergeOptions } from '@pb/pabulib-io';
import { type Command, Option } from 'commander';
import { expandFolders } from '../files.js';
import { addReadingFlags, type Flags } from '../flags.js';
import { printWarning } from '../terminal/printable.js';
import { addElectionOutput } from './convert.js';

const HELP = `
Budgets add up. An id that occurs in several files gets its file's name before it.

Examples:
  pb merge north.pb south.pb --output city.pb
  pb merge districts/ citywide.pb --voters same --output city.pb`;

/** The files' names without the words that all of them begin with. */
function labelsOf(files: readonly string[]): string[] {
  const words = files.map((file) => parse(file).name.split('_'));
  let shared = 0;
  while (words.every((own) => own.length > shared && own[shared] === words[0][shared])) shared++;
  const labels = words.map((own) => own.slice(shared).join('_') || own.join('_'));
  return labels.map((label, k) =>
    labels.indexOf(label) === labels.lastIndexOf(label) ? label : `${label}-${k + 1}`,
  );
}

export function addMerge(program: Command): void {
  const command = program
    .command('merge')
    .description('join district elections into one for the whole city')
    .argument('<files...>', '.pb files, or folders of them')
    .addHelpText('after', HELP)
    .addOption(
      new Option(
        '--voters <who>',
        'whether equal voter ids are the same person (default: distinct)',
      ).choices(['same', 'distinct']),
    );
  addElectionOutput(addReadingFlags(command)).action(
    async (paths: string[], flags: Flags & Pick<MergeOptions, 'voters'>) => {
      const [{ readSource }, { saveElection }] = await Promise.all([
        import('../source.js'),
        import('../save-election.js'),
      ]);
      const files = expandFolders(paths);
      const sources = files.map((file) => readSource(file, flags, printWarning));
      const real = files.map((file) => realpathSync(file));
      const twice = files.find((_, k) => real.indexOf(real[k]) < k);
      if (twice !== undefined)
        throw new OptionError(
          `${twice} is given twice, which would double its budget and its votes`,
        );
      const parts = labelsOf(files).map((label, k) => ({ label, election: sources[k].election }));
      const merged = mergeElections(parts, { voters: flags.voters, onWarning: printWarning });
      await saveElection(
        merged,
        sources.flatMap(({ remarks }) => remarks.allowed),
        flags,
        files,
      );
    },
  );
}
