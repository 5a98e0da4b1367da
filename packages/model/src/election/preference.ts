import { type Election, projectIndex } from './election.js';
import { profileOf } from './profile.js';
import type { Utility } from './utility.js';

/** How many voters have more of their projects funded under each of two lists of winners. */
export function countPreferences(
  election: Election,
  first: readonly string[],
  second: readonly string[],
  utility: Utility = 'points',
): { preferFirst: number; preferSecond: number } {
  const { count, weights, supporters } = profileOf(election, utility);
  const lead = new Int32Array(count);
  for (const id of first)
    for (const group of supporters[projectIndex(election, id)].groups) lead[group]++;
  for (const id of second)
    for (const group of supporters[projectIndex(election, id)].groups) lead[group]--;
  let preferFirst = 0;
  let preferSecond = 0;
  for (let group = 0; group < count; group++) {
    if (lead[group] > 0) preferFirst += weights[group];
    if (lead[group] < 0) preferSecond += weights[group];
  }
  return { preferFirst, preferSecond };
}
