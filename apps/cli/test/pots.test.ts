// A vote with several pots, from its tables to its site.
import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { cityExport } from '../../../scripts/city-export.js';
import { folder, load, pb, save } from './pb.js';

const at = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
const SHAPES = at('packages/tables/test/pots');
const tablesOf = (shape) =>
  readdirSync(join(SHAPES, shape)).map((name) => join(SHAPES, shape, name));
const REGULATION = ['--settings', join(SHAPES, 'regulation.json')];
const under = (settings) => [
  '--settings',
  save('own.json', JSON.stringify(settings, undefined, 1)),
];
const text = (page) =>
  load(page)
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ');

function run(...args) {
  const done = pb(...args);
  expect(done.status, done.stderr).toBe(0);
  return done;
}
function refusal(...args) {
  const { status, stderr } = pb(...args);
  expect(status).toBe(2);
  return stderr;
}
const counted = (...args) =>
  Object.fromEntries(
    run('count', ...args, '--json')
      .json()
      .map((pot) => [pot.pot, pot]),
  );
const verdicts = (...args) =>
  pb('verify', ...args, '--json')
    .json()
    .map(({ verdict }) => verdict);

it.each([
  'column-for-each-level',
  'row-for-each-vote',
  'sheets-for-each-pot',
  'budgets-in-merged-cells',
])('the shape %s gives its result', (shape) => {
  run('convert', ...tablesOf(shape), '--output', `${shape}/`);
  const rows = Object.values(counted(shape, ...REGULATION)).map(
    ({ pot, budget, received, voters, projects, cost }) => [
      ...[pot, budget, received, voters, cost],
      projects.filter(({ status }) => status === 'funded').map(({ name }) => name),
    ],
  );
  expect(rows).toEqual([
    ['North', '60000', undefined, 7, '55000', ['Playground', 'Benches']],
    ['South', '50000', undefined, 6, '25000', ['Garden', 'Book boxes']],
    ['Town-wide', '130000', '30000', 12, '115000', ['Skate park', 'Night bus']],
  ]);
  expect(run('count', shape, ...REGULATION).stdout).toMatch(
    /^Three pots\n\nPot .*\n.*\n.*\n.*\nTotal +25 +6\/9 +210,000 +30,000 +195,000 +30,000 +15,000\n\nVoters +14,/,
  );
});

describe('one vote', () => {
  const tables = tablesOf('column-for-each-level');
  beforeAll(() => void run('convert', ...tables, '-o', 'vote/'));

  it('counted as one pot gets a warning, which an answer ends', () => {
    const flags = [...tables, '--budget', '210000', '-o', 'one.pb'];
    expect(run('convert', ...flags).stderr).toMatch(
      /"District" these tables look like several pots.*--output FOLDER/,
    );
    expect(run('convert', ...flags, '--one-pot').stderr).not.toContain('several pots');
    expect(refusal('convert', ...flags, '--column', 'projects:District=pot')).toContain(
      '--output FOLDER/',
    );
  });

  it('is not written beside a file that would be counted with it', () => {
    run('convert', ...tables, '-o', 'again/');
    run('convert', ...tables, '-o', 'again/');
    save('again/east.pb', load('again/north.pb'));
    expect(refusal('convert', ...tables, '-o', 'again/')).toContain(
      'east.pb is no pot of this vote',
    );
  });

  it('passes money along a chain, and not round a circle', () => {
    const chain = {
      rule: 'greedy',
      minSupporters: 3,
      leftoverTo: 'Town-wide',
      pots: { North: { leftoverTo: 'south' } },
    };
    const pots = counted('vote', ...under(chain));
    expect(pots.South.receivedFrom).toEqual([{ pot: 'North', amount: '5000' }]);
    expect(pots['Town-wide'].receivedFrom).toEqual([{ pot: 'South', amount: pots.South.left }]);
    expect(
      refusal('count', 'vote', ...under({ ...chain, pots: { 'Town*': { leftoverTo: 'North' } } })),
    ).toMatch(/circle: "North" → "Town-wide" → "North"/);
  });

  it('refuses a pot that is not there, and a receiver without its senders', () => {
    expect(refusal('count', 'vote', ...under({ pots: { Suoth: { rule: 'greedy' } } }))).toContain(
      'there is no pot "Suoth"',
    );
    expect(refusal('count', 'vote', '--leftover-to', 'Town')).toContain(
      'the pots are "North", "South", "Town-wide"',
    );
    expect(refusal('count', 'vote/town-wide.pb', ...REGULATION)).toContain(
      'cannot be counted without them',
    );
    expect(
      refusal('count', 'vote/north.pb', 'vote/town-wide.pb', '--leftover-to', 'Town-wide'),
    ).toContain('only 2 of its 3');
    expect(refusal('count', 'vote', ...under({ pots: { South: { minSuporters: 2 } } }))).toMatch(
      /own.json:4: .*minSuporters/,
    );
    expect(counted('vote/south.pb', ...REGULATION).South.settings.minSupporters).toBe('2');
  });

  it('lets a pot have another rule, and a flag overrule all pots', () => {
    const regulation = under({
      rule: 'mes',
      completion: 'add1',
      reserve: '50%',
      pots: { '*th': { rule: 'greedy', minScore: 2 }, South: { reserve: null } },
    });
    const { North, South, 'Town-wide': town } = counted('vote', ...regulation);
    expect([North, South, town].map(({ settings: { rule, reserve } }) => [rule, reserve])).toEqual([
      ['greedy', '0.5'],
      ['greedy', undefined],
      ['mes', '0.5'],
    ]);
    const other = Object.values(counted('vote', ...regulation, '--rule', 'mes'));
    expect(other.map(({ rule, standing }) => [rule, standing])).toEqual(
      Array(3).fill(['mes', 'what-if']),
    );
  });

  it('takes the receiver and other money after the vote, without departing from its regulation', () => {
    const flags = [...under({ rule: 'greedy' }), '--leftover-to', 'South', '--outside', '2'];
    run('publish', 'vote', ...flags, '-o', 'later');
    const { pots, totals } = JSON.parse(load('later/result.json'));
    expect(pots.map(({ standing }) => standing)).toEqual(['new', 'new', 'new']);
    expect([pots[2].outside, totals.fromOutside, pots[1].receivedFrom.length]).toEqual([
      ['2'],
      '45000',
      2,
    ]);
    expect(verdicts('later', '--settings', 'later/regulation.json')).toEqual(
      Array(3).fill('matches'),
    );
    expect(counted('later', '--preset', 'file')['Town-wide'].outside).toEqual(['2']);
  });

  it('names a project by its pot where ids repeat', () => {
    run('convert', ...tablesOf('sheets-for-each-pot'), '-o', 'sheets/');
    expect(refusal('count', 'sheets', '--outside', '3')).toContain('write it as "North:3"');
    const gone = Object.values(counted('sheets', '--withdraw', 'South:1')).map(
      ({ projects }) => projects[0].withdrawn,
    );
    expect(gone).toEqual([false, true, false]);
  });

  it('goes through every command, with a line for each file', () => {
    run('count', 'vote', ...REGULATION, '-o', 'results/');
    for (const [command, ...flags] of [
      ['count'],
      ['verify'],
      ['audit'],
      ['audit', '--official'],
      ['compare'],
      ['explain'],
      ['validate'],
    ]) {
      const lines = pb(command, 'results', ...REGULATION, ...flags, '--json').json();
      expect(lines.map(({ file, error }) => error ?? file)).toEqual(
        ['north', 'south', 'town-wide'].map((name) => join('results', `${name}.pb`)),
      );
    }
    expect(verdicts('results')).toEqual(Array(3).fill('matches'));
    expect(counted('results', ...REGULATION)['Town-wide'].budget).toBe('130000');
    expect(run('explain', 'vote', ...REGULATION, '--project', '2').stdout).toMatch(
      /^Town-wide: .*60,000/s,
    );
    run('report', 'vote', ...REGULATION, '--pot', 'town-wide', '-o', 'town.html');
    expect(text('town.html')).toContain('30,000 received');
    expect(run('merge', 'results').stdout).toMatch(/num_votes;14\nbudget;210000/);
    expect(
      run('compare', 'vote', ...REGULATION, '--merge', '--json').json()[0].outcomes[1].cost,
    ).toBe('195000');
  });

  it('has one site, whose ballots cannot be joined and still verify', () => {
    run('publish', 'vote', ...REGULATION, '--lang', 'en,pl', '-o', 'site');
    expect(text('site/index.html')).toMatch(
      /14 residents voted, and 6 of 9 .* Total 25 6\/9 210,000 30,000 195,000 30,000 15,000/,
    );
    expect(text('site/protocol.html')).toMatch(
      /those who marked a project in it.*In South: .*at least 2 .*5,000 from North; 25,000 from South/,
    );
    for (const page of ['index', 'method', 'rounds', 'comparison', 'audit', 'share', 'projects/4'])
      expect(existsSync(join(folder, `site/pl/pots/north/${page}.html`))).toBe(true);
    expect(load('site/pots/north/election.pb')).toMatch(
      /\nvoter_id;vote\n1;4\n2;4,5\n3;4,5\n4;4,6\n5;4,6\n6;5\n7;5\n$/,
    );
    expect(load('site/pots/north/election.pb')).not.toContain('part_of_vote');
    expect(verdicts('site', '--settings', 'site/regulation.json')).toEqual(
      Array(3).fill('matches'),
    );
    expect(run('count', 'site', '--preset', 'file').stdout).toMatch(
      /Ballots +25 valid ones in 3 pots/,
    );

    save(
      'site/pots/north/election.pb',
      load('site/pots/north/election.pb').replace('5;15000', '5;20000'),
    );
    expect(pb('verify', 'site')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('records a budget of 130,000, but the recount'),
    });
  });
});

describe('ballots across pots', () => {
  const tables = () => [
    save(
      'p.csv',
      'id,title,cost,district\nt1,Bus,10,Town\nt2,Park,10,Town\nn1,Bench,5,North\nn2,Tree,5,North\ns1,Mural,5,South\n',
    ),
    save('b.csv', 'district,budget\nTown,10\nNorth,5\nSouth,5\n'),
    save(
      'v.csv',
      'voter_id,home,vote\na,North,"t1,n1"\nb,North,t1\nc,South,"t2,n1,s1"\nd,South,s1\ne,North,"t1,t2,n2"\nf,North,\n',
    ),
  ];
  const district = { oneDistrict: true, pots: { Town: { oneDistrict: false } } };
  const limited = { limits: ['max_length=1'], beyondLimits: 'set-aside' };
  it.each([
    [{}, [3, {}], [2, {}], [4, {}]],
    [{ potVoters: 'all' }, [6, {}], [6, {}], [6, {}]],
    [{ potVoters: 'column:home' }, [4, { 'other-pot': 1 }], [2, {}], [6, {}]],
    [district, [2, { 'several-districts': 1 }], [1, { 'several-districts': 1 }], [4, {}]],
    [
      { ...district, faultyPart: 'voids-ballot' },
      [2, { 'several-districts': 1 }],
      [1, { 'several-districts': 1 }],
      [3, { 'faulty-part': 1 }],
    ],
    [{ pots: { Town: { requiredPart: true } } }, [3, {}], [1, { 'missing-part': 1 }], [4, {}]],
    [limited, [3, {}], [2, {}], [3, { 'beyond-limits': 1 }]],
    [
      { ...limited, faultyPart: 'voids-ballot', potVoters: 'all' },
      [5, { 'faulty-part': 1 }],
      [5, {}],
      [5, { 'beyond-limits': 1 }],
    ],
  ])('%j', (settings, ...expected) => {
    const ballots = (...args) =>
      Object.values(counted(...args)).map(({ voters, ballots: own }) => [voters, own.setAside]);
    for (const name of ['plain', 'ruled', 'across'])
      rmSync(join(folder, name), { recursive: true, force: true });
    run('convert', ...tables(), '-o', 'plain/');
    expect(ballots('plain', ...under(settings))).toEqual(expected);
    run('convert', ...tables(), ...under(settings), '-o', 'ruled/');
    expect(ballots('ruled', ...under(settings))).toEqual(expected);
    run('publish', 'plain', ...under(settings), '--no-margins', '-o', 'across');
    expect(ballots('across', ...under(settings))).toEqual(expected);
    expect(verdicts('across', '--settings', 'across/regulation.json')).toEqual(
      Array(3).fill('matches'),
    );
  });
});

const CITIES = join(process.env.PB_CORPUS ?? '', '../cities');
describe.runIf(existsSync(CITIES))('a city’s one export gives its official winners', () => {
  it.each([
    ['Lodz_2023', 'lodz-2023', { Łódź: '7000000' }, '605325'],
    ['Czestochowa_2024', 'czestochowa-2024', { Kiedrzyn: '194431' }, '41845'],
    ['Gdynia_2024', 'gdynia-2024', {}, undefined],
  ])(
    '%s',
    (city, name, budgets, received) => {
      const { tables, winners } = cityExport(join(CITIES, city), budgets);
      const regulation = ['--settings', at(`examples/regulations/${name}.json`)];
      run(
        'convert',
        ...Object.entries(tables).map(([file, rows]) => save(file, rows)),
        '-o',
        `${name}/`,
      );
      for (const vote of [name, join(CITIES, city)]) {
        const pots = Object.values(counted(vote, ...regulation));
        expect(Object.fromEntries(pots.map((pot) => [pot.pot, pot.winners.sort()]))).toEqual(
          winners,
        );
        expect(pots.find((pot) => pot.received)?.received).toBe(received);
      }
      if (name !== 'lodz-2023') return;
      run('publish', name, ...regulation, '--no-margins', '-o', 'lodz');
      expect(text('lodz/index.html')).toContain('73,099 residents voted, and 245 of 799 projects');
      expect(statSync(join(folder, 'lodz/index.html')).size).toBeLessThan(300_000);
      expect(verdicts('lodz', '--settings', 'lodz/regulation.json')).toEqual(
        Array(37).fill('matches'),
      );
    },
    180_000,
  );
});
