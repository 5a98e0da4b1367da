import { ballotRulesOf, settingsOfPot } from '@pb/choices';
import { optionError, phrase } from '@pb/language';
import { BALLOT_TYPES, type BallotType, OptionError } from '@pb/model';
import { quote } from '@pb/model/kit';
import { describeProblem, type Problem } from '@pb/pabulib-io';
import type { ImportOptions, Layout, VoteOptions } from '@pb/tables';
import type { Vote } from '@pb/workflows';
import { type Command, Option } from 'commander';
import { addMetaFlag, addReadingFlags, type Flags } from '../flags/common.js';
import { addMappingFlags, mappingFlagsIn } from '../flags/mapping.js';
import { addBallotFlags, chosenBy } from '../flags/rule.js';
import type { TableFlags } from '../io/convert-tables.js';
import { isFolder, readInput } from '../io/files.js';
import { expandPatterns } from '../io/patterns.js';
import { printWarning } from '../terminal/printable.js';

interface ConvertFlags extends Flags, TableFlags {
  readonly dropPersonal?: boolean;
  readonly dryRun?: boolean;
  readonly onePot?: boolean;
  readonly expectVoters?: number;
  /** Amounts, and pairs of a pot and an amount. */
  readonly budget?: readonly string[];
  readonly voteType?: BallotType;
  readonly layout?: Layout;
}

const HELP = `
Tables are CSV files or the sheets of an XLSX workbook: one of projects, one or more of ballots,
and perhaps one of metadata (key, value). With --output FOLDER/ they are a vote with several
pots, and each pot gets a file. What each table and column is, is told from the content
and printed, with what became of every row. The flags under Mapping overrule it. Each may be
repeated, and may begin with a file's or a sheet's name and a colon.

Roles of columns:
  projects   id, title, cost, winner, on-ballot, pot (pot:1 and pot:2 for two columns), budget
  budgets    pot, budget
  ballots    voter, secret-voter (not written out), ballot-number, vote (names projects),
             vote:RANK, project:ID (holds the votes for one), points, rank, mark,
             count (voters for each row), row-total, finished, absent;
             where ids repeat between pots: pot, vote:POT
  any table  keep, ignore, personal

Examples:
  pb convert projects.csv ballots.csv --budget 500000 --meta currency=EUR --output city.pb
  pb convert projects.csv budgets.csv ballots.csv --meta unit=Riverton --output vote/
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
    .option(
      '--budget <amount>',
      'needed unless the tables have it; for one of several pots POT=AMOUNT, repeated',
      (text, earlier: string[] = []) => [...earlier, text],
    )
    .option('--one-pot', 'all projects share one budget, whatever the tables look like')
    .addOption(new Option('--vote-type <type>', '(default: by the columns)').choices(BALLOT_TYPES))
    .option(
      '--expect-voters <number>',
      'the number of ballots that the platform states; another one is an open doubt',
      (text) => {
        if (/^\d{1,9}$/.test(text)) return Number(text);
        throw new OptionError(`--expect-voters takes a whole number, not ${quote(text)}`);
      },
    )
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
  const [{ holdsElection, importElection }, { voteFromTables }, { saveElection, saveVote }] =
    await Promise.all([
      import('@pb/tables'),
      import('../io/convert-tables.js'),
      import('../io/save-election.js'),
    ]);
  const { settings, regulation } = chosenBy(flags, 'ballots');
  const files = paths.map((name) => ({ name, bytes: readInput(name) }));
  const whole = files.find(holdsElection);
  const toFolder = isFolder(flags.output);
  if (toFolder && whole) throw new OptionError(`${whole.name} is one election; name a file for it`);
  const pairs = (flags.budget ?? []).filter((text) => text.includes('='));
  const budgets = Object.fromEntries(
    pairs.map((text) => [
      text.slice(0, text.lastIndexOf('=')),
      text.slice(text.lastIndexOf('=') + 1),
    ]),
  );
  // A dry run without an output shows whatever the tables hold.
  const mayDetect =
    flags.dryRun === true &&
    flags.output === undefined &&
    !flags.budget?.some((text) => !pairs.includes(text));
  const hasPots = flags.onePot ? false : toFolder || (mayDetect && 'detect') || undefined;
  if (pairs.length > 0 && !hasPots) throw optionError(phrase('table.isSeveralPots'));
  const budget =
    flags.budget?.findLast((text) => !pairs.includes(text)) ??
    (whole !== undefined || toFolder ? undefined : (settings.budget as string | undefined));
  const { layout, meta, encoding, decimalMark, allow, dropPersonal, voteType } = flags;
  const problems: Problem[] = [];
  const options: ImportOptions & VoteOptions = {
    ...{ hasPots, budgets, strict: flags.strict, expectedVoters: flags.expectVoters },
    rulesOf: (pot) => ballotRulesOf(settingsOfPot(settings, pot)),
    budgetOf: (pot) => settingsOfPot(settings, pot).budget as string | undefined,
    ...{ budget, layout, meta, encoding, decimalMark, allow, dropPersonal },
    ...ballotRulesOf(settings),
    ballotType: voteType,
    onWarning: (problem) => problems.push(problem),
  };
  if (
    whole &&
    (mappingFlagsIn(flags).length > 0 ||
      (flags.mapping ?? flags.saveMapping ?? flags.expectVoters) !== undefined)
  )
    throw new OptionError(`${whole.name} is a whole election; only tables have a mapping`);
  let vote: Vote;
  try {
    vote = whole
      ? { pots: [{ election: await importElection(files, { ...options, meta: undefined }) }] }
      : await voteFromTables(files, flags, options);
  } finally {
    for (const problem of problems)
      printWarning(
        describeProblem(problem) +
          (problem.code === 'pots' ? '. Several pots need --output FOLDER/' : ''),
      );
  }
  if (flags.strict && whole && vote.pots[0].election.meta.open_doubts)
    throw new OptionError(
      `${whole.name}: its import has left a doubt open; convert its tables again`,
    );
  const inputs = [
    ...paths,
    ...[flags.mapping, flags.saveMapping, flags.settings].filter((own) => own !== undefined),
  ];
  if (vote.pots.length > 1 || toFolder) return saveVote(vote, settings, flags, inputs);
  if (!flags.dryRun)
    await saveElection(
      vote.pots[0].election,
      { ...flags, meta: whole && meta, weights: options.weights },
      inputs,
      { settings, regulation },
    );
}
