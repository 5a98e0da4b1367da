import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { createElection } from '../src/index.js';
import { profileOf } from '../src/kit.js';

vi.mock('../src/election/locality.js', async (original) => ({
  ...(await original()),
  MANY_VOTERS: 0,
}));

it('ballots ordered for locality merge into groups that stand for the same voters', () => {
  const ids = [...'abcde'];
  fc.assert(
    fc.property(fc.array(fc.shuffledSubarray(ids), { minLength: 1, maxLength: 40 }), (ballots) => {
      const { groupOf, weights, supporters, count } = profileOf(
        createElection({
          budget: 1,
          projects: ids.map((id) => ({ id, cost: 1 })),
          voters: ballots.map((ballot) => ({ ballot })),
        }),
        'cost',
      );
      const sorted = ballots.map((ballot) => ballot.toSorted());
      expect(
        [...groupOf].map((group) => ids.filter((_, c) => supporters[c].groups.includes(group))),
      ).toEqual(sorted);
      expect([...weights]).toEqual(
        [...weights.keys()].map((group) => groupOf.filter((own) => own === group).length),
      );
      expect(count).toBe(new Set(sorted.map(String)).size);
    }),
    { seed: 1 },
  );
});
