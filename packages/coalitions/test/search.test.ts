import { createElection, toFraction } from '@pb/model';
import { prepareContest, utilitiesOf } from '@pb/model/kit';
import { forAll, smallElections, syntheticCity, tiedElections } from '@pb/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { coalitionFor, findCoalition } from '../src/index.js';

function finish(search) {
  for (;;) {
    const { done, value } = search.next();
    if (done) return value;
  }
}

it('a coalition is found exactly if some set meets the demand', async () => {
  const towns = fc
    .nat()
    .map((seed) => syntheticCity({ voters: 60, projects: 9, ballotLength: 3, seed }));
  const extreme = ({ project, points }) =>
    points.times(toFraction(`1e-${(project.id.at(-1) % 3) * 200}`));
  const utilities = fc.constantFrom('cost', 'points', extreme);
  const seen = { found: 0, none: 0 };
  await forAll(
    fc.tuple(fc.oneof(smallElections(), tiedElections(), towns), utilities, fc.nat(511), fc.nat(1)),
    ([input, utility, mask, more]) => {
      const contest = prepareContest(createElection(input), { utility });
      const optional = contest.candidates;
      const subset = (bits) => optional.filter((_, k) => bits & (1 << k));
      const thresholds = utilitiesOf(contest, subset(mask)).map((u) =>
        u > 0n ? u + BigInt(more) : 1n,
      );
      const demand = { thresholds, optional };
      const exists = Array.from({ length: 2 ** optional.length }).some((_, bits) =>
        coalitionFor(contest, demand, subset(bits)),
      );
      expect(finish(findCoalition(contest, demand)) !== undefined).toBe(exists);
      seen[exists ? 'found' : 'none']++;
    },
    1500,
  );
  expect(Math.min(seen.found, seen.none)).toBeGreaterThan(300);
});
