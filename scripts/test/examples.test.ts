import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writePabulib } from '@pb/pabulib-io';
import { electionOf } from '@pb/testing';
import { corpus } from '@pb/testing/node';
import { expect, it, onTestFinished } from 'vitest';
import { root } from '../workspace.js';

function experimentOn(fill) {
  const folder = mkdtempSync(join(tmpdir(), 'pb-districts-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  fill(folder);
  const chart = join(folder, 'chart.svg');
  const table = execFileSync(
    process.execPath,
    [join(root, 'examples/districts.js'), folder, chart],
    { encoding: 'utf8' },
  );
  const rows = table
    .trim()
    .split('\n')
    .slice(2)
    .map((line) =>
      line
        .split('|')
        .slice(2, -1)
        .map((cell) => Number(cell.replaceAll(',', ''))),
    );
  return { rows, chart: readFileSync(chart, 'utf8') };
}

it('one election funds what no district could, and Equal Shares leaves nobody out', () => {
  const { rows, chart } = experimentOn((folder) => {
    writeFileSync(
      join(folder, 'north.pb'),
      writePabulib(
        electionOf(10, { a: 15, b: 5 }, [
          [3, ['a', 'b']],
          [1, []],
        ]),
      ),
    );
    writeFileSync(
      join(folder, 'south.pb'),
      writePabulib(
        electionOf(10, { c: 5 }, [
          [3, []],
          [1, ['c']],
        ]),
      ),
    );
  });
  // Apart b and c win. In one election greedy funds a and b, and Equal Shares b and c.
  expect(rows).toEqual([
    [5, 0, 1, 0],
    [15, 0.25, 1.5, 1],
    [5, 0, 1, 0],
    [5, 0, 1, 0],
  ]);
  expect(chart.match(/<rect x=/g)).toHaveLength(16);
});

it.runIf(corpus().length > 0)(
  'in Częstochowa one election by Equal Shares is more equal than greedy in districts',
  () => {
    const { rows } = experimentOn((folder) => {
      for (const { file, path } of corpus().filter((own) => own.file.includes('Czestochowa_2020')))
        cpSync(path, join(folder, file));
    });
    expect(rows[3][1]).toBeLessThan(rows[0][1]);
  },
);
