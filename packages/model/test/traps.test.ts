import { afterEach, expect, it, vi } from 'vitest';
import { createElection } from '../src/index.js';
import { prepareContest, warnOfMisspelt } from '../src/kit.js';

const input = { budget: 1, projects: [{ id: 'a', cost: 1 }], voters: [{ ballot: ['a'] }] };

afterEach(() => vi.restoreAllMocks());

it.each([input, undefined, 'town.pb'])(
  '%j in the place of an election names createElection',
  (plain) => {
    expect(() => prepareContest(plain)).toThrow('createElection');
  },
);

it('a lot given as text is refused with the form that works', () => {
  expect(() => prepareContest(createElection(input), { tieBreak: 'lot:1' })).toThrow(
    '{ lot: SEED }',
  );
});

it('a misspelt option is warned of once, with the nearest name', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const options = { completon: 'none', tie_break: 'file-order', utility: 'cost' };
  warnOfMisspelt(options, ['completion']);
  warnOfMisspelt(options, ['completion']);
  expect(warn.mock.calls.flat()).toEqual([
    expect.stringMatching(/"completon".*"completion"/),
    expect.stringMatching(/"tie_break".*"tieBreak"/),
  ]);
});
