import { isDeepStrictEqual } from 'node:util';

import { ballotOf, PbError } from '@pb/model';
import { forAll, randomNumbers } from '@pb/testing';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { rowPastLimit } from '../src/apply/voters/distinct-ids.js';
import { Keys } from '../src/apply/voters/keys.js';
import { csvGrid } from '../src/read/csv.js';
import { convert } from './files.js';
import { randomTables } from './random-tables.js';

const seeds = fc.noShrink(fc.noBias(fc.integer({ min: 1, max: 2 ** 30 })));

/** The election, or undefined if it is refused with an error of ours. */
async function read(files, ballotType) {
  try {
    return await convert({ 'projects.csv': undefined, ...files }, { ballotType });
  } catch (error) {
    expect(error).toBeInstanceOf(PbError);
    return undefined;
  }
}

function described(ballotType, projects, ballots) {
  const entries = (ballot) =>
    ballot.map(({ id, points }) => (ballotType === 'cumulative' ? `${id}:${points}` : id));
  return {
    projects: projects.map(({ id, name, cost }) => `${id} ${name} ${cost}`),
    ballots: ballots.map((ballot) =>
      (ballotType === 'ordinal' ? entries(ballot) : entries(ballot).sort()).join(),
    ),
  };
}

function describedElection(election) {
  const ballots = Array.from({ length: election.voters.count }, (_, voter) =>
    ballotOf(election, voter).map(({ project, points }) => ({
      id: project,
      points: points.toDecimal(),
    })),
  );
  return described(election.ballotType, election.projects, ballots);
}

it.each(['true', 'nonsense', 'misleading'])(
  'an election in any shape, under %s headers, is read back the same, refused, or has a doubt on the column at fault',
  async (headers) => {
    const counts = { all: 0, refused: 0, doubted: 0 };
    await forAll(
      seeds,
      async (seed) => {
        const { files, tables, ballotType, projects, ballots, decisive } = await randomTables(
          randomNumbers(seed),
          undefined,
          headers,
        );
        const result = await read(files, ballotType);
        counts.all++;
        if (result === undefined) return void counts.refused++;
        const [found, right] = [
          describedElection(result.election),
          described(ballotType, projects, ballots),
        ];
        const isInDoubt = JSON.parse(result.election.meta.open_doubts ?? '[]').some(({ column }) =>
          decisive.includes(column),
        );
        if (isInDoubt && !isDeepStrictEqual(found, right)) counts.doubted++;
        else expect(found, JSON.stringify(tables)).toEqual(right);
      },
      headers === 'true' ? 1500 : 500,
    );
    expect(counts.refused / counts.all).toBeLessThan(0.1);
    expect(counts.doubted / counts.all).toBeLessThan(headers === 'true' ? 0.005 : 0.02);
  },
);

it('a saved mapping gives the same election again', () =>
  forAll(seeds, async (seed) => {
    const { files, ballotType } = await randomTables(randomNumbers(seed));
    const first = await read(files, ballotType);
    if (first === undefined) return;
    const mapping = JSON.parse(JSON.stringify(first.mapping));
    const again = await convert({ 'projects.csv': undefined, ...files }, { mapping });
    expect([again.text, again.mapping]).toEqual([first.text, mapping]);
  }));

const edits = fc.array(
  fc.tuple(
    fc.nat(6),
    fc.array(fc.constantFrom(...Buffer.from('\0\n\t "#&,-./019;<=>Arx\xff', 'latin1')), {
      maxLength: 3,
    }),
  ),
  { minLength: 1, maxLength: 4 },
);

function damaged(bytes, changes, random) {
  return changes.reduce((own, [cut, added]) => {
    const at = Math.floor(random() * own.length);
    return Buffer.concat([own.subarray(0, at), Buffer.from(added), own.subarray(at + cut)]);
  }, Buffer.from(bytes));
}

it('damaged bytes give an election or an error of ours, and a damaged archive never another election', () =>
  forAll(
    fc.tuple(seeds, edits),
    async ([seed, changes]) => {
      const random = randomNumbers(seed);
      const { files, ballotType } = await randomTables(random, seed % 2 === 0);
      const [name, content] = Object.entries(files).at(seed % 4 < 2 ? 0 : -1);
      const result = await read(
        { ...files, [name]: damaged(content, changes, random) },
        ballotType,
      );
      if (typeof content === 'string') return;
      if (result) expect(result.text).toBe((await read(files, ballotType)).text);
      const parts = Object.entries(unzipSync(content));
      const part = Math.floor(random() * parts.length);
      const inside = parts.map(([own, bytes], k) => [
        own,
        k === part ? damaged(bytes, changes, random) : bytes,
      ]);
      await read({ [name]: zipSync(Object.fromEntries(inside)) }, ballotType);
    },
    800,
  ));

it('repeated ids are found as a map finds them, whether or not the ids rise', () =>
  forAll(fc.tuple(fc.array(fc.nat(30)), fc.nat(10)), ([numbers, sorted]) => {
    const ids = [...numbers.slice(0, sorted).sort((a, b) => a - b), ...numbers.slice(sorted)].map(
      String,
    );
    const [keys, bytes] = [new Keys(2), Buffer.from(ids.join(''))];
    let end = 0;
    expect(ids.map((id, k) => keys.add(bytes, end, (end += id.length), k))).toEqual(
      ids.map((id, k) => (ids.indexOf(id) < k ? ids.indexOf(id) : -1)),
    );
  }));

it('the row with one voter too many is the one that a set finds', () =>
  forAll(
    fc.tuple(
      fc.array(fc.nat(150), { maxLength: 200, size: 'max' }),
      fc.integer({ min: -2, max: 1 }),
    ),
    ([numbers, spare]) => {
      const ids = numbers.map((id) => (id < 5 ? '' : `${' '.repeat(id % 2)}v${id >> 1}`));
      const text = ['project,voter', ...ids.map((id) => `1,${id}`)].join('\n');
      const grid = csvGrid(Buffer.from(text), 'votes.csv', { separator: ',' });
      const seen = new Set();
      const counts = [0, ...ids.map((id, row) => seen.add(id.trim() || row).size)];
      const limit = Math.max(0, seen.size + spare);
      expect(rowPastLimit(grid, 1, 1, limit)).toBe(counts.findIndex((count) => count > limit));
    },
  ));

it('a grid drops blank rows, and bounds each cell without its outer spaces', () => {
  // The last byte of `à` is that of a no-break space.
  const unit = fc.constantFrom(' ', '\t', '\u00a0', '\u3000', '!', 'a', 'à');
  const row = fc.array(fc.string({ unit, maxLength: 3 }), { minLength: 1, maxLength: 3 });
  return forAll(fc.array(row), (rows) => {
    const bytes = new TextEncoder().encode(rows.map((cells) => cells.join(',')).join('\n'));
    const grid = csvGrid(bytes, 'cells.csv', { separator: ',' });
    const filled = rows.filter((cells) => cells.some((cell) => cell.trim() !== ''));
    expect(grid.rowCount).toBe(filled.length);
    const bounded = (k, at) =>
      new TextDecoder().decode(grid.bytes.subarray(grid.start(k, at), grid.end(k, at)));
    expect(filled.map((cells, k) => cells.map((_, at) => bounded(k, at)))).toEqual(
      filled.map((cells) => cells.map((cell) => cell.replace(/^[ \t\u00a0]+|[ \t\u00a0]+$/g, ''))),
    );
  });
});
