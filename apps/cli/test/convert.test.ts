import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ballotOf } from '@pb/model';
import { parsePabulib } from '@pb/pabulib-io';
import { corpus } from '@pb/testing/node';
import { describe, expect, it } from 'vitest';
import { exportsOf, PERSONAL } from '../../../packages/tables/test/platforms.js';
import { load, pb, pbWith, save, town } from './pb.js';

const EXPORTS = fileURLToPath(new URL('../../../packages/tables/test/exports', import.meta.url));
const TITLES = ['Playground', 'Trees, benches and bins', 'Bike racks', 'Library corner', 'Mural'];
const BALLOTS = ['1,2', '1,3', '1,2,5', '2,3', '2,4', '3,4,5', '1,2', '2,3,5'];

const convertFolder = (name, ...flags) =>
  pb(
    'convert',
    ...readdirSync(join(EXPORTS, name)).map((file) => join(EXPORTS, name, file)),
    '--budget',
    '100000',
    ...flags,
  );

/** Each ballot as the places of its projects among `TITLES`. */
function ballotsIn(text) {
  const election = parsePabulib(text);
  const places = new Map(election.projects.map(({ id, name }) => [id, TITLES.indexOf(name) + 1]));
  return Array.from({ length: election.voters.count }, (_, voter) => {
    const own = ballotOf(election, voter).map(({ project }) => places.get(project));
    return (election.ballotType === 'ordinal' ? own : own.sort()).join();
  });
}

const cases = readFileSync(join(EXPORTS, 'expected.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

it.each(cases)('$case: $expect', ({ case: name, expect: expected, options, mentions }) => {
  const flags = options?.split(' ') ?? [];
  const { status, stdout, stderr } = convertFolder(name, ...flags);
  const said = (kind) =>
    stderr
      .split('\n')
      .filter((line) => line.startsWith(kind))
      .join('\n');
  if (expected.endsWith('refuse') && !expected.startsWith('warn')) {
    expect([status, stdout]).toEqual([2, '']);
    expect(said('error')).toMatch(new RegExp(mentions ?? 'quotation marks'));
  } else if (mentions) expect(said('warning')).toMatch(new RegExp(`(${mentions}).*--[a-z]`));
  else {
    expect(status, stderr).toBe(0);
    const { projects, ballotType } = parsePabulib(stdout);
    expect(projects.map(({ name: title, cost }) => `${title} ${cost}`)).toEqual(
      [50000, 30000, 20000, 40000, 10000].map((cost, k) => `${TITLES[k]} ${cost}`),
    );
    expect([ballotType, ballotsIn(stdout)]).toEqual([flags[1] ?? 'approval', BALLOTS]);
    expect(stdout).not.toMatch(/@|\d+\.\d+\.\d+\.\d+|access|token|authentication/i);
  }
});

describe('the mapping', () => {
  const projects = save(
    'p.csv',
    `Nr;Nazwa;Koszt\n${TITLES.map((title, k) => `${k + 1};${title};10 000 zł`).join('\n')}`,
  );
  const convert = (name, text, ...flags) =>
    pb('convert', projects, save(name, text), '--budget', '30000', ...flags);
  const SHEET = 'Karta;Głosy;Ile;Stan\n1;1,2;2;ok\n2;3;1;zła\n3;4,5;1;ok\n';

  it('is printed with what became of every row, and a dry run writes nothing', () => {
    const { status, stdout, stderr } = convertFolder(
      'totals-row',
      '--vote-type',
      'cumulative',
      '--dry-run',
    );
    expect([status, stdout]).toEqual([0, '']);
    expect(stderr).toMatch(/cumulative ballots; a column for each project/);
    expect(stderr).toMatch(/9 rows read: 8 ballots; set aside: 1 with totals \(line 10\)/);
  });

  it('is overruled by flags, saved, and holds for a later file with other rows', () => {
    const flags = ['--column', 'Ile=count', '--where', 'Stan=ok', '--skip-row', 'may:4'];
    const first = convert('may.csv', SHEET, ...flags, '--save-mapping', 'town.json');
    expect(ballotsIn(first.stdout)).toEqual(['1,2', '1,2']);
    expect(convert('may.csv', SHEET, '--mapping', 'town.json').stdout).toBe(first.stdout);
    const later = convert('june.csv', `${SHEET}4;2;1;ok\n`, '--mapping', 'town.json');
    expect(ballotsIn(later.stdout)).toEqual(['1,2', '1,2', '4,5', '2']);
    save('typo.json', load('town.json').replace('"where"', '"were"'));
    expect(convert('may.csv', SHEET, '--mapping', 'typo.json').stderr).toMatch(
      /typo\.json: .*unknown key "were"/,
    );
  });

  it.each([
    [['--column', 'Nope=vote'], /no table has a column "Nope"/],
    [['--column', 'Ile=weight'], /a role must be one of/],
    [['--where', 'Nope=1'], /no table has the column of --where/],
    [['--skip-row', '2'], /needs TABLE: before it/],
    [['--skip-row', 'may:99'], /has no row on line 99/],
    [['--save-mapping', 'p.csv'], /p\.csv/],
  ])('refuses %j', (flags, message) => {
    const { status, stderr } = convert('may.csv', SHEET, ...flags);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(load('p.csv')).toMatch(/^Nr;/);
  });

  it('has all bad rows listed at once', () => {
    const { stderr } = convert('bad.csv', 'voter_id;vote\n1;1,2\n2;1,9\n3;2\n4;#N/A\n5;3\n6;8\n');
    expect([...stderr.matchAll(/^error: bad\.csv:(\d+)/gm)].map(([, line]) => line)).toEqual([
      '3',
      '5',
      '7',
    ]);
  });
});

it('no allowance makes every ballot of a .pb file blank', () => {
  const text = town.replace(/(?<=VOTES\n.*\n)[^]*/, (rows) =>
    rows.replace(/^([^;]*);[^;\n]*/gm, '$1;none'),
  );
  const { status, stderr } = pb('count', save('blank.pb', text), '--allow', 'unknown-projects');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/all of them blank/)]);
});

const wieliczka = corpus().find(({ file }) => file.startsWith('Poland_Wieliczka_2023'));

describe.each([
  ['Circleville', town, 'file'],
  ...(wieliczka
    ? [['Wieliczka', readFileSync(wieliczka.path), 'equalshares/add1-comparison']]
    : []),
])('the ballots of %s have the same winners', (name, source, preset) => {
  const election = parsePabulib(source);
  const official = election.projects.filter(({ attributes }) => attributes.selected === '1');

  it.each(Object.entries(exportsOf(election)))('as %s exports them', async (platform, write) => {
    const files = Object.entries(await write()).map(([file, content]) =>
      save(`${name}/${platform}/${file}`, content),
    );
    const flags = ['--budget', election.budget.toFixed(), '--meta', `rule=${election.meta.rule}`];
    const { status, stderr } = pb('convert', ...files, ...flags, '--output', 'exported.pb');
    expect(status, stderr).toBe(0);
    expect(load('exported.pb')).not.toMatch(PERSONAL);
    // These two have no place for a blank ballot.
    const blank = /OpenStad|Consul/.test(platform)
      ? election.ballots.offsets.filter((own, k, all) => own === all[k + 1]).length
      : 0;
    const [{ winners, voters }] = pb('count', 'exported.pb', '--preset', preset, '--json').json();
    expect([voters, winners.sort()]).toEqual([
      election.voters.count - blank,
      official.map(({ id }) => id).sort(),
    ]);
  });
});

describe('under a heap of 512 MB', () => {
  const rows = (header, count, rowOf) =>
    Buffer.concat([
      Buffer.from(`${header}\n`),
      ...Array.from({ length: Math.ceil(count / 1e5) }, (_, part) =>
        Buffer.from(
          Array.from(
            { length: Math.min(1e5, count - part * 1e5) },
            (_, k) => `${rowOf(part * 1e5 + k + 1)}\n`,
          ).join(''),
        ),
      ),
    ]);
  const few = () => rows('project_id,cost', 9, (k) => `${k},5`);
  const convert = (projects, ballots) =>
    pbWith(
      ['--max-old-space-size=512'],
      'convert',
      save('many-projects.csv', projects),
      save('many-ballots.csv', ballots),
      '--budget',
      '20',
      '--output',
      'many.pb',
    );

  it.each([
    [
      '10,000,001 voters',
      few,
      () => rows('voter_id,vote', 10_000_001, (k) => `${k},1`),
      /more voters than the limit/,
    ],
    [
      'as many with a row for each vote',
      few,
      () => rows('voter_id,project_id', 10_000_001, (k) => `${k},1`),
      /more voters than the limit/,
    ],
    [
      '200,000 projects',
      () => rows('project_id,cost', 200_000, (k) => `${k},5`),
      () => 'voter_id,vote\n1,1\n',
      /more projects than the limit/,
    ],
    [
      'a cell of 120 MB',
      few,
      () => `voter_id,vote\n1,1\n2,${'1'.repeat(120e6)}\n`,
      /many-ballots\.csv:3: .*limit/,
    ],
  ])('%s: refused with the cause', (_, projects, ballots, message) => {
    const { status, stderr } = convert(projects(), ballots());
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });

  it('a million ballots convert', () => {
    const { status } = convert(
      few(),
      rows('voter_id,vote', 1e6, (k) => `${k},"${1 + (k % 4)},${5 + (k % 5)}"`),
    );
    expect([status, load('many.pb').endsWith('\n1000000;1,5\n')]).toEqual([0, true]);
  });
});
