import {
  figure,
  money,
  type Phrase,
  phrase,
  projectName,
  type Value,
  type Values,
} from '@pb/language';
import { phraseFor } from '@pb/language/internal';
import {
  Fraction,
  type Money,
  type Phase,
  projectIndex,
  type RuleDescriptor,
  type RuleOptions,
} from '@pb/model';
import { type Funding, phaseOf, PHASES } from '@pb/model/internal';
import { type Contest, profileOf } from '@pb/model/kit';
import type { SupporterMoney } from '../explanation.js';
import type { Explained, MoneyTrail } from '../money/follow.js';

/** All that the reasons for a count are drawn from. */
export interface CountFacts {
  readonly contest: Contest;
  readonly outcome: Explained;
  readonly options: RuleOptions;
  readonly descriptor: Pick<RuleDescriptor, 'phases' | 'messages'>;
  /** By project. */
  readonly funding: readonly Funding[];
  readonly trail?: MoneyTrail;
  /** After each round. */
  readonly budgetLeft: readonly Money[];
}

export function cash({ contest }: CountFacts, amount: Money | Fraction): Value {
  return money(amount, contest.election.meta.currency);
}

export function nameOf({ contest: { election } }: CountFacts, id: string): Phrase {
  return projectName(election.projects[projectIndex(election, id)]);
}

/** Whether the count goes by points, and not by the number of supporters. */
export function countsPoints({ contest, options }: CountFacts): boolean {
  return options.utility !== 'approval' && contest.election.ballots.pointCodes !== undefined;
}

/** `812 votes`, or `2,300 points from 812 voters`. */
export function supportOf(count: CountFacts, project: number): Phrase {
  const { supporters, levelScale } = profileOf(count.contest.election, 'points');
  const { voters, score } = supporters[project];
  if (!countsPoints(count)) return phrase('support.votes', { voters });
  const points = Fraction.of(score, levelScale);
  return phrase('support.points', {
    voters,
    count: points.toNumber(),
    points: figure(points.toDecimal() ?? points.toFixed(2)),
  });
}

/** Where the money of a project's supporters went. */
export function spendingOf(
  count: CountFacts,
  { started, left, takenBy }: SupporterMoney,
): Phrase[] {
  if (takenBy.length === 0) return [];
  return [
    phrase('explain.spending', {
      isEarned: count.outcome.share === undefined,
      started: cash(count, started),
      paid: cash(count, started.minus(left)),
      winners: takenBy.length,
      winner: nameOf(count, takenBy[0].project),
    }),
  ];
}

/** How a phase is told in this count, in which it may be the rule itself or only complete it. */
export function phaseIn(
  { outcome, descriptor }: CountFacts,
  name: string,
): Phase & { readonly completes: boolean } {
  const phase = phaseOf(name, descriptor.phases);
  // Where the comparison step has replaced the winners, the rounds are those of most votes first.
  const own = outcome.comparison?.replaced ? phase === PHASES.greedy : name === outcome.rule;
  const completes = phase.asCompletion !== undefined && !own;
  return { ...phase, ...(completes && phase.asCompletion), completes };
}

/** A message that a phase names, with what it may say of a project. */
export function toldOf(count: CountFacts, project: number, id: string, more?: Values): Phrase {
  const { election, profile } = count.contest;
  const values = {
    support: supportOf(count, project),
    voters: profile.supporters[project].voters,
    cost: cash(count, election.projects[project].cost),
    budget: cash(count, election.budget),
    hasPoints: countsPoints(count),
    ...more,
  };
  return phraseFor({ id, values }, count.descriptor);
}
