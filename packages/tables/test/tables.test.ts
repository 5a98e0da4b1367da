import { readFileSync } from 'node:fs';
import { createElection, PbError, toMoney } from '@pb/model';
import { parsePabulib, validatePabulib, writePabulib } from '@pb/pabulib-io';
import { equalShares } from '@pb/rule-mes';
import { forAll, smallElections } from '@pb/testing';
import { corpus } from '@pb/testing/node';
import fc from 'fast-check';
import { strFromU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { electionSheets, electionToJson, importElection, toCsv, toXlsx } from '../src/index.js';

const file = (name, content) => ({
  name,
  bytes: typeof content === 'string' ? Buffer.from(content) : content,
});
const PROJECTS = 'Budget 2026\n\nID;Title;Cost\n007;Park;1 500,50\nb;Pool;2000\n';
const fromCsv = (ballots, options = {}, projects = PROJECTS) =>
  importElection([file('b.csv', ballots), file('p.csv', projects)], {
    budget: '3 000',
    ...options,
  });
const votesOf = (election) =>
  `${election.ballotType} ${writePabulib(election).split('VOTES\n')[1].trim().replaceAll('\n', ' ')}`;

it.each([
  [
    'list',
    'Voter ID,Vote,age\nx,"007, b",30\ny,,41\n',
    {},
    'approval voter_id;vote;age x;007,b;30 y;;41',
  ],
  [
    'numbered choices',
    'id,choice 1,choice 2\nx,b,007\ny,b,\n',
    {},
    'approval voter_id;vote x;b,007 y;b',
  ],
  ['long with marks', 'id,project,vote\nx,b,1\nx,007,no\n', {}, 'approval voter_id;vote x;b'],
  ['quoted list', '"vote","id"\n"007,b","x"\n', {}, 'approval voter_id;vote x;007,b'],
  ['list without ids', 'vote\n007,b\nb\n', {}, 'approval voter_id;vote 2;007,b 3;b'],
  [
    'list with points',
    'sep=,\r\nid,projects,points\r\nx,007;b,"1,5;2"\r\n',
    {},
    'scoring voter_id;vote;points x;007,b;1.5,2',
  ],
  ['list of rankings', 'id\tranking\nx\tb,007\n', {}, 'ordinal voter_id;vote x;b,007'],
  [
    'wide',
    'voter;007;Pool;age\nx;X;1;30\ny;0;;41\n',
    {},
    'approval voter_id;vote;age x;007,b;30 y;;41',
  ],
  [
    'wide with points',
    '007;b\n2,5;0\n',
    { ballotType: 'cumulative' },
    'cumulative voter_id;vote;points 2;007;2.5',
  ],
  [
    'wide with ranks',
    'id,007,b\nx,2,1\n',
    { ballotType: 'ordinal' },
    'ordinal voter_id;vote x;b,007',
  ],
  [
    'long',
    'voter_id,project_id,age\nx,007,30\ny,,41\nx,b,30\n',
    {},
    'approval voter_id;vote;age x;007,b;30 y;;41',
  ],
  [
    'long with points',
    'voter,project,points\nx,007,3\nx,b,1\n',
    {},
    'scoring voter_id;vote;points x;007,b;3,1',
  ],
  ['long with ranks', 'voter,project,rank\nx,007,10\nx,b,9\n', {}, 'ordinal voter_id;vote x;b,007'],
])('ballots as %s make a valid file', async (_, ballots, options, votes) => {
  const election = await fromCsv(ballots, options);
  expect(votesOf(election)).toBe(votes);
  expect(election.projects.map(({ id, name, cost }) => `${id} ${name} ${cost}`)).toEqual([
    '007 Park 1500.5',
    'b Pool 2000',
  ]);
  expect(validatePabulib(writePabulib(election)).errors).toEqual([]);
});

it.each([
  ['id,vote\nx,b\n\ny,7\n', {}, 'b.csv:4: the ballot names the unknown project "7"'],
  ['id,vote\nx,b\nx,b\n', {}, 'b.csv:3: the voter id "x" is used already on line 2'],
  ['id,vote\nx,007,b\n', {}, 'b.csv:2: this row has 3 cells'],
  ['id,vote\nx,"b\ny,b\n', {}, 'b.csv:2: this row opens a quotation mark that is never closed'],
  ['id,007,b\nx,3,1\n', {}, 'b.csv:2: "3" in the column "007" is no mark'],
  ['id,007,b\nx,1,1\n', { ballotType: 'ordinal' }, 'b.csv:2: two projects have the rank 1'],
  ['id,007,b\nx,-1,1\n', { ballotType: 'scoring' }, 'must not be negative'],
  ['id,007,bb\nx,1,1\n', {}, 'b.csv:1: there is no column for project "b"'],
  ['id,007,b,c\nx,1,1,1\n', {}, 'b.csv:1: the column "c" looks like votes'],
  ['id,vote\nx,b\ny\n', {}, 'b.csv:3: this row has 1 cell'],
  ['id,007,b\nx,1,0\nTotal,2,0\n', {}, 'b.csv:3: this row seems to hold totals'],
  ['id,vote\n', {}, 'there are no voters'],
  ['id,vote\nx,b\n', { budget: undefined }, 'give it with --budget'],
  ['id,vote\nx,b\n', { budget: '3,000' }, 'can be read as'],
  ['lorem ipsum\n', {}, 'there is no table of ballots'],
])('%j %j is refused: %s', (ballots, options, message) =>
  expect(fromCsv(ballots, options)).rejects.toThrow(message),
);

it('a budget that is given in two ways is not settled in silence', async () => {
  const warnings = [];
  const onWarning = ({ message }) => warnings.push(message);
  const { budget } = await fromCsv('id,vote\nx,b\n', { meta: { Budget: '5' }, onWarning });
  expect(String(budget)).toBe('3000');
  expect(warnings).toContain('budget is given as "5" and as "3 000"; the second is taken');
});

it('an ambiguous cost is refused on its line', () =>
  expect(fromCsv('id,vote\nx,b\n', {}, PROJECTS.replace('2000', '2.000'))).rejects.toThrow(
    'p.csv:5: the cost "2.000" can be read as',
  ));

describe('a workbook', () => {
  const projects = {
    name: 'P',
    rows: [
      ['id', 'cost'],
      [1, toMoney('1.075')],
      [2, 0.1 + 0.2],
      [20, '5,5'],
    ],
  };
  const workbook = async (vote) => [
    file(
      'w.xlsx',
      await toXlsx([
        {
          name: 'B',
          rows: [
            ['id', 'vote'],
            [1, vote],
          ],
        },
        projects,
      ]),
    ),
  ];

  it('has numbers that mean what they show', async () => {
    const election = await importElection(await workbook(20), { budget: '7' });
    expect(election.projects.map(({ id, cost }) => `${id} ${cost}`)).toEqual([
      '1 1.075',
      '2 0.3',
      '20 5.5',
    ]);
  });

  it('is refused if it has made a number of a list', async () => {
    await expect(importElection(await workbook(1.2), { budget: '7' })).rejects.toThrow(
      'w.xlsx, sheet B:2: the list is the number 1.2',
    );
  });

  it('is refused if it is damaged, or unpacks beyond the limit', async () => {
    const [{ bytes }] = await workbook(1);
    await expect(importElection([file('w.xlsx', bytes.subarray(0, 900))])).rejects.toThrow(
      'damaged',
    );
    const zip = zipSync({ 'sheet.xml': new Uint8Array(2 ** 28 + 1) }, { level: 1 });
    await expect(importElection([file('w.xlsx', zip)])).rejects.toThrow('limit of 256 MiB');
  });
});

it('a formula stays text in CSV and XLSX', async () => {
  const rows = [
    ['name', 'x'],
    ['=1+1 <b>Park</b>', '-87.6'],
  ];
  expect(toCsv(rows)).toBe(`name,x\n"'=1+1 <b>Park</b>",-87.6\n`);
  const xml = Object.values(unzipSync(await toXlsx([{ name: 'S', rows }])))
    .map((part) => strFromU8(part))
    .join('');
  expect(xml).toContain('=1+1 &lt;b&gt;Park&lt;/b&gt;');
  expect(xml).not.toContain('<f>');
});

const EXPORTS = {
  xlsx: async (election) => [file('e.xlsx', await toXlsx(electionSheets(election)))],
  csv: async (election) =>
    electionSheets(election).map(({ name, rows }) => file(`${name}.csv`, toCsv(rows))),
  json: async (election) => [file('e.json', electionToJson(election))],
};
const meta = Object.fromEntries(
  ['description', 'country', 'unit', 'instance', 'rule', 'date_begin', 'date_end'].map((key) => [
    key,
    key,
  ]),
);

it.each(Object.keys(EXPORTS))('an election written as %s reads back the same', (format) => {
  const names = fc.string({ unit: fc.constantFrom(...'aż=+-@\'";, \n<&1'), minLength: 1 });
  const costs = fc.constantFrom('1.075', '12', '0.5', '100000000000000001');
  return forAll(
    fc.tuple(smallElections(), names, costs),
    async ([input, name, cost]) => {
      const election = createElection({
        ...input,
        meta,
        projects: input.projects.map((p, k) => (k ? p : { ...p, name, cost })),
      });
      expect(writePabulib(await importElection(await EXPORTS[format](election)))).toBe(
        writePabulib(election),
      );
    },
    100,
  );
});

it('mutated tables give an election or an error of ours', async () => {
  const edits = fc.array(
    fc.tuple(
      fc.nat(70),
      fc.nat(4),
      fc.string({ unit: fc.constantFrom(...';,"\n\t-.0x '), maxLength: 2 }),
    ),
    { maxLength: 3 },
  );
  const mutated = (text, changes) =>
    changes.reduce((t, [at, cut, added]) => t.slice(0, at) + added + t.slice(at + cut), text);
  const ballots = fc.constantFrom(
    'id,vote,points\nx,"007,b","1,2"\n',
    'id;007;b\nx;1;x\n',
    'voter,project,rank\nx,007,1\nx,b,2\n',
  );
  await forAll(
    fc.tuple(ballots, edits, edits),
    async ([text, first, second]) => {
      const result = await fromCsv(mutated(text, first), {}, mutated(PROJECTS, second)).catch(
        (error) => error,
      );
      if (result instanceof Error) expect(result).toBeInstanceOf(PbError);
      else expect(result.voters.count).toBeGreaterThan(0);
    },
    1500,
  );
});

it.each(
  corpus().filter(({ file }) =>
    /Wieliczka|Krakow_2022|Zurich|Murcki|Stanford|Amsterdam/.test(file),
  ),
)('$file has the same winners after XLSX', async ({ path, add1u }) => {
  const election = await importElection(await EXPORTS.xlsx(parsePabulib(readFileSync(path))));
  expect([...equalShares(election).winners].sort().join()).toBe(add1u);
});
