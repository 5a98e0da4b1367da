import { Fraction } from '@pb/model';
import { fitting, type PlainElection, remaining } from './plain-election.js';

/** Most points first. */
export function textbookGreedy(
  election: PlainElection,
  misfit: 'skip' | 'stop' = 'skip',
  given: readonly number[] = [],
): number[] {
  const score = (c: number): Fraction => Fraction.sum(election.points.map((row) => row[c]));
  const winners = [...given];
  let hasStopped = false;
  for (const c of [...election.candidates].sort((a, b) => score(b).compare(score(a)))) {
    if (!remaining(election, winners).includes(c)) continue;
    if (!fitting(election, winners).includes(c)) hasStopped ||= misfit === 'stop';
    else if (!hasStopped || election.costs[c].sign === 0) winners.push(c);
  }
  return winners;
}
