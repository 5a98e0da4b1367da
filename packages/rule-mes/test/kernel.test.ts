import { createElection, Fraction } from '@pb/model';
import { prepareContest } from '@pb/model/kit';
import { forAll, syntheticCity } from '@pb/testing';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { endow, raised } from '../src/endowment.js';
import { equalShares } from '../src/index.js';
import { possibleWinners } from '../src/possible-winners.js';
import { contextOf } from '../src/context.js';
import { contests, utilities } from './agreement.js';

function asJavaScript(work) {
  vi.stubGlobal('WebAssembly', undefined);
  try {
    return work();
  } finally {
    vi.unstubAllGlobals();
  }
}

const towns = fc.record({
  input: fc.nat().map((seed) => syntheticCity({ voters: 100, projects: 25, seed })),
  utility: utilities,
});

it('Node runs the kernel as WebAssembly, in memory that never has to grow', () => {
  const election = createElection(syntheticCity({ voters: 50_000, projects: 300 }));
  const { floats } = contextOf(prepareContest(election));
  const balances = floats.space.doubles(floats.space.calls.balancesOf(floats.upper));
  expect(floats.upper).toBeTypeOf('number');
  expect(balances.buffer.byteLength).toBe(floats.space.size);
});

it('the outcome is the same without WebAssembly', () =>
  forAll(
    fc.oneof(contests, towns),
    ({ input, ...options }) => {
      const count = () => JSON.stringify(equalShares(createElection(input), options));
      expect(asJavaScript(count)).toBe(count());
    },
    400,
  ));

it('both forms of the kernel leave the same doubles, bit for bit', () =>
  forAll(fc.tuple(fc.oneof(contests, towns), fc.nat(3)), ([{ input, ...options }, width]) => {
    const trace = () => {
      const contest = prepareContest(createElection(input), options);
      const context = contextOf(contest);
      const low = endow(contest, contest.budget);
      possibleWinners(context, low, raised(contest, low, Fraction.ONE, BigInt(width)));
      const { space, upper, lower } = context.floats;
      return [upper, lower].map((purses) => [...space.doubles(space.calls.balancesOf(purses))]);
    };
    expect(asJavaScript(trace)).toEqual(trace());
  }));

it('a count that starts inside another count leaves it undisturbed', () => {
  const [outer, inner] = [1, 2].map((seed) =>
    createElection(syntheticCity({ voters: 300, projects: 20, seed })),
  );
  let nested = 0;
  // The signal is asked before every step of Add1.
  const signal = { throwIfAborted: () => (nested += equalShares(inner).winners.length) };
  expect(JSON.stringify(equalShares(outer, { signal }))).toBe(JSON.stringify(equalShares(outer)));
  expect(nested).toBeGreaterThan(20);
});
