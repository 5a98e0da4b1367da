import {
  explainVoter,
  type Explanation,
  type ProjectExplanation,
  type RoundExplanation,
  type VoterExplanation,
} from '@pb/analysis';
import { ruleOf } from '@pb/choices';
import { english, figure, money, projectName } from '@pb/language';
import {
  type Election,
  type Fraction,
  type Payment,
  projectIndex,
  type ProjectStatus,
} from '@pb/model';
import {
  type CountResult,
  electionUnder,
  explain,
  findToLose,
  hasQuickMargins,
  type Margins,
  officialNoteOn,
  type ToLose,
  withMargins,
} from '@pb/workflows';
import { isOfficiallyFunded } from '@pb/workflows/internal';
import type { Answer, Channels, Task } from '../batch/job.js';
import { marginsOf } from '../batch/margins.js';
import type { Flags } from '../flags/common.js';
import {
  readSource,
  recordOf,
  regulationLines,
  settingsFor,
  standingLines,
  warnOfCautions,
  withoutIdleLimit,
} from '../io/source.js';
import { jsonLine, printable } from '../terminal/printable.js';
import { type Column, table } from '../terminal/table.js';
import { factList, paragraph } from '../terminal/text.js';

export interface ExplainFlags extends Flags {
  readonly project?: string;
  readonly voter?: string;
  readonly margins?: boolean;
}

export async function run(task: Task<ExplainFlags>, channels: Channels): Promise<Answer> {
  const { onProgress, warn } = channels;
  const { file, flags, format, settings } = task;
  const source = readSource(file, task, warn);
  const { election, stamp, remarks } = source;
  const only = flags.project === undefined ? undefined : projectIndex(election, flags.project);
  const own = settingsFor(source, withoutIdleLimit(settings, election), warn);
  const result = await recordOf(source, own, channels);
  warnOfCautions(source, result, warn);
  if (result.official?.same === false) {
    warn(
      `${file}: this count differs from the file's official result; --preset file counts by its own rule`,
    );
  }
  const answer = async (
    data: object,
    text: () => string,
    rowsOf: () => (string | number | undefined)[][],
  ): Promise<Answer> => {
    if (format === 'json')
      return {
        text: jsonLine({
          ...stamp,
          settings: result.settings,
          official: result.official,
          ...data,
          ...remarks,
        }),
      };
    if (format === 'table')
      return {
        text: `${source.record?.pot ? `${printable(source.record.pot)}: ` : ''}${ruleOf(result.settings.rule).name}, completion ${String(result.settings.completion)}\n${regulationLines(source)}${standingLines(source, result)}\n${text()}`,
      };
    const { toCsv } = await import('@pb/tables');
    const [header, ...rows] = rowsOf();
    return { header: toCsv([header]), text: toCsv(rows) };
  };

  if (flags.voter !== undefined) {
    const voter = explainVoter(
      await electionUnder(election, { ...result.settings, scoring: undefined }),
      result,
      flags.voter,
    );
    const rows = voterRows(voter).map(({ project, funded, amount, status }) => [
      project,
      Number(funded),
      amount?.toJSON(),
      status,
    ]);
    return answer(
      voter,
      () => voterText(election, voter),
      () => [['project_id', 'selected', 'paid', 'status'], ...rows],
    );
  }
  const ids = only === undefined ? undefined : [election.projects[only].id];
  const explanation = await explain(election, result, { onProgress, projects: ids });
  const margins =
    (flags.margins ?? (ids && hasQuickMargins(result.settings)))
      ? await marginsOf(
          task,
          election,
          result,
          explanation.projects.map(({ project }) => project),
          channels,
        )
      : undefined;
  const projects: Told[] = explanation.projects.map((own, k) =>
    margins ? withMargins(election, own, margins[k]) : own,
  );
  const rows = (): (string | number | undefined)[][] => [
    [
      'project_id',
      'round',
      'reason',
      'effective_support',
      'explanation',
      'official',
      'cost_to_win',
      'new_voters_to_win',
      'still_wins_at',
      'status',
    ],
    ...projects.map(({ project, round, reason, money: held, text, toWin, stillWinsAt, status }) => [
      ...[project, round, reason, held?.effectiveSupport.toFixed(4), text],
      result.official &&
        Number(
          isOfficiallyFunded(result.official, result.projects[projectIndex(election, project)]),
        ),
      ...[toWin?.cost, toWin?.newVoters, stillWinsAt].map((margin) =>
        margin === null ? 'none' : margin,
      ),
      status,
    ]),
  ];
  const { rounds, notes = [] } = explanation;
  const data = projects.map((own) => ({ ...own, paragraphs: undefined }));
  const told = (own: Told): string => projectText(election, result, own);
  if (ids === undefined) {
    const shown = projects.filter(
      ({ reason, project }) => margins ?? reason ?? officialNoteOn(result, project),
    );
    return answer(
      { rounds, projects: data, notes },
      () => [roundsText(election, explanation), ...shown.map(told)].join('\n'),
      rows,
    );
  }
  const { purchase, paidInCompletion } = rounds.find(({ project }) => project === ids[0]) ?? {};
  const { timeLimit } = settings as { timeLimit?: string };
  const toLose =
    margins && result.winners.includes(ids[0]) && format !== 'csv'
      ? await findToLose(election, result, ids[0], { onProgress, timeLimit })
      : undefined;
  const text = (): string =>
    [
      told(projects[0]),
      ...(toLose === undefined ? [] : [toLoseText(toLose)]),
      ...spendingText(election, projects[0]),
      ...notes.map((note) => paragraph(note.text)),
    ].join('\n');
  return answer({ ...data[0], toLose, purchase, paidInCompletion, notes }, text, rows);
}

type Told = ProjectExplanation & Partial<Margins>;

const { say, render } = english;

const labelOf = (election: Election, id: string): string =>
  render(projectName(election.projects[projectIndex(election, id)]));

function projectText(
  election: Election,
  result: CountResult,
  { project, text, paragraphs = [text] }: Told,
): string {
  const note = officialNoteOn(result, project);
  return `${printable(labelOf(election, project))}${note ? ` [${render(note)}]` : ''}\n${paragraphs.map((own) => paragraph(render(own))).join('')}`;
}

function toLoseText(toLose: ToLose | null | 'unknown'): string {
  if (toLose === null || toLose === 'unknown')
    return paragraph(say(toLose ? 'margin.unknown' : 'margin.toLose.none'));
  const { ballots, isFewest, voters } = toLose;
  return `${paragraph(say('margin.toLose', { ballots, isFewest }))}--void ${printable(JSON.stringify(voters.join()))}\n`;
}

function spendingText(election: Election, { money: held }: Told): string[] {
  const columns: Column<Payment>[] = [
    { title: say('column.amount'), cell: ({ amount }) => render(money(amount)), isNumeric: true },
    { title: say('explain.wentTo'), cell: ({ project }) => labelOf(election, project) },
  ];
  return held?.takenBy[0] ? [table(columns, held.takenBy)] : [];
}

/** A table for each phase, under its note. */
function roundsText(election: Election, { rounds, notes = [] }: Explanation): string {
  const columns = (own: readonly RoundExplanation[]): Column<RoundExplanation>[] => [
    { title: say('column.round'), cell: ({ round }) => String(round), isNumeric: true },
    ...(own.some(({ purchase }) => purchase?.paidInFull.voters)
      ? ([
          {
            title: say('round.effectiveVotes'),
            cell: ({ purchase }) => render(purchase && figure(purchase.effectiveVotes.toFixed(1))),
            isNumeric: true,
          },
          {
            title: 'Price',
            cell: ({ purchase }) => render(purchase && money(purchase.price)),
            isNumeric: true,
          },
        ] satisfies Column<RoundExplanation>[])
      : []),
    { title: 'Budget left', cell: ({ budgetLeft }) => render(money(budgetLeft)), isNumeric: true },
    { title: 'Winner', cell: ({ project }) => labelOf(election, project) },
  ];
  const starts = [...new Set([1, ...notes.map(({ round }) => round)])];
  const parts = starts.flatMap((start, k) => {
    const own = rounds.slice(start - 1, (starts[k + 1] ?? Infinity) - 1);
    return [
      ...notes.filter(({ round }) => round === start).map(({ text }) => paragraph(text)),
      ...(own.length > 0 ? [table(columns(own), own)] : []),
    ];
  });
  return parts.join('\n');
}

/** The ballot, and then any project that the voter helped to pay for without supporting it. */
function voterRows({ ballot, payments = [] }: VoterExplanation): {
  project: string;
  funded: boolean;
  status?: ProjectStatus;
  amount?: Fraction;
}[] {
  const own = ballot.map(({ project, funded, status }) => ({
    project,
    funded,
    status,
    amount: payments.find((paid) => paid.project === project)?.amount,
  }));
  return [
    ...own,
    ...payments
      .filter((paid) => !own.some(({ project }) => project === paid.project))
      .map((paid) => ({ ...paid, funded: true, status: 'funded' as const })),
  ];
}

function voterText(election: Election, voter: VoterExplanation): string {
  const amounts = Object.entries({
    Share: voter.share,
    Earned: voter.earned?.sign ? voter.earned : undefined,
    Left: voter.left,
  });
  const facts = amounts.flatMap(([label, amount]) =>
    amount ? [{ label, text: render(money(amount, election.meta.currency)) }] : [],
  );
  const rows = voterRows(voter);
  const ballot = table<(typeof rows)[number]>(
    [
      { title: 'Result', cell: ({ status = '' }) => status },
      {
        title: 'Paid',
        cell: ({ amount }) => (amount ? render(money(amount)) : '–'),
        isNumeric: true,
      },
      { title: 'Project', cell: ({ project }) => labelOf(election, project) },
    ],
    rows,
  );
  return `${factList([{ label: 'Voter', text: voter.voter }, ...facts])}\n${rows.length > 0 ? ballot : 'The ballot is blank.\n'}`;
}
