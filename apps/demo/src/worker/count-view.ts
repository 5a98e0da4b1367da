import { unappliedKeys } from '@pb/choices';
import { type MessageId, money } from '@pb/language';
import { toFraction } from '@pb/model';
import { describeOutcome, describeStanding, officialNoteOn } from '@pb/workflows';
import { describeCards, describeVote, tableOfPots } from '@pb/workflows/internal';
import { render, spoken } from '../language.js';
import type { CountView } from '../protocol.js';
import type { counted } from './session.js';

/** The cards and the banner tell these. */
const TOLD_APART: readonly (MessageId | undefined)[] = [
  'fact.funded',
  'fact.spent',
  'fact.left',
  'official.result',
];

/** A count as the page shows it at first. */
export function viewOf({
  election,
  result,
  record,
  warnings,
}: Awaited<ReturnType<typeof counted>>): CountView {
  const { standing, projects, currency } = result;
  const facts = describeOutcome(result, spoken());
  return {
    ...(record.pots.length > 1 && {
      vote: { table: tableOfPots(record, spoken()), totals: describeVote(record, spoken()) },
    }),
    standing,
    banner: render(describeStanding(standing, result)),
    cards: describeCards(result, spoken()),
    notes: facts.filter(({ id }) => !TOLD_APART.includes(id) && id !== 'fact.warning'),
    projects: projects.map(({ id, name, cost, votes, score, round, status }) => ({
      ...{ id, name, votes, round, status },
      cost: cost.toNumber(),
      officialNote: render(officialNoteOn(result, id)),
      costText: render(money(cost, currency)),
      score: toFraction(score).toNumber(),
    })),
    rounds: result.rounds.length,
    warnings: [
      ...warnings.map(render),
      ...unappliedKeys(election, result.settings).map(render),
      ...facts.filter(({ id }) => id === 'fact.warning').map(({ text }) => text),
    ],
  };
}
