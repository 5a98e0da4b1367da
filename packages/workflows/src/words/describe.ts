// A count as short lines.
import {
  english,
  figure,
  joined,
  type Language,
  money,
  type Phrase,
  phrase,
  projectName,
  type Value,
} from '@pb/language';
import { type Election, Fraction, type Money, toFraction } from '@pb/model';
import type { SetAsideReason } from '@pb/pabulib-io';
import type { OpenDoubt } from '@pb/pabulib-io/internal';
import type { OfficialComparison } from '../count/official.js';
import { type BallotTotals, type Completed, type CountResult, upToDate } from '../count/result.js';
import { metaOf, type PotRecord } from '../vote/record.js';
import { type Fact, factsOf, type Line } from './facts.js';

export function titleOf(election: Election): string | undefined {
  return metaOf(election, 'description') && election.meta.description;
}

/** The totals of a count, its history, what is particular to its rule, its ties, and whether it is the official result. */
export function describeOutcome(given: CountResult, language: Language = english): Fact[] {
  const result: CountResult & Completed & Partial<PotRecord> & Scored = upToDate(given);
  const { projects, totals, currency, budget, ballots, official, share, add1, comparison } = result;
  const { received, receivedFrom = [], passedOn, weights, allowed = [], cautions = [] } = result;
  const cash = (amount: Money | Fraction): Value => money(amount, currency);
  const { voided } = result;
  const namesOf = (ids: readonly string[]): Value =>
    ids.length > 0
      ? { all: projects.filter(({ id }) => ids.includes(id)).map(projectName) }
      : phrase('tie.nobody');
  const equal = toFraction(budget).dividedBy(Fraction.of(result.voters));
  const ties = result.ties.map(({ chosen, projects: tied }) =>
    phrase('fact.tie', { chosen, others: tied.slice(1) }),
  );
  const beside = projects.map(({ status, granted, fromBudget: part, ...own }): Line => {
    const [project, fromBudget, rest] = [projectName(own), cash(part), cash(granted.minus(part))];
    if (status === 'reserve')
      return [
        'option.reserve',
        phrase('fact.reserve.text', { project, fromBudget, fromReserve: rest }),
      ];
    if (status === 'partial')
      return ['status.partial', phrase('fact.partial.text', { project, fromBudget })];
    return (
      status === 'outside' && [
        'fact.outside',
        phrase('fact.outside.text', { project, amount: rest }),
      ]
    );
  });
  const sources = receivedFrom
    .filter(({ amount }) => amount.gt(0))
    .map(({ pot, amount }) =>
      phrase('fact.received.from', { pot: pot || phrase('fact.otherPot'), amount: cash(amount) }),
    );
  return factsOf(
    [
      [
        'fact.funded',
        phrase('fact.funded.text', { winners: totals.funded, projects: projects.length }),
      ],
      ['fact.spent', phrase('fact.spent.text', { cost: cash(totals.spent), budget: cash(budget) })],
      ['fact.left', cash(totals.unspent)],
      received && [
        'fact.received',
        joined(
          [
            phrase('fact.received.text', {
              amount: cash(received),
              own: cash(budget.minus(received)),
            }),
            sources.length > 0 && joined(sources, '; '),
          ],
          ': ',
        ),
      ],
      passedOn && [
        'fact.passedOn',
        phrase('fact.passedOn.text', {
          pot: passedOn.pot || phrase('fact.otherPot'),
          amount: cash(passedOn.amount),
        }),
      ],
      ...beside,
      ballots && ['fact.ballots', describeBallots(ballots)],
      voided && [
        'fact.voided',
        phrase(
          voided.gained.length + voided.lost.length > 0
            ? 'fact.voided.changes'
            : 'fact.voided.same',
          {
            ballots: voided.ballots,
            gained: namesOf(voided.gained),
            lost: namesOf(voided.lost),
          },
        ),
      ],
      weights && [
        'option.weights',
        phrase('fact.weights.text', { rows: weights.rows, voters: result.voters }),
      ],
      allowed.length > 0 && [
        'fact.allowed',
        joined(
          allowed.map((fault) => phrase(`fault.${fault}`)),
          '; ',
        ),
      ],
      ...(result.doubts ?? []).map((doubt): Line => ['fact.doubt', describeDoubt(doubt)]),
      share && [
        'fact.share',
        add1 && !share.equals(equal)
          ? phrase('fact.share.raised', {
              equal: cash(equal),
              share: cash(share),
              steps: figure(add1.steps),
              count: Number(add1.steps),
              stop: add1.stoppedBy.replace('-', '_'),
            })
          : phrase('fact.share.text', { share: cash(share) }),
      ],
      comparison && [
        'fact.comparison',
        phrase('fact.comparison.text', {
          replaced: comparison.replaced,
          preferGreedy: comparison.preferGreedy,
          preferEqualShares: comparison.preferEqualShares,
        }),
      ],
      ...describeScore(result),
      ['fact.ties', ties.length > 0 ? joined(ties, '; ') : phrase('none')],
      official && ['official.result', describeOfficial(official)],
      ...cautions.map((caution): Line => ['fact.warning', phrase(`caution.${caution}`)]),
    ],
    language,
  );
}

export function describeDoubt({ kind, column }: OpenDoubt): Phrase {
  const doubt = phrase(`openDoubt.${kind}`);
  return column === undefined ? doubt : phrase('openDoubt.inColumn', { doubt, column });
}

export function describeOfficial({ same, onlyOfficial, onlyCount }: OfficialComparison): Phrase {
  const parts = [
    onlyOfficial.length > 0 && phrase('official.onlyOfficial', { ids: onlyOfficial }),
    onlyCount.length > 0 && phrase('official.onlyCount', { ids: onlyCount }),
  ];
  return same
    ? phrase('official.same')
    : phrase('official.differs', { parts: joined(parts, '; ') });
}

/** The ballots that were set aside, by reason. */
export function describeSetAside({ setAside }: Pick<BallotTotals, 'setAside'>): Phrase[] {
  return Object.entries(setAside).map(([reason, count]) =>
    phrase(`setAside.${reason as SetAsideReason}`, { count }),
  );
}

function describeBallots(ballots: BallotTotals): Phrase {
  const { cast, valid, blank } = ballots;
  const reasons = describeSetAside(ballots);
  const aside = reasons.length > 0 ? phrase('setAside.some', { reasons }) : phrase('setAside.none');
  return phrase('fact.ballots.text', { cast, valid, blank, aside });
}

/** What a rule that seeks the best score says of the one that it found. */
interface Scored {
  readonly score?: Fraction;
  readonly optimal?: boolean;
  readonly basis?: string;
  readonly bound?: Fraction;
}

function describeScore({ score, optimal, basis, bound }: Scored): Line[] {
  if (score === undefined) return [];
  const text =
    score.denominator === 1n
      ? figure(score.numerator)
      : phrase('fact.score.text', { rounded: figure(score.toFixed(3)), exact: score.toString() });
  return [
    ['fact.score', text],
    bound && [
      'fact.optimal',
      optimal
        ? phrase('fact.optimal.yes', { basis })
        : phrase('fact.optimal.no', { basis, bound: figure(bound.toFixed(3)) }),
    ],
  ];
}
