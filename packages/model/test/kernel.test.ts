import { runInNewContext } from 'node:vm';
import { binary } from '#binary';
import { afterEach, expect, it, vi } from 'vitest';
import { Kernel } from '../src/runtime/kernel.js';
import * as source from '../src/kernel/calls.js';

afterEach(() => vi.unstubAllGlobals());

/** The groups of three voters, of whom the first and the last vote alike. */
function groupsIn(space) {
  const put = (...items) => space.put(Int32Array.from(items));
  const ballots = space.calls.newLists(put(0, 2, 3, 5), put(0, 1, 1, 1, 0), put());
  const merger = space.calls.newMerger(ballots, put(), 2);
  space.calls.mergeVoters(merger, 0, 3);
  return [...space.ints(space.calls.groupsOf(merger))];
}

it('memory is used again once it is closed, and never before', () => {
  const kernel = new Kernel(source, binary);
  const first = kernel.open(1000);
  first.put(new Int32Array(200).fill(-1));
  expect(kernel.open(1000)).not.toBe(first);
  first.close();
  expect(kernel.open(1000)).toBe(first);
  expect(groupsIn(first)).toEqual([0, 1, 0]);
});

it('work that needs more memory than it said keeps its arrays', () => {
  const space = new Kernel(source, binary).open(0);
  const small = space.put(Float64Array.of(0.5, 2));
  const large = space.put(new Int32Array(2 ** 20).fill(7));
  expect([[...space.doubles(small)], space.ints(large).at(-1)]).toEqual([[0.5, 2], 7]);
});

it('an array from another realm arrives whole', () => {
  const space = new Kernel(source, binary).open(0);
  expect([...space.ints(space.put(runInNewContext('Int32Array.of(3, -1)')))]).toEqual([3, -1]);
});

it('a kernel runs as JavaScript without a binary, for huge work, and where compiling is refused', () => {
  const spaces = [new Kernel(source, undefined).open(0), new Kernel(source, binary).open(2 ** 32)];
  function Module() {
    throw new Error('code generation is not allowed');
  }
  vi.stubGlobal('WebAssembly', { Module });
  for (const space of [...spaces, new Kernel(source, binary).open(0)]) {
    expect(space.calls).toBe(source);
    expect(groupsIn(space)).toEqual([0, 1, 0]);
  }
});
