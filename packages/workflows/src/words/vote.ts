// A vote with several pots, in words and as one table.
import type { RuleSource } from '@pb/choices';
import {
  figure,
  joined,
  type Language,
  type MessageId,
  money,
  percent,
  type Phrase,
  phrase,
} from '@pb/language';
import { Fraction } from '@pb/model';
import type { CountedVote } from '../vote/count-vote.js';
import { metaOf, type PotRecord, type VoteRecord } from '../vote/record.js';
import { type Account, accountOf } from '../vote/totals.js';
import type { Card } from './cards.js';
import { type Fact, factsOf } from './facts.js';
import { describeMethod } from './method.js';

export interface PotsTable {
  readonly header: readonly string[];
  /** A row for each pot, in the order of the vote. All cells but the first are figures. */
  readonly rows: readonly (readonly string[])[];
  readonly total: readonly string[];
}

/** In each row and in the total, the own budget and what is received make up what is spent, passed on and left. */
export function tableOfPots({ pots, totals }: VoteRecord, { say, render }: Language): PotsTable {
  const hasTransfers = pots.some(({ received, passedOn }) => received ?? passedOn);
  const amounts: (readonly [keyof Account, MessageId])[] = hasTransfers
    ? [
        ['budget', 'column.ownBudget'],
        ['received', 'fact.received'],
        ['spent', 'fact.spent'],
        ['passedOn', 'fact.passedOn'],
        ['left', 'column.remains'],
      ]
    : [
        ['budget', 'option.budget'],
        ['spent', 'fact.spent'],
        ['left', 'fact.left'],
      ];
  const row = (
    name: string,
    ballots: number,
    funded: number,
    projects: number,
    account: Account,
  ): string[] => [
    name,
    render(figure(ballots)),
    `${render(figure(funded))}/${render(figure(projects))}`,
    ...amounts.map(([key]) => render(money(account[key]))),
  ];
  return {
    header: (['column.pot', 'fact.ballots', 'fact.funded'] as MessageId[])
      .concat(amounts.map(([, id]) => id))
      .map((id) => say(id)),
    rows: pots.map((pot) =>
      row(pot.pot, pot.voters, pot.totals.funded, pot.projects.length, accountOf(pot)),
    ),
    total: row(say('column.total'), totals.ballots, totals.funded, totals.projects, totals),
  };
}

export function titleOfVote({ record, pots }: CountedVote): string | undefined {
  const shared = (key: string): string | undefined => {
    const texts = new Set(pots.map(({ election }) => metaOf(election, key)));
    return texts.size === 1 ? [...texts][0] : undefined;
  };
  const town = [shared('unit'), shared('instance')].filter(Boolean).join(' ');
  return shared('description') ?? record.regulation?.title ?? (town || undefined);
}

/** The town's totals, and where money went from pot to pot. */
export function describeVote({ pots, totals }: VoteRecord, language: Language): Fact[] {
  const { people, ballots, currency, fromReserve, fromOutside, spent, left } = totals;
  const transfer = ({ pot, received, receivedFrom = [] }: PotRecord): Phrase[] =>
    received
      ? [
          phrase('fact.transfer', {
            amount: money(received, currency),
            pot,
            count: receivedFrom.length,
            from: receivedFrom[0]?.pot,
          }),
        ]
      : [];
  const transfers = pots.flatMap(transfer);
  return factsOf(
    [
      people === undefined
        ? ['fact.ballots', phrase('fact.people.unknown', { ballots, pots: pots.length })]
        : ['fact.people', phrase('fact.people.text', { people, ballots, pots: pots.length })],
      [
        'fact.funded',
        phrase('fact.funded.text', { winners: totals.funded, projects: totals.projects }),
      ],
      [
        'fact.spent',
        phrase('fact.spent.text', {
          cost: money(spent, currency),
          budget: money(spent.plus(left), currency),
        }),
      ],
      ['fact.left', money(left, currency)],
      transfers.length > 0 && ['fact.passedOn', joined(transfers, '; ')],
      fromReserve.gt(0) && ['option.reserve', money(fromReserve, currency)],
      fromOutside.gt(0) && ['fact.outside', money(fromOutside, currency)],
    ],
    language,
  );
}

export function describeVoteCards({ totals }: VoteRecord, { say, render }: Language): Card[] {
  const { funded, projects, spent, left, currency, people, peopleServed = 0 } = totals;
  const served = people !== undefined && {
    label: say('card.served'),
    text: render(percent(Fraction.of(peopleServed, people))),
    note: say('card.served.note'),
  };
  return [
    {
      label: say('fact.funded'),
      text: render(figure(funded)),
      note: say('card.funded', { projects, beside: undefined }),
    },
    {
      label: say('fact.spent'),
      text: render(money(spent, currency)),
      note: say('card.spent', {
        part: phrase('card.ofBudget', { budget: money(spent.plus(left), currency) }),
        left: money(left, currency),
      }),
    },
    ...(served ? [served] : []),
  ];
}

/** Every step of every pot's count, once. One that does not hold everywhere begins with where it does. */
export function describeVoteMethod(
  { record, pots }: CountedVote,
  language: Language,
  source?: RuleSource,
): string[] {
  const steps: { text: string; pots: string[] }[] = [];
  record.pots.forEach(({ pot, settings, ballots, potVoters }, k) => {
    const [type, ...rest] = describeMethod(pots[k].election, settings, language, source);
    const kind = potVoters ?? (ballots.blank > 0 ? 'filed' : 'marked');
    const voters =
      settings.potVoters === undefined ? [phrase('method.potVoters', { kind, column: '' })] : [];
    let next = 0;
    for (const text of new Set([type, ...voters, ...rest].map(language.render))) {
      const at = steps.findIndex((step) => step.text === text);
      if (at < 0) steps.splice(next++, 0, { text, pots: [pot] });
      else {
        steps[at].pots.push(pot);
        next = Math.max(next, at + 1);
      }
    }
  });
  return steps.map(({ text, pots: here }) => {
    const others = record.pots.map(({ pot }) => pot).filter((pot) => !here.includes(pot));
    if (others.length === 0) return text;
    return others.length < here.length
      ? language.say('method.exceptIn', { pots: { all: others }, text })
      : language.say('method.onlyIn', { pots: { all: here }, text });
  });
}
