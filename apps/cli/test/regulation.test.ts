import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { load, pb, save, TOWN } from './pb.js';

const ranked = (...rows) =>
  `META\nkey;value\nbudget;10\nvote_type;ordinal\nmax_length;2\nPROJECTS\nproject_id;cost\na;6\nb;6\nc;6\nVOTES\nvoter_id;vote;n\n${rows.join('\n')}\n`;
const ROWS = ['1;a;1', '2;b,c,b;2', '3;a,b,c;3', '1;c;4', '4;;5', '1;b;6'];
const FILE = save('messy.pb', ranked(...ROWS));
const votesOf = (...args) =>
  pb('convert', ...args)
    .stdout.split(/VOTES\n.*\n/)[1]
    ?.trim()
    .split('\n');

describe('a regulation file', () => {
  const { stdout } = pb(
    'regulation',
    '--preset',
    'poznan',
    '--min-supporters',
    '9',
    '--title',
    'Town 2027',
    '-o',
    'town.json',
  );
  const sha256 = createHash('sha256').update(load('town.json')).digest('hex');

  it('is written whole, and shown with its hash', () => {
    expect(JSON.parse(load('town.json'))).toMatchObject({
      rule: 'greedy',
      misfit: 'stop',
      reserve: '0.8',
      tieBreak: expect.any(String),
    });
    expect([stdout, pb('regulation', 'town.json').stdout]).toEqual([
      expect.stringContaining(sha256),
      stdout,
    ]);
  });

  it.each(['count', 'verify', 'audit', 'explain', 'compare', 'validate'])(
    'pb %s names it',
    (command) => {
      expect(pb(command, TOWN, '--settings', 'town.json', '--json').json()[0].regulation).toEqual({
        file: 'town.json',
        title: 'Town 2027',
        sha256,
        overruled: [],
      });
      if (command !== 'validate')
        expect(pb(command, TOWN, '--settings', 'town.json').stdout).toContain(sha256);
    },
  );

  it('is named in the report and in the written result, which verifies', () => {
    const flags = ['--settings', 'town.json'];
    expect(pb('report', TOWN, ...flags).stdout).toContain(sha256);
    pb('count', TOWN, ...flags, '-o', 'counted.pb');
    expect([load('counted.pb').includes(sha256), pb('verify', 'counted.pb').stdout]).toEqual([
      true,
      expect.stringContaining('matches'),
    ]);
  });

  it('is overruled by flags, in plain sight', () => {
    const flags = [
      '--settings',
      'town.json',
      '--budget',
      '200000',
      '--withdraw',
      'C,D',
      '--rule',
      'mes',
    ];
    const [{ budget, settings, regulation, winners }] = pb(
      'count',
      TOWN,
      ...flags,
      '--json',
    ).json();
    expect([budget, settings.minSupporters, regulation.overruled]).toEqual([
      '200000',
      '9',
      ['rule', 'budget', 'withdraw'],
    ]);
    expect(winners.filter((id) => 'CD'.includes(id))).toEqual([]);
    expect(pb('count', TOWN, ...flags).stdout).toContain('OVERRULED in rule, budget, withdraw');
    save('step.json', '{"comparison": true}');
    expect(
      pb('count', TOWN, '--settings', 'step.json', '--no-comparison', '--json').json()[0].settings
        .comparison,
    ).toBe(false);
  });

  it('is refused for an unknown key, and never written over', () => {
    const { status, stderr } = pb(
      'count',
      TOWN,
      '--settings',
      save('typo.json', '{\n"tiebreak": "lot:1"}'),
    );
    expect([status, stderr]).toEqual([2, expect.stringMatching(/typo\.json:2: .*"tieBreak"/)]);
    expect(pb('count', TOWN, '--settings', 'town.json', '-o', 'town.json').status).toBe(2);
  });
});

it('what districts leave is added to the budget of the city', () => {
  const district = save('north.pb', ranked('1;a;1'));
  const city = save('city.pb', ranked('1;a,b;1'));
  const results = pb('count', city, district, '--leftover-to', city, '--json').json();
  expect(results.map(({ file, budget, winners }) => [file, budget, winners.length])).toEqual([
    [city, '14', 2],
    [district, '10', 1],
  ]);
  pb('count', district, '--leftover-to', city, '-o', 'city-result.pb');
  expect([
    load('city-result.pb').includes('budget;14'),
    pb('verify', 'city-result.pb').status,
  ]).toEqual([true, 0]);
});

describe('valid ballots', () => {
  const tables = [
    save('messy-projects.csv', 'project_id,cost\na,6\nb,6\nc,6\n'),
    save('messy-ballots.csv', `voter_id;vote;n\n${ROWS.join('\n')}\n`),
    ...['--budget', '10', '--vote-type', 'ordinal', '--meta', 'max_length=2'],
  ];

  it.each([
    [
      ['keep-first', 'keep-first', 'count'],
      ['1;a;1', '2;b,c;2', '3;a,b,c;3', '4;;5'],
    ],
    [
      ['keep-last', 'keep-last', 'set-aside'],
      ['2;c,b;2', '4;;5', '1;b;6'],
    ],
    [
      ['set-aside', 'set-aside', 'count'],
      ['3;a,b,c;3', '4;;5'],
    ],
  ])('%j, in a .pb file and in tables', ([voter, project, limits], rows) => {
    const flags = [
      '--repeated-voter',
      voter,
      '--repeated-project',
      project,
      '--beyond-limits',
      limits,
    ];
    expect([votesOf(FILE, ...flags), votesOf(...tables, ...flags)]).toEqual([rows, rows]);
  });

  it.each([
    [[], /:14: .*twice/],
    [['--repeated-project', 'keep-first'], /:16: .*used already/],
    [
      [
        '--repeated-project',
        'keep-first',
        '--repeated-voter',
        'count',
        '--beyond-limits',
        'refuse',
      ],
      /:15: .*max_length is 2/,
    ],
    [
      ['--repeated-project', 'keep-first', '--repeated-voter', 'count', '--weights', 'vote'],
      /no column "vote"/,
    ],
  ])('%j refuses the file', (flags, message) => {
    expect(pb('count', FILE, ...flags)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });

  it('are totalled by reason, with their weights, also from the written result', () => {
    const flags = [
      '--repeated-voter',
      'keep-last',
      '--repeated-project',
      'set-aside',
      '--beyond-limits',
      'set-aside',
      '--weights',
      'n',
    ];
    const ballots = {
      cast: 21,
      valid: 11,
      blank: 5,
      setAside: { 'repeated-voter': 5, 'repeated-project': 2, 'beyond-limits': 3 },
    };
    expect(pb('count', FILE, ...flags, '--json').json()[0]).toMatchObject({ voters: 11, ballots });
    pb('count', FILE, ...flags, '-o', 'valid.pb');
    expect(pb('count', 'valid.pb', '--preset', 'file', '--json').json()[0].ballots).toEqual(
      ballots,
    );
    expect(pb('report', FILE, ...flags).stdout).toContain(
      '21 cast, 11 valid (5 blank); set aside: 5 of repeated voters',
    );
  });

  it('a weight that is no whole number is refused on its line', () => {
    expect(
      pb('count', save('half.pb', ranked('1;a;1', '2;b;1.5')), '--weights', 'n').stderr,
    ).toMatch(/half\.pb:14: .*whole number/);
  });
});
