import { english, joined, phrase, projectName, type Value, verbatim } from '@pb/language';
import { phraseFor } from '@pb/language/internal';
import type { Fraction } from '@pb/model';
import { equalShareOf } from '@pb/model/kit';
import type { Note } from '../explanation.js';
import { cash, type CountFacts, countsPoints, phaseIn } from './facts.js';

/** Where the share comes from, and each change of phase. */
export function notesOn(count: CountFacts): Note[] {
  const { contest, outcome, budgetLeft } = count;
  const { rounds, comparison } = outcome;
  const notes: [number, Value][] = [];
  if (!comparison?.replaced && outcome.share) notes.push([1, noteOnShare(count, outcome.share)]);
  rounds.forEach(({ phase }, k) => {
    const { note: id, completes } = phaseIn(count, phase);
    if (id === undefined || (k === 0 ? !completes : phase === rounds[k - 1].phase)) return;
    const left = cash(count, budgetLeft[k - 1] ?? contest.election.budget);
    const values = { left, hasPoints: countsPoints(count) };
    notes.push([k + 1, phraseFor({ id, values }, count.descriptor)]);
  });
  if (comparison) {
    const { replaced, preferEqualShares, preferGreedy } = comparison;
    const note = phrase('note.comparison', { replaced, preferEqualShares, preferGreedy });
    if (replaced) notes.unshift([1, note]);
    else notes.push([rounds.length + 1, note]);
  }
  count.funding.forEach(({ status, granted, fromBudget }, c) => {
    if (status !== 'reserve' && status !== 'partial' && status !== 'outside') return;
    const values = {
      project: projectName(contest.election.projects[c]),
      fromBudget: cash(count, fromBudget),
      rest: cash(count, granted.minus(fromBudget)),
    };
    notes.push([rounds.length + 1, phrase(`note.${status}`, values)]);
  });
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
