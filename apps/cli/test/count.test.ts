import { createHash } from 'node:crypto';
import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { casePath } from '@pb/testing/node';
import { expect, it } from 'vitest';
import { folder, load, pb, save, TOWN, town } from './pb.js';

it('the table has names, costs, votes, totals and settings', () => {
  const { status, stdout, stderr } = pb('count', TOWN);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/C +150,000 +632 +Adventure playground/);
  expect(stdout).toMatch(/Spent +381,000 USD of 400,000 USD\nLeft +19,000 USD/);
  expect(stdout).toMatch(/Completion +add1u/);
});

it('greedy spends the whole town’s budget in Northside, and Equal Shares does not', () => {
  expect(pb('count', TOWN, '--rule', 'greedy', '--json').json()[0].winners).toEqual(['C', 'D']);
  expect(pb('count', TOWN, '--json').json()[0].winners).toEqual(
    expect.arrayContaining(['C', 'E', 'L', 'P']),
  );
});

it('JSON is exact, and the same on every run', () => {
  const args = [
    'count',
    casePath('paper-equal-shares'),
    '--utility',
    'points',
    '--completion',
    'none',
    '--json',
  ];
  expect(pb(...args).json()).toMatchObject([
    {
      format: 1,
      settings: { rule: 'mes', utility: 'points' },
      winners: ['c3', 'c5'],
      cost: '49',
      left: '51',
      rounds: [{ rho: '5/1' }, { rho: '6/1' }],
    },
  ]);
  expect(pb(...args).stdout).toBe(pb(...args).stdout);
  expect(pb('count', TOWN, '--json', '--timing').json()[0]).toMatchObject({
    sha256: createHash('sha256').update(town).digest('hex'),
    timing: { readMs: expect.any(Number), countMs: expect.any(Number) },
  });
});

it('rule options reach the rule', () => {
  const [{ winners }] = pb(
    'count',
    TOWN,
    '--json',
    '--exclusive',
    'C,E',
    '--exclusive',
    'P,L',
    '--min-score',
    '300',
  ).json();
  expect(winners.filter((id) => 'CE'.includes(id))).toHaveLength(1);
  expect(winners.filter((id) => 'PL'.includes(id))).toHaveLength(1);
  expect(winners).not.toContain('I');
  expect(pb('count', TOWN, '--json', '--preset', 'file').json()[0].settings.rule).toBe('greedy');
});

it('a bad file gets its error in its place, and harms no other', () => {
  save('many/a.pb', town);
  save('many/b/bad.pb', town.replace('D;250000', 'D;lots'));
  save('many/c.pb', town);
  save('many/notes.txt', 'no election');
  const [one, two] = ['1', '2'].map((jobs) =>
    pb('count', 'many', 'missing.pb', '--json', '--jobs', jobs),
  );
  expect(one.json()).toMatchObject([
    { file: join('many', 'a.pb'), cost: '381000' },
    { error: expect.stringMatching(/bad\.pb:21: the cost of project "D" must be a number/) },
    { file: join('many', 'c.pb'), cost: '381000' },
    { file: 'missing.pb', error: expect.stringContaining('no such file') },
  ]);
  expect([one.status, two.status, two.stdout, two.stderr]).toEqual([2, 2, one.stdout, one.stderr]);
  expect(one.stderr).not.toMatch(/^\s+at /m);
});

it.each([
  [[]],
  [['count']],
  [['recount', TOWN]],
  [['count', TOWN, '--rule', 'dice']],
  [['count', TOWN, '--jobs', '0']],
  [['count', TOWN, '--min-score', '1.000']],
  [['count', TOWN, '--output', 'result.xlsx']],
  [['count', TOWN, '--exclusive', 'C,Z']],
])('bad usage ends with code 2 and no stack trace: %j', (args) => {
  const { status, stdout, stderr } = pb(...args);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^(error|Usage): /);
  expect(stderr).not.toMatch(/^\s+at .*:\d+/m);
});

it('names stay text in CSV and on a terminal', () => {
  const file = save(
    'names.pb',
    town
      .replace('Adventure playground', '=1+1 <b>Park</b>')
      .replace('Community garden', '\x1b[2J\x9b\u202e'),
  );
  expect(pb('count', file, '--format', 'csv').stdout).toContain(
    `names.pb,C,"'=1+1 <b>Park</b>",150000,632,632,1,1`,
  );
  for (const format of ['table', 'csv', 'json']) {
    expect(pb('count', file, '--format', format).stdout).toContain('\\u001b[2J\\u009b\\u202e');
  }
});

it('an allowed fault is recorded in the result', () => {
  const file = save('cut.pb', town.replace('num_votes;2000', 'num_votes;2001'));
  expect(pb('count', file).status).toBe(2);
  expect(pb('count', file, '--json', '--allow', 'missing-ballots').json()[0].allowed).toEqual([
    'missing-ballots',
  ]);
});

it('a written result verifies under the rule that counted it', () => {
  expect(pb('count', TOWN, '--preset', 'equalshares/add1', '--output', 'result.pb').status).toBe(0);
  expect(load('result.pb')).toContain('rule;equalshares/add1\n');
  expect(pb('verify', 'result.pb', '--json').json()[0].verdict).toBe('matches');
  pb(
    'count',
    TOWN,
    '--completion',
    'perturbation',
    '--exclusive',
    'C,E',
    '--tie-break',
    'lot:7',
    '--output',
    'other.pb',
  );
  expect(pb('verify', 'other.pb', '--json').json()).toMatchObject([
    { verdict: 'matches', settings: { exclusive: [['C', 'E']], tieBreak: 'lot:7' } },
  ]);
  save('edited.pb', load('other.pb').replace('rule;unknown', 'rule;greedy'));
  expect(pb('verify', 'edited.pb', '--json').json()[0].settings.rule).toBe('greedy');
});

it('an output never replaces an input, and a failed count leaves no file', () => {
  save('safe/in.pb', town);
  symlinkSync('in.pb', join(folder, 'safe/link.pb'));
  for (const output of ['safe/in.pb', 'safe/link.pb']) {
    expect(pb('count', 'safe/in.pb', '--output', output).stderr).toContain('will not be replaced');
  }
  expect(pb('count', 'missing.pb', '--output', 'safe/out.json').status).toBe(2);
  expect([load('safe/in.pb'), readdirSync(join(folder, 'safe'))]).toEqual([
    town,
    ['in.pb', 'link.pb'],
  ]);
});

it('help has examples, and the version is a number', () => {
  expect(pb('count', '--help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Examples:'),
  });
  expect(pb('--version').stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});
