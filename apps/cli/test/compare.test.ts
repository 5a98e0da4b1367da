import { expect, it } from 'vitest';
import { pb, save, TOWN } from './pb.js';

const TIED = save(
  'tied.pb',
  'META\nbudget;10\nvote_type;approval\nPROJECTS\nproject_id;cost\na;10\nb;10\nVOTES\nvoter_id;vote\n1;a,b\n',
);

function rowsOf(csv) {
  const [header, ...rows] = csv
    .replace(/^\ufeff/, '')
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/));
  return rows.map((row) => Object.fromEntries(header.map((name, k) => [name, row[k]])));
}

it('one table has a row for each file and outcome, with measures and axioms', () => {
  const { status, stdout, stderr } = pb(
    'compare',
    TOWN,
    TIED,
    '--with',
    'greedy,ees,mes:utility=points:completion=add1,official',
    '--axioms',
    'ejr1,stable-priceability',
    '--format',
    'csv',
  );
  const rows = rowsOf(stdout);
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/tied\.pb: there is no official result/),
  ]);
  expect(Object.keys(rows[0]).slice(0, 7).join()).toBe(
    'file,outcome,winners,cost,voters_with_nothing,mean_funded,gini',
  );
  expect(rows.map(({ rule }) => rule).join()).toBe(
    'mes,greedy,ees,mes,official,mes,greedy,ees,mes',
  );
  expect(rows[1]).toMatchObject({
    ejr1: 'violated',
    same_as_official: '1',
    ballot_type: 'approval',
  });
  expect(rows[8]).toMatchObject({
    utility: 'points',
    completion: 'add1',
    budget: '10',
    voters: '1',
    mean_utility: '10.0000',
    normalised_utility: '1.0000',
    fair_share_distance: '0.0000',
    finished: '1',
    'stable-priceability': 'holds',
  });
});

it('the time limit reaches every rule, and a search that it ends keeps its row', () => {
  const { stdout, stderr } = pb(
    'compare',
    TOWN,
    '--with',
    'gcr',
    '--time-limit',
    '0',
    '--format',
    'csv',
  );
  expect(stderr).not.toContain('no effect');
  expect(rowsOf(stdout)).toMatchObject([
    { finished: '1' },
    { rule: 'gcr', finished: '0', winners: '' },
  ]);
});

it.each(['mes:completon=none', 'mes:completion=all', 'stv'])(
  'the variant %s is refused',
  (variant) => {
    expect(pb('compare', TOWN, '--with', variant)).toMatchObject({ status: 2, stdout: '' });
  },
);

it('all ties give every set of winners', () => {
  expect(pb('count', TIED, '--all-ties', '--json').json()).toMatchObject([
    { outcomes: [['a'], ['b']], moreOutcomes: false },
  ]);
  expect(pb('count', TIED, '--max-outcomes', '1', '--json').json()).toMatchObject([
    { outcomes: [['a']], moreOutcomes: true },
  ]);
  expect(pb('count', TOWN, '--all-ties').stdout).toContain('all give these winners');
});

it('a count says how it differs from the official result', () => {
  const official = (...args) => pb('count', ...args, '--json').json()[0].official;
  expect(official(TOWN, '--preset', 'file')).toEqual({
    same: true,
    onlyOfficial: [],
    onlyCount: [],
  });
  expect(official(TOWN)).toMatchObject({
    same: false,
    onlyOfficial: expect.arrayContaining(['D']),
  });
  expect(official(TIED)).toBeUndefined();
});

it('threads give the same margins', () => {
  const marginsWith = (jobs) =>
    pb('explain', TOWN, '--margins', '--jobs', jobs, '--json').json()[0].projects;
  const projects = marginsWith('2');
  expect(projects).toEqual(marginsWith('1'));
  expect(projects.filter(({ toWin, stillWinsAt }) => !(toWin ?? stillWinsAt))).toEqual([]);
});
