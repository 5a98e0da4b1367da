import { BALLOT_TYPES, type BallotType, OptionError } from '@pb/model';
import { quote } from '@pb/model/kit';
import { allowedIn, describeProblem, type Problem } from '@pb/pabulib-io';
import type { Layout } from '@pb/tables';
import { type Command, Option } from 'commander';
import { readInput } from '../files.js';
import { addReadingFlags, type Flags } from '../flags.js';
import { printWarning } from '../terminal/printable.js';

interface ConvertFlags extends Flags {
  readonly budget?: string;
  readonly voteType?: BallotType;
  readonly layout?: Layout;
  readonly meta?: Readonly<Record<string, string>>;
}

const HELP = `
Tables are CSV files or the sheets of an XLSX workbook, told apart by their header rows:
  projects   project_id, cost, and any other columns
  ballots    list: voter_id, vote (ids with commas), points
             wide: voter_id, and a column for each project with a mark, points or a rank
             long: voter_id, project_id, and points or rank; one row for each vote
  metadata   key, value (optional)

Examples:
  pb convert projects.csv ballots.csv --budget 500000 --meta currency=EUR --output city.pb
  pb convert votes.xlsx --budget 500000 --vote-type cumulative --output city.pb
  pb convert city.pb --output city.xlsx
  pb convert city.pb --output city.csv     city.meta.csv, city.projects.csv, city.ballots.csv`;

function addPair(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const at = text.indexOf('=');
  if (at < 1) throw new OptionError(`--meta takes KEY=VALUE, not ${quote(text)}`);
  return { ...earlier, [text.slice(0, at)]: text.slice(at + 1) };
}

export function addElectionOutput(command: Command): Command {
  return command
    .optionsGroup('Output:')
    .option(
      '-o, --output <file>',
      'a name that ends in .pb, .xlsx, .csv or .json (default: .pb on stdout)',
    )
    .addOption(
      new Option('--format <format>', 'if the name does not tell').choices([
        'pb',
        'xlsx',
        'csv',
        'json',
      ]),
    );
}

export function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('make a .pb file from tables, or write an election as CSV, XLSX or JSON')
    .argument('<files...>', 'CSV or XLSX tables, or one .pb or JSON file')
    .addHelpText('after', HELP)
    .optionsGroup('Tables:')
    .option('--budget <amount>', 'needed unless a table of metadata has it')
    .addOption(new Option('--vote-type <type>', '(default: by the columns)').choices(BALLOT_TYPES))
    .addOption(
      new Option('--layout <layout>', 'of the ballots (default: by the columns)').choices([
        'list',
        'wide',
        'long',
      ]),
    )
    .option('--meta <key=value>', 'such as currency=EUR; repeat it for each key', addPair);
  addElectionOutput(addReadingFlags(command)).action(
    async (paths: string[], flags: ConvertFlags) => {
      const [{ importElection }, { saveElection }] = await Promise.all([
        import('@pb/tables'),
        import('../save-election.js'),
      ]);
      const { budget, layout, meta, encoding, decimalMark, allow, voteType: ballotType } = flags;
      const problems: Problem[] = [];
      const files = paths.map((name) => ({ name, bytes: readInput(name) }));
      const election = await importElection(files, {
        budget,
        ballotType,
        layout,
        meta,
        encoding,
        decimalMark,
        allow,
        onWarning: (p) => problems.push(p),
      });
      for (const problem of problems) printWarning(describeProblem(problem));
      await saveElection(election, allowedIn(problems), flags, paths);
    },
  );
}
