import { mergeElections, type MergeOptions } from '@pb/pabulib-io';
import { type Command, Option } from 'commander';
import { expandFolders } from '../io/files.js';
import { addReadingFlags, type Flags } from '../flags/common.js';
import { addBallotFlags, chosenBy } from '../flags/rule.js';
import { printWarning } from '../terminal/printable.js';
import { addElectionOutput } from './convert.js';

const HELP = `
Budgets add up. An id that occurs in several files gets its file's name before it.

Examples:
  pb merge north.pb south.pb --output city.pb
  pb merge districts/ citywide.pb --voters same --output city.pb`;

export function addVotersFlag(command: Command): Command {
  return command
    .addOption(
      new Option(
        '--voters <who>',
        'whether equal voter ids in several files are the same person (default: distinct, unless one import wrote them)',
      ).choices(['same', 'distinct']),
    )
    .addOption(
      new Option(
        '--vote-type <type>',
        'joins files whose ballots differ: as approval any points are one approval, as scoring an approval is one point',
      ).choices(['approval', 'scoring']),
    );
}

export function addMerge(program: Command): void {
  const command = program
    .command('merge')
    .description('join district elections into one for the whole city')
    .argument('<files...>', '.pb files, or folders of them')
    .addHelpText('after', HELP);
  addElectionOutput(addReadingFlags(addBallotFlags(addVotersFlag(command)))).action(
    async (
      paths: string[],
      flags: Flags & Pick<MergeOptions, 'voters'> & { voteType?: MergeOptions['ballotType'] },
    ) => {
      const [{ readPots }, { saveElection }] = await Promise.all([
        import('../io/vote.js'),
        import('../io/save-election.js'),
      ]);
      const files = expandFolders(paths);
      const districts = readPots(files, { flags, ...chosenBy(flags) }, printWarning);
      const merged = mergeElections(districts, {
        voters: flags.voters,
        ballotType: flags.voteType,
        onWarning: printWarning,
      });
      await saveElection(merged, flags, files);
    },
  );
}
