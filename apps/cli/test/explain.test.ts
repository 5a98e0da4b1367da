import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folder, load, pb, save, TOWN, town } from './pb.js';

it('a loser learns where its supporters’ money went', () => {
  expect(pb('explain', TOWN, '--project', 'D').stdout.replaceAll('\n', ' ')).toMatch(
    /what-if.*\[Officially it won\] It lost, because it has too few supporters for its cost\. The shares of its 581 supporters come to 140,021 USD, and it costs 250,000 USD\. At a cost of .*Adventure playground/,
  );
  expect(pb('explain', TOWN, '--project', 'D', '--json').json()).toMatchObject([
    { project: 'D', reason: 'short-of-money', money: { started: '140021/1' } },
  ]);
  expect(pb('explain', TOWN, '--json').json()[0].rounds).toHaveLength(11);
});

it('a voter learns where their share went', () => {
  expect(pb('explain', TOWN, '--voter', '7', '--json').json()).toMatchObject([
    { share: '241/1', payments: [{ project: 'C', amount: '18750/79' }] },
  ]);
  expect(pb('explain', TOWN, '--voter', 'nobody')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no voter "nobody"'),
  });
});

it('compare sets the count beside greedy and the official result', () => {
  const [{ outcomes }] = pb('compare', TOWN, '--json').json();
  expect(outcomes.map(({ label, votersWithNothing }) => `${label} ${votersWithNothing}`)).toEqual([
    'Method of Equal Shares 92',
    'Greedy 1305',
    'Official result 1305',
  ]);
});

it('districts apart are compared with the merged city', () => {
  const district = (cost) =>
    `META\nbudget;10\nvote_type;approval\nPROJECTS\nproject_id;cost\na;${cost}\nVOTES\nvoter_id;vote\n1;a\n`;
  const [{ outcomes }] = pb(
    'compare',
    save('north.pb', district(15)),
    save('south.pb', district(5)),
    '--merge',
    '--json',
  ).json();
  expect(outcomes.map(({ winners }) => [...winners].sort())).toEqual([
    ['north:a', 'south:a'],
    ['south:a'],
  ]);
});

it('a report is written as HTML, CSV or XLSX', () => {
  expect(
    ['html', 'csv', 'xlsx', 'pdf'].map(
      (ending) => pb('report', TOWN, '--output', `report.${ending}`).status,
    ),
  ).toEqual([0, 0, 0, 2]);
  expect(load('report.html')).toContain(createHash('sha256').update(town).digest('hex'));
  expect(load('report.html')).not.toContain(TOWN);
  expect(load('report.csv').trim().split('\n')).toHaveLength(21);
  expect(readFileSync(join(folder, 'report.xlsx')).subarray(0, 2).toString()).toBe('PK');
});
