import { type Phrase, phrase, type Value } from '@pb/language';
import { projectIndex } from '@pb/model';
import { cash, type CountFacts, nameOf, phaseIn, spendingOf, toldOf } from './facts.js';

/** Why the winner of a round won. */
export function whyWon(count: CountFacts, position: number): Phrase {
  const { contest, outcome } = count;
  const { project: id, phase, rho } = outcome.rounds[position];
  const project = projectIndex(contest.election, id);
  if (contest.costs[project] === 0n) return toldOf(count, project, 'won.free');
  if (rho && 'position' in rho)
    return toldOf(count, project, 'won.ranked', { position: rho.position });
  return toldOf(count, project, phaseIn(count, phase).won ?? 'won.otherwise');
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
