import {
  type Explanation,
  explainVoter,
  type ProjectExplanation,
  type VoterExplanation,
} from '@pb/analysis';
import { count, electionUnder, explain, ruleOf } from '@pb/catalog';
import { type Election, type Fraction, type Payment, projectIndex } from '@pb/model';
import { formatMoney, formatNumber, projectLabel } from '@pb/model/kit';
import { officialWinners } from '@pb/pabulib-io';
import type { Answer, Channels, Task } from '../batch/task.js';
import type { ExplainFlags } from '../commands/explain.js';
import { readSource, regulationLines, settingsFor } from '../source.js';
import { jsonLine, printable } from '../terminal/printable.js';
import { factList, paragraph, table } from '../terminal/table.js';

export async function run(
  task: Task<ExplainFlags>,
  { onProgress, warn }: Channels,
): Promise<Answer> {
  const { file, flags, format, settings } = task;
  const source = readSource(file, task, warn);
  const { election, stamp, remarks } = source;
  const only = flags.project === undefined ? undefined : projectIndex(election, flags.project);
  const result = await count(election, settingsFor(source, settings, warn), {
    onProgress,
  });
  const official = officialWinners(election);
  if (official && [...official].sort().join() !== [...result.winners].sort().join()) {
    warn(
      `${file}: this count differs from the file's official result; --preset file counts by its own rule`,
    );
  }
  const answer = async (
    data: object,
    text: () => string,
    [header, ...rows]: (string | number | undefined)[][],
  ): Promise<Answer> => {
    if (format === 'json')
      return { text: jsonLine({ ...stamp, settings: result.settings, ...data, ...remarks }) };
    if (format === 'table')
      return {
        text: `${ruleOf(result.settings.rule).name}, completion ${String(result.settings.completion)}\n${regulationLines(source)}\n${text()}`,
      };
    const { toCsv } = await import('@pb/tables');
    return { header: toCsv([header]), text: toCsv(rows) };
  };

  if (flags.voter !== undefined) {
    const voter = explainVoter(
      await electionUnder(election, { ...result.settings, scoring: undefined }),
      result,
      flags.voter,
    );
    const rows = voterRows(voter).map(({ project, funded, amount }) => [
      project,
      Number(funded),
      amount?.toJSON(),
    ]);
    return answer(voter, () => voterText(election, voter), [
      ['project_id', 'selected', 'paid'],
      ...rows,
    ]);
  }
  const explanation = await explain(election, result, { onProgress });
  const projects = only === undefined ? explanation.projects : [explanation.projects[only]];
  const rows = [
    ['project_id', 'round', 'reason', 'effective_support', 'explanation'],
    ...projects.map((p) => [
      p.project,
      p.round,
      p.reason,
      p.money?.effectiveSupport.toFixed(4),
      p.text,
    ]),
  ];
  if (only === undefined) return answer(explanation, () => wholeText(election, explanation), rows);
  const purchase = explanation.rounds.find((round) => round.project === flags.project)?.purchase;
  return answer({ ...projects[0], purchase }, () => projectText(election, projects[0], true), rows);
}

const FUNDED_OTHERWISE: Record<string, string | undefined> = {
  'completed-by-reserve': 'is funded with the reserve',
  'partly-funded': 'is partly funded',
};

const labelOf = (election: Election, id: string): string =>
  projectLabel(election.projects[projectIndex(election, id)]);

function projectText(
  election: Election,
  { project, round, reason, text, money }: ProjectExplanation,
  inDetail: boolean,
): string {
  const head = `${printable(labelOf(election, project))} ${round ? 'won' : (FUNDED_OTHERWISE[reason ?? ''] ?? 'lost')}.\n${paragraph(text)}`;
  if (!inDetail || !money?.takenBy.length) return head;
  return `${head}\n${table<Payment>(
    [
      { title: 'Its supporters paid', cell: ({ amount }) => formatMoney(amount), isNumeric: true },
      { title: 'For', cell: (payment) => labelOf(election, payment.project) },
    ],
    money.takenBy,
  )}`;
}

function wholeText(election: Election, { rounds, projects }: Explanation): string {
  type Row = (typeof rounds)[number];
  const overview = table<Row>(
    [
      { title: 'Round', cell: ({ round }) => String(round), isNumeric: true },
      {
        title: 'Effective votes',
        cell: ({ purchase, phase }) =>
          purchase ? formatNumber(purchase.effectiveVotes.toFixed(1)) : phase,
        isNumeric: true,
      },
      {
        title: 'Price',
        cell: ({ purchase }) => (purchase ? formatMoney(purchase.price) : ''),
        isNumeric: true,
      },
      { title: 'Budget left', cell: ({ budgetLeft }) => formatMoney(budgetLeft), isNumeric: true },
      { title: 'Winner', cell: ({ project }) => labelOf(election, project) },
    ],
    rounds,
  );
  return [
    overview,
    ...projects.filter(({ reason }) => reason).map((loser) => projectText(election, loser, false)),
  ].join('\n');
}

/** The ballot, and then any project that the voter helped to pay for without supporting it. */
function voterRows({
  ballot,
  payments = [],
}: VoterExplanation): { project: string; funded: boolean; amount?: Fraction }[] {
  const own = ballot.map(({ project, funded }) => ({
    project,
    funded,
    amount: payments.find((paid) => paid.project === project)?.amount,
  }));
  return [
    ...own,
    ...payments
      .filter((paid) => !own.some(({ project }) => project === paid.project))
      .map((paid) => ({ ...paid, funded: true })),
  ];
}

function voterText(election: Election, voter: VoterExplanation): string {
  const amounts = Object.entries({
    Share: voter.share,
    Earned: voter.earned?.sign ? voter.earned : undefined,
    Left: voter.left,
  });
  const facts = amounts.flatMap(([label, amount]) =>
    amount ? [{ label, text: formatMoney(amount, election.meta.currency) }] : [],
  );
  const rows = voterRows(voter);
  const ballot = table<(typeof rows)[number]>(
    [
      { title: 'Result', cell: ({ funded }) => (funded ? 'funded' : 'lost') },
      {
        title: 'Paid',
        cell: ({ amount }) => (amount ? formatMoney(amount) : '–'),
        isNumeric: true,
      },
      { title: 'Project', cell: ({ project }) => labelOf(election, project) },
    ],
    rows,
  );
  return `${factList([{ label: 'Voter', text: voter.voter }, ...facts])}\n${rows.length > 0 ? ballot : 'The ballot is blank.\n'}`;
}
