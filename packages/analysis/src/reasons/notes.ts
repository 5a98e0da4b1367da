import { english, joined, phrase, type Value, verbatim } from '@pb/language';
import type { Fraction } from '@pb/model';
import { equalShareOf } from '@pb/model/kit';
import type { Note } from '../explanation.js';
import { cash, type CountFacts, countsPoints, isCompleted } from './facts.js';

/** Where the share comes from, and each change of phase. */
export function notesOn(count: CountFacts): Note[] {
  const { contest, outcome, budgetLeft } = count;
  const { rounds, comparison } = outcome;
  const notes: [number, Value][] = [];
  if (!comparison?.replaced && outcome.share) notes.push([1, noteOnShare(count, outcome.share)]);
  rounds.forEach(({ phase }, k) => {
    if (
      phase === (rounds[k - 1]?.phase ?? outcome.rule) ||
      (phase === 'greedy' && !isCompleted(count))
    )
      return;
    const left = cash(count, budgetLeft[k - 1] ?? contest.election.budget);
    const hasPoints = countsPoints(count);
    if (phase === 'greedy') notes.push([k + 1, phrase('note.greedy', { left, hasPoints })]);
    else if (phase === 'second-pass')
      notes.push([k + 1, phrase('note.secondPass', { left, hasPoints })]);
    else if (phase === 'phragmen') notes.push([k + 1, phrase('note.phragmen', { left })]);
    else if (phase === 'perturbation') notes.push([k + 1, phrase('note.perturbation', { left })]);
    else if (phase === 'equal-shares' && k > 0)
      notes.push([k + 1, phrase('note.equalShares', { left })]);
  });
  if (comparison) {
    const { replaced, preferEqualShares, preferGreedy } = comparison;
    const note = phrase('note.comparison', { replaced, preferEqualShares, preferGreedy });
    if (replaced) notes.unshift([1, note]);
    else notes.push([rounds.length + 1, note]);
  }
  return notes.map(([round, what]) => ({
    round,
    text: english.render(what),
    phrase: verbatim(what),
  }));
}

function noteOnShare(count: CountFacts, share: Fraction): Value {
  const { election } = count.contest;
  const equal = equalShareOf(election);
  const order = share.compare(equal);
  const values = { share: cash(count, share), budget: cash(count, election.budget) };
  return joined([
    phrase('note.share', { ...values, voters: election.voters.count, share: cash(count, equal) }),
    order > 0 &&
      phrase('note.raised', { ...values, stop: count.outcome.add1?.stoppedBy.replace('-', '_') }),
    order < 0 && phrase('note.lowered', values),
  ]);
}
