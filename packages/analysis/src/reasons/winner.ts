import { type Phrase, phrase, type Value } from '@pb/language';
import { projectIndex } from '@pb/model';
import {
  cash,
  type CountFacts,
  countsPoints,
  isCompleted,
  nameOf,
  spendingOf,
  supportOf,
} from './facts.js';

/** Why the winner of a round won. */
export function whyWon(count: CountFacts, position: number): Phrase {
  const { contest, outcome } = count;
  const { project: id, phase, rho } = outcome.rounds[position];
  const project = projectIndex(contest.election, id);
  const { voters } = contest.profile.supporters[project];
  const cost = cash(count, contest.election.projects[project].cost);
  const support = supportOf(count, project);
  const hasPoints = countsPoints(count);
  if (contest.costs[project] === 0n) return phrase('won.free', { support });
  switch (phase) {
    case 'equal-shares':
      return rho && 'position' in rho
        ? phrase('won.ranked', { cost, position: rho.position })
        : phrase('won.shares', { voters, cost });
    case 'greedy':
      return isCompleted(count)
        ? phrase('won.leftover', { support, hasPoints })
        : phrase('won.mostVotes', { support, hasPoints });
    case 'second-pass':
      return phrase('won.secondPass', { support, hasPoints });
    case 'phragmen':
      return phrase('won.saved', { voters, cost });
    case 'perturbation':
      return phrase('won.helped', { voters, cost });
    case 'bos':
      return phrase('won.bestValue', { voters, cost });
    case 'gcr':
      return phrase('won.group');
    case 'pav':
      return phrase('won.bestScore');
    case 'seq-pav':
      return phrase('won.addedMost');
    case 'max-welfare':
      return phrase('won.mostWelfare');
    default:
      return phrase('won.otherwise', { support, cost });
  }
}

export function explainWinner(count: CountFacts, position: number): Value[] {
  const { contest, outcome, trail } = count;
  const { project: id, tiedWith } = outcome.rounds[position];
  const project = projectIndex(contest.election, id);
  const paragraphs = [phrase('explain.won', { round: position + 1, why: whyWon(count, position) })];
  if (tiedWith.length > 0)
    paragraphs.push(
      phrase('explain.wonTie', { others: { all: tiedWith.map((other) => nameOf(count, other)) } }),
    );
  const held = trail?.supporters.get(project);
  if (held === undefined || !trail?.endsWithShares || held.shortfall.sign <= 0) return paragraphs;
  const before = phrase('explain.beforeCompletion', {
    left: cash(count, held.left),
    cost: cash(count, contest.election.projects[project].cost),
  });
  return [...paragraphs, before, ...spendingOf(count, held)];
}
