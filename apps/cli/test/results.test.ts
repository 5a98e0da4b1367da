// Counts on which outputs can disagree, each with its right result.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { corpus } from '@pb/testing/node';
import { describe, expect, it } from 'vitest';
import { at, caseOf, one, text } from './cases.js';
import { load, pb, save } from './pb.js';

function publish(site, ...args) {
  const { status, stderr } = pb('publish', ...args, '--output', site);
  expect(status, stderr).toBe(0);
  return JSON.parse(load(`${site}/result.json`));
}

const verdictOn = (site) =>
  one('verify', `${site}/election.pb`, '--settings', `${site}/regulation.json`).verdict;

describe.runIf(corpus().length > 0)('real elections', () => {
  it('a reserve’s project is funded on every page about Piątkowo', () => {
    const { path } = corpus().find(({ file }) => /Poznan_2025_3_.*large/.test(file));
    const { totals, voters, winners, cost, left } = publish('piatkowo', path);
    expect([winners.length, cost, left]).toEqual([1, '420000', '720000']);
    expect([totals.funded, totals.spent, voters - totals.votersServed]).toEqual([
      2,
      '1140000',
      679,
    ]);
    expect(text('piatkowo/index.html')).toMatch(/Funded 2 .* Spent 1,140,000 PLN .* served 76\.7%/);
    for (const page of ['protocol', 'method'])
      expect(text(`piatkowo/${page}.html`)).toMatch(
        /Funded 2 of .* Spent 1,140,000 PLN of .* Left 0 PLN/,
      );
    expect(text('piatkowo/comparison.html')).toMatch(
      /funded 2 \d+ Spent 1,140,000 PLN .* nothing 679 /,
    );
    expect(text('piatkowo/audit.html')).toMatch(/Holds No further project fits/);
    for (const flags of [['--preset', 'file'], ['--official']])
      expect(one('audit', path, ...flags)).toMatchObject({
        spent: '1140000',
        axioms: { exhaustiveness: { verdict: 'holds' } },
      });
    expect(one('compare', path).outcomes.at(-1)).toMatchObject({
      spent: '1140000',
      votersWithNothing: 679,
    });
  });

  const gdynia = join(process.env.PB_CORPUS ?? '', '../cities/Gdynia_2024');
  it.runIf(existsSync(gdynia))('a prize in Gdynia is funded from other money', () => {
    const path = join(
      gdynia,
      readdirSync(gdynia).find((name) => name.endsWith('Babie_Doly__small.pb')),
    );
    const { projects, outside } = publish('gdynia', path);
    const prize = projects.find(({ status }) => status === 'outside');
    const [address] = load('gdynia/index.html').match(
      new RegExp(`projects/${prize.id.replaceAll('/', '-')}_\\w+\\.html`),
    );
    const page = text(`gdynia/${address}`);
    expect([outside, prize.granted, prize.fromBudget]).toEqual([[prize.id], prize.cost, '0']);
    expect(page).toMatch(/Funded from other money It is funded/);
    expect(page).not.toMatch(/It lost|Lost/);
    expect(one('count', path, '--budget', '1').outside).toBeUndefined();
  });
});

it('a tie decides who gets the reserve', () => {
  expect(one('count', ...caseOf('reserve-tie'), '--all-ties')).toMatchObject({
    winners: ['a'],
    outcomes: [
      ['a', 'b'],
      ['a', 'c'],
    ],
    leftovers: ['b', 'c'].map((project) => ({ project, status: 'reserve' })),
    projects: [
      ['funded', '60'],
      ['reserve', '50'],
      ['lost', '0'],
    ].map(([status, granted]) => ({ status, granted })),
  });
  expect(pb('count', ...caseOf('reserve-tie'), '--all-ties').stdout).toContain(
    'a tie decides who gets the reserve',
  );
  expect(one('explain', ...caseOf('reserve-tie'), '--voter', '1').ballot[1]).toMatchObject({
    funded: true,
    status: 'reserve',
  });
});

it('weighted rows are 7 voters everywhere', () => {
  expect(publish('weights', ...caseOf('weights'))).toMatchObject({
    voters: 7,
    weights: { column: 'n', rows: 3 },
  });
  expect(verdictOn('weights')).toBe('matches');
  expect(text('weights/index.html')).toMatch(/1 project 6 2 projects 1/);
  const meta = [
    'description=A',
    'country=Poland',
    'unit=A',
    'instance=1',
    'date_begin=2026',
    'date_end=2026',
  ];
  for (const command of ['count', 'convert'])
    for (const format of ['pb', 'pabulib']) {
      const flags = ['--format', format, ...meta.flatMap((pair) => ['--meta', pair])];
      const { stdout } = pb(command, ...caseOf('weights'), ...flags);
      expect(stdout).toContain('num_votes;7');
      for (const again of [[], caseOf('weights').slice(1)])
        expect(one('count', save('weighted.pb', stdout), ...again)).toMatchObject({
          voters: 7,
          weights: { rows: 3 },
        });
    }
});

it('a second pass is measured and audited without the caps', () => {
  const { outcomes } = one('compare', ...caseOf('second-pass'));
  expect(outcomes.map(({ normalisedUtility }) => normalisedUtility)).toEqual(['1/1', '1/1']);
  publish('second', ...caseOf('second-pass'));
  for (const told of [
    pb('audit', ...caseOf('second-pass')).stdout.replaceAll('\n', ' '),
    text('second/audit.html'),
  ]) {
    expect(told).toContain('The second pass went beyond the cap on category x');
    expect(told).not.toContain('keep to any caps');
  }
});

it('money that is received stays on record', () => {
  const regulation = ['--settings', at('leftover/regulation.json')];
  pb(
    'count',
    at('leftover/district.pb'),
    '--leftover-to',
    at('leftover/city.pb'),
    ...regulation,
    '-o',
    'city.pb',
  );
  expect(one('verify', 'city.pb', ...regulation).verdict).toBe('matches');
  pb('convert', 'city.pb', '-o', 'city.xlsx');
  pb('convert', 'city.xlsx', '-o', 'again.pb');
  expect(publish('leftover', 'again.pb', ...regulation)).toMatchObject({
    budget: '140',
    received: '40',
    receivedFrom: [{ pot: 'district', amount: '40' }],
  });
  for (const page of ['index', 'protocol'])
    expect(text(`leftover/${page}.html`)).toContain(
      '100 of its own and 40 received: 40 from district',
    );
  expect(verdictOn('leftover')).toBe('matches');
  expect(one('count', 'city.pb', '--budget', '120')).not.toHaveProperty('received');
});

describe('a ballot that is left out of the tables was cast', () => {
  const projects = at('void-paper-ballot/projects.csv');
  const ballotsAfter = (ballots, ...flags) => {
    const { status, stderr } = pb(
      'convert',
      projects,
      ballots,
      '--budget',
      '100',
      ...flags,
      '-o',
      'void.pb',
    );
    expect(status, stderr).toBe(0);
    return one('count', 'void.pb').ballots;
  };

  it('and the protocol says why', () => {
    const ballots = { cast: 5, valid: 4, blank: 0, setAside: { filtered: 1 } };
    expect(ballotsAfter(at('void-paper-ballot/ballots.csv'), '--where', 'status!=invalid')).toEqual(
      ballots,
    );
    expect(publish('void', 'void.pb').ballots).toEqual(ballots);
    expect(text('void/protocol.html')).toMatch(/Cast 5 Valid 4 .* Set aside 1 \(1 filtered out\)/);
    expect(one('count', 'void/election.pb').ballots).toEqual(ballots);
  });

  it.each([
    [
      'a skipped one',
      'voter_id,vote\n1,1\n2,9\n3,2\n4,3\n',
      ['--skip-row', 'rows:3'],
      { skipped: 1 },
    ],
    [
      'no skipped note',
      'voter_id,vote\n1,1\n2,2\n3,2\nChecked by the clerk,\n',
      ['--skip-row', 'rows:5'],
      {},
    ],
    [
      'a voter with several rows',
      'voter_id,project,ok\n1,1,y\n1,2,y\n2,1,n\n2,3,n\n3,2,y\n3,3,n\n',
      ['--where', 'ok=y'],
      { filtered: 1 },
    ],
    [
      'a row of many',
      'vote,voters,ok\n"1,2",4,y\n2,3,n\n3,1,y\n',
      ['--where', 'ok=y', '--column', 'voters=count'],
      { filtered: 3 },
    ],
  ])('%s', (_, rows, flags, setAside) =>
    expect(ballotsAfter(save('rows.csv', rows), ...flags).setAside).toEqual(setAside),
  );

  it('as a fault that was allowed stays on record', () => {
    ballotsAfter(
      save('rows.csv', 'voter_id,vote\n1,1\n2,"2,9"\n3,2\n4,3\n'),
      '--allow',
      'unknown-projects',
    );
    expect(publish('allowed', 'void.pb').allowed).toEqual(['unknown-projects']);
    expect(text('allowed/protocol.html')).toContain('votes for unknown projects were left out');
    expect(one('count', 'allowed/election.pb').allowed).toEqual(['unknown-projects']);
  });
});

it('caps that end Add1 are told as that, with a warning', () => {
  const { stdout, stderr } = pb('count', ...caseOf('caps-fill-budget'));
  expect(stdout).toContain('(no other project may be funded)');
  expect(stderr).toMatch(/The caps, and not the budget.* pots/);
  expect(one('count', ...caseOf('caps-fill-budget')).winners).toEqual(['Nbig', 'Sbig']);
  expect(one('count', caseOf('caps-fill-budget')[0]).warnings).toEqual([]);
});

it('a Polish site keeps the town’s words, and has none of ours in English', () => {
  const election = save(
    'money.pb',
    'META\nbudget;100\nPROJECTS\nproject_id;cost;category\na;60;Money\nb;30;sport\nc;30;sport\nd;5;\nVOTES\nvoter_id;vote\n1;a,b\n2;b,c,d\n',
  );
  publish(
    'pl',
    election,
    '--lang',
    'pl',
    '--cap',
    'category:sport=40',
    '--limit',
    'max_length=3',
    '--rule',
    'mes',
  );
  const pages = ['index', 'method', 'comparison', 'check', 'protocol', 'projects/c'].map((page) =>
    text(`pl/${page}.html`),
  );
  for (const page of [pages[0], pages[2]]) expect(page).toContain('Money');
  expect(pages.join()).not.toMatch(
    /Pieniądze|lower-cost|supporters|category|max_length|add1u|exhaustive|\(none\)/,
  );
  expect(pages[5]).toContain('kategoria sport');
});
