import { spawnSync } from 'node:child_process';
import { existsSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { BIN, folder, load, pb, save, TOWN, town } from './pb.js';

const winnersOf = (file) => pb('count', file, '--json').json()[0].winners;

it('validate ends with 0, 1 or 2 for a valid, an invalid and a missing file', () => {
  const file = save('bad.pb', town.replace('D;250000', 'D;-1').replace('country;None\n', ''));
  expect([TOWN, file, 'missing.pb'].map((name) => pb('validate', name).status)).toEqual([0, 1, 2]);
  expect(pb('validate', file).stdout).toMatch(
    /invalid, 2 errors.*\nErrors:\n.*bad\.pb:1: META has no country\n.*bad\.pb:20: /,
  );
  expect(pb('validate', file, '--json').json()).toMatchObject([
    { format: 1, valid: false, errors: [{ code: 'required' }, { code: 'amount', line: 20 }] },
  ]);
});

it.each([
  ['town.xlsx', ['town.xlsx']],
  ['town.json', ['town.json']],
  ['town.csv', ['town.ballots.csv', 'town.meta.csv', 'town.projects.csv']],
])('the town comes back unchanged from %s', (output, written) => {
  expect(pb('convert', TOWN, '--output', output).status).toBe(0);
  expect(pb('convert', ...written).stdout).toBe(town);
});

it('tables become a valid file that records what was allowed', () => {
  const tables = [
    save('p.csv', 'id,cost\na,5\nb,7\n'),
    save('b.csv', 'voter,project\n1,a\n2,a\n2,z\n'),
  ];
  const args = [
    'convert',
    ...tables,
    '--budget',
    '10',
    '--meta',
    'currency=EUR',
    '--output',
    'made.pb',
  ];
  expect([pb(...args).status, existsSync(join(folder, 'made.pb'))]).toEqual([2, false]);
  expect(pb(...args, '--allow', 'unknown-projects').status).toBe(0);
  expect([pb('validate', 'made.pb').status, winnersOf('made.pb')]).toEqual([0, ['a']]);
  expect(load('made.pb')).toMatch(/currency;EUR\n[^]*faults_allowed;unknown-projects\n/);
});

it('merge joins files, but no file with itself, and replaces none', () => {
  const files = [save('town_north.pb', town), save('town_south.pb', town)];
  expect(pb('merge', ...files, '--voters', 'same', '--output', 'city.pb').stderr).toContain(
    '2,000 voters, 40 projects, approval ballots, budget 800,000 USD',
  );
  expect(winnersOf('city.pb')).toContain('north:C');
  expect(pb('merge', files[0], `./${files[0]}`).stderr).toContain('given twice');
  expect(pb('merge', ...files, '--output', files[0]).stderr).toContain('will not be replaced');
});

it('a file beyond a limit is refused under a small cap on memory', () => {
  truncateSync(join(folder, save('huge.pb', town)), 2 ** 29 + 1);
  const many = save(
    'many.pb',
    town.replace(
      'A;50000',
      `${Array.from({ length: 500_000 }, (_, k) => `p${k};1;;;;\n`).join('')}A;50000`,
    ),
  );
  const long = save('long.pb', town.replace('D;250000', `D;${'9'.repeat(2 ** 25)}`));
  for (const file of ['huge.pb', many, long]) {
    const { status, stderr } = spawnSync(
      process.execPath,
      ['--max-old-space-size=32', BIN, 'count', file],
      { cwd: folder, encoding: 'utf8' },
    );
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: .*the limit of .*\n$/)]);
  }
});
