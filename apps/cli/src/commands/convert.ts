import { ballotRulesOf } from '@pb/choices';
import { BALLOT_TYPES, type BallotType, type Election, OptionError } from '@pb/model';
import { describeProblem, type Problem } from '@pb/pabulib-io';
import type { ImportOptions, Layout } from '@pb/tables';
import { type Command, Option } from 'commander';
import { addMetaFlag, addReadingFlags, type Flags } from '../flags/common.js';
import { addMappingFlags, mappingFlagsIn } from '../flags/mapping.js';
import { addBallotFlags, chosenBy } from '../flags/rule.js';
import type { TableFlags } from '../io/convert-tables.js';
import { readInput } from '../io/files.js';
import { expandPatterns } from '../io/patterns.js';
import { printWarning } from '../terminal/printable.js';

interface ConvertFlags extends Flags, TableFlags {
  readonly dropPersonal?: boolean;
  readonly dryRun?: boolean;
  readonly budget?: string;
  readonly voteType?: BallotType;
  readonly layout?: Layout;
}

const HELP = `
Tables are CSV files or the sheets of an XLSX workbook: one of projects, one or more of ballots,
and perhaps one of metadata (key, value). What each table and column is, is told from the content
and printed, with what became of every row. The flags under Mapping overrule it. Each may be
repeated, and may begin with a file's or a sheet's name and a colon.

Roles of columns:
  projects   id, title, cost, winner, on-ballot
  ballots    voter, secret-voter (not written out), ballot-number, vote (names projects),
             vote:RANK, project:ID (holds the votes for one), points, rank, mark,
             count (voters for each row), row-total, finished, absent
  any table  keep, ignore, personal

Examples:
  pb convert projects.csv ballots.csv --budget 500000 --meta currency=EUR --output city.pb
  pb convert projects.csv online.xlsx paper.csv --budget 500000 --dry-run
  pb convert votes.xlsx --budget 500000 --where "status=sent" --column "Anzahl=count" -o city.pb
  pb convert votes.xlsx --budget 500000 --vote-type cumulative --save-mapping town.json -o city.pb
  pb convert later.xlsx --budget 500000 --mapping town.json --output city.pb
  pb convert city.pb --output city.xlsx
  pb convert city.pb --output city.csv     city.meta.csv, city.projects.csv, city.ballots.csv`;

export function addElectionOutput(command: Command): Command {
  return addMetaFlag(command.optionsGroup('Output:'))
    .option(
      '-o, --output <file>',
      'a name that ends in .pb, .xlsx, .csv or .json (default: .pb on stdout)',
    )
    .addOption(
      new Option(
        '--format <format>',
        'if the name does not tell; pabulib is a .pb file that Pabulib accepts',
      ).choices(['pb', 'pabulib', 'xlsx', 'csv', 'json']),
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
    .option('--drop-personal', 'leave out columns that identify a person from plain tables too')
    .optionsGroup('Mapping:')
    .option('--mapping <file>', 'read the tables as this saved mapping says')
    .option('--save-mapping <file>', 'write the mapping as JSON, to edit or to give again')
    .addOption(
      new Option('--layout <layout>', 'of the ballots (default: by the content)').choices([
        'list',
        'wide',
        'long',
      ]),
    );
  addElectionOutput(addReadingFlags(addBallotFlags(addMappingFlags(command))))
    .option(
      '--anonymize',
      'write the .pb file that pb publish does: nothing in it points to a voter',
    )
    .option('--dry-run', 'read and check everything, but write no election')
    .action(convert);
}

async function convert(patterns: string[], flags: ConvertFlags): Promise<void> {
  const paths = expandPatterns(patterns);
  const [{ holdsElection, importElection }, { electionFromTables }, { saveElection }] =
    await Promise.all([
      import('@pb/tables'),
      import('../io/convert-tables.js'),
      import('../io/save-election.js'),
    ]);
  const { settings } = chosenBy(flags, 'ballots');
  const files = paths.map((name) => ({ name, bytes: readInput(name) }));
  const whole = files.find(holdsElection);
  const budget = flags.budget ?? (whole ? undefined : (settings.budget as string | undefined));
  const { layout, meta, encoding, decimalMark, allow, dropPersonal, voteType } = flags;
  const problems: Problem[] = [];
  const options: ImportOptions = {
    ...{ budget, layout, meta, encoding, decimalMark, allow, dropPersonal },
    ...ballotRulesOf(settings),
    ballotType: voteType,
    onWarning: (problem) => problems.push(problem),
  };
  if (
    whole &&
    (mappingFlagsIn(flags).length > 0 || (flags.mapping ?? flags.saveMapping) !== undefined)
  )
    throw new OptionError(`${whole.name} is a whole election; only tables have a mapping`);
  let election: Election;
  try {
    election = await (whole
      ? importElection(files, { ...options, meta: undefined })
      : electionFromTables(files, flags, options));
  } finally {
    for (const problem of problems) printWarning(describeProblem(problem));
  }
  const inputs = [
    ...paths,
    ...[flags.mapping, flags.saveMapping, flags.settings].filter((own) => own !== undefined),
  ];
  if (!flags.dryRun)
    await saveElection(
      election,
      { ...flags, meta: whole && meta, weights: options.weights },
      inputs,
    );
}
