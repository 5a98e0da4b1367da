// Random votes, written in the shapes that cities have, and read back.
import { ballotOf } from '@pb/model';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { applyVoteMapping, proposeMapping, readTables, toCsv, toXlsx } from '../src/index.js';

const DISTRICTS = ['North', 'Old Town', 'Łąki', 'North Harbour', 'Süd'];
const THINGS = ['Benches', 'Park', 'Night bus', 'Mural', 'Garden', 'Trees', 'Lights', 'Stage'];
const csv = (name, rows) => ({ name, bytes: new TextEncoder().encode(toCsv(rows)) });

async function read(files, options = {}) {
  const tables = await readTables(files);
  return applyVoteMapping(
    tables,
    proposeMapping(tables, { hasPots: true, ...options }),
    options,
  ).vote.pots.map(({ election }) => election);
}

const votes = fc
  .record({
    sizes: fc.array(fc.integer({ min: 2, max: 7 }), { minLength: 3, maxLength: 6 }),
    idsRepeat: fc.boolean(),
    type: fc.constantFrom('approval', 'approval', 'cumulative', 'ordinal'),
    voters: fc.integer({ min: 20, max: 50 }),
    dice: fc.infiniteStream(fc.noBias(fc.nat(999))),
  })
  .map(({ sizes, idsRepeat, type, voters, dice }) => {
    const roll = (sides) => dice.next().value % sides;
    let number = 0;
    const pots = sizes.map((size, k) => ({
      name: k === 0 ? 'Town-wide' : DISTRICTS[k - 1],
      budget: 50_000 + 10_000 * roll(9),
      projects: Array.from({ length: size }, (_, at) => ({
        id: String(idsRepeat ? at + 1 : ++number),
        title: `${THINGS[at]} at ${'ABCDEF'[k]}ston`,
        cost: 1000 + 500 * roll(90),
      })),
    }));
    const marksIn = ({ projects }, least) => {
      const left = [...projects];
      return Array.from({ length: Math.min(left.length, Math.max(least, roll(4))) }, (_, rank) => ({
        ...left.splice(roll(left.length), 1)[0],
        value: type === 'cumulative' ? 1 + roll(5) : rank + 1,
      }));
    };
    const people = Array.from({ length: voters }, (_, k) => {
      const home = pots[1 + (k % (pots.length - 1))];
      const own = marksIn(home, k < 8 ? 2 : 0);
      return {
        id: 5001 + k,
        home,
        parts: new Map([
          [pots[0], marksIn(pots[0], own.length > 0 ? 0 : 1)],
          [home, own],
        ]),
      };
    });
    return { pots, people, type, idsRepeat };
  });

const projectRows = (pots) =>
  pots.flatMap(({ name, projects }) =>
    projects.map(({ id, title, cost }) => [id, title, cost, name]),
  );
const budgetRows = (pots) => pots.map(({ name, budget }) => [name, budget]);
const list = (marks, key) => marks.map((mark) => mark[key]).join();
const cellsOf = (type, marks) => [
  list(marks, 'id'),
  ...(type === 'cumulative' ? [list(marks, 'value')] : []),
];

const SHAPES = {
  'a column for each level': ({ pots, people, type }) => [
    csv('projects.csv', [['Project ID', 'Title', 'Cost', 'District'], ...projectRows(pots)]),
    csv('budgets.csv', [
      ['District', 'Budget'],
      ...budgetRows(pots),
      ['Total', pots.reduce((sum, { budget }) => sum + budget, 0)],
    ]),
    csv('ballots.csv', [
      [
        'Voter ID',
        'District',
        ...['Town-wide', 'District'].flatMap((level) => [
          `${level} projects`,
          ...(type === 'cumulative' ? [`${level} points`] : []),
        ]),
      ],
      ...people.map(({ id, home, parts }) => [
        id,
        home.name,
        ...[...parts.values()].flatMap((marks) => cellsOf(type, marks)),
      ]),
    ]),
  ],
  'a row for each vote': ({ pots, people, type, idsRepeat }) => [
    csv('pule.csv', [['Pula', 'Kwota'], ...budgetRows(pots)]),
    csv('projekty.csv', [['Nr', 'Nazwa', 'Koszt', 'Pula'], ...projectRows(pots)]),
    csv('glosy.csv', [
      [
        'Id wyborcy',
        'Projekt',
        ...(idsRepeat ? ['Pula'] : []),
        ...({ cumulative: ['Punkty'], ordinal: ['Pozycja'] }[type] ?? []),
      ],
      ...people.flatMap(({ id, parts }) =>
        [...parts].flatMap(([pot, marks]) =>
          marks.map((mark) => [
            id,
            mark.id,
            ...(idsRepeat ? [pot.name] : []),
            ...(type === 'approval' ? [] : [mark.value]),
          ]),
        ),
      ),
    ]),
  ],
  'sheets for each pot': async ({ pots, people, type }) => {
    const sheets = pots.flatMap((pot) => [
      {
        name: `${pot.name} projects`,
        rows: [['No', 'Title', 'Cost'], ...projectRows([pot]).map((row) => row.slice(0, 3))],
      },
      {
        name: `${pot.name} ballots`,
        rows: [
          ['Ballot', 'Vote', ...(type === 'cumulative' ? ['Points'] : [])],
          ...people
            .filter(({ parts }) => parts.has(pot))
            .map(({ id, parts }) => [id, ...cellsOf(type, parts.get(pot))]),
        ],
      },
    ]);
    return [
      {
        name: 'vote.xlsx',
        bytes: await toXlsx([
          { name: 'Budgets', rows: [['Pot', 'Budget'], ...budgetRows(pots)] },
          ...sheets,
        ]),
      },
    ];
  },
  'budgets in merged cells': async ({ pots, people, type }) => {
    const all = pots.flatMap(({ projects }) => projects);
    const rows = pots.flatMap(({ name, budget, projects }) =>
      projects.map(({ id, title, cost }, k) => [
        ...(k === 0 ? [name, budget] : ['', '']),
        id,
        title,
        cost,
      ]),
    );
    const cell = (mark) => mark && (type === 'approval' ? 'x' : mark.value);
    const ballots = people.map(({ id, parts }) => [
      id,
      ...all.map(({ title }) =>
        cell([...parts.values()].flat().find((mark) => mark.title === title)),
      ),
    ]);
    const parts = unzipSync(
      await toXlsx([
        {
          name: 'Projects',
          rows: [['Area', 'Budget of the area', 'No', 'Title', 'Cost'], ...rows],
        },
        { name: 'Ballots', rows: [['Ballot', ...all.map(({ title }) => title)], ...ballots] },
      ]),
    );
    let line = 2;
    const merged = pots
      .map(({ projects }) => [line, (line += projects.length) - 1])
      .flatMap(([from, to]) =>
        ['A', 'B'].map((column) => `<mergeCell ref="${column}${from}:${column}${to}"/>`),
      );
    const sheet = new TextDecoder()
      .decode(parts['xl/worksheets/sheet1.xml'])
      .replace('</sheetData>', `$&<mergeCells>${merged.join('')}</mergeCells>`);
    return [
      {
        name: 'vote.xlsx',
        bytes: zipSync({ ...parts, 'xl/worksheets/sheet1.xml': new TextEncoder().encode(sheet) }),
      },
    ];
  },
};

const shown = (type, id, value) => (type === 'cumulative' ? `${id}=${value}` : id);
const ordered = (type, marks) => (type === 'ordinal' ? marks : marks.toSorted());

it.each(Object.keys(SHAPES))('%s is read back as the same pots', async (shape) => {
  await fc.assert(
    fc.asyncProperty(votes, async (vote) => {
      const { pots, people, type } = vote;
      const elections = await read(await SHAPES[shape](vote), {
        ballotType: type === 'approval' ? undefined : type,
      });
      expect(
        elections.map((election) => ({
          name: election.meta.subunit,
          budget: election.budget.toNumber(),
          projects: election.projects.map(({ id, name, cost }) => ({
            id,
            title: name,
            cost: cost.toNumber(),
          })),
          ballots: Array.from({ length: election.voters.count }, (_, voter) => [
            Number(election.voters.id(voter)),
            ordered(
              type,
              ballotOf(election, voter).map(({ project, points }) => shown(type, project, points)),
            ),
          ]),
        })),
      ).toEqual(
        pots.map((pot) => ({
          ...pot,
          ballots: people
            .filter(({ parts }) => parts.get(pot)?.length > 0)
            .map(({ id, parts }) => [
              id,
              ordered(
                type,
                parts.get(pot).map((mark) => shown(type, mark.id, mark.value)),
              ),
            ]),
        })),
      );
    }),
    { seed: 23, numRuns: 60, endOnFailure: true },
  );
});

const PROJECTS = [
  ['id', 'title', 'cost', 'district', 'size'],
  ['a', 'Bus', 900, 'Town', ''],
  ['b', 'Park', 800, 'North', 'large'],
  ['c', 'Bench', 100, 'North', 'small'],
  ['d', 'Tree', 200, 'North', 'small'],
  ['e', 'Mural', 100, 'South', 'small'],
];
const BALLOTS = csv('ballots.csv', [
  ['voter_id', 'vote'],
  ['v1', 'a,b,c'],
  ['v2', 'a,e'],
  ['v3', 'd'],
]);
const BUDGETS = [
  ['size', 'district', 'budget'],
  ['', 'Town', 1000],
  ['large', 'North', 900],
  ['small', 'North', 300],
  ['small', 'South', 200],
];
const withTables = (projects, budgets, options, ballots = BALLOTS) =>
  read(
    [csv('projects.csv', projects), ...(budgets ? [csv('budgets.csv', budgets)] : []), ballots],
    options,
  );
const budgetsOf = (elections) =>
  Object.fromEntries(elections.map(({ meta, budget }) => [meta.subunit, budget.toNumber()]));
const EXPECTED = { Town: 1000, 'North | large': 900, 'North | small': 300, 'South | small': 200 };

it('two columns name a pot, however the budgets are listed', async () => {
  expect(budgetsOf(await withTables(PROJECTS, BUDGETS))).toEqual(EXPECTED);
  const joined = Object.entries(EXPECTED).map(([name, budget]) => [
    name.replace('|', '-').toUpperCase(),
    budget,
  ]);
  expect(budgetsOf(await withTables(PROJECTS, [['pot', 'budget'], ...joined]))).toEqual(EXPECTED);
  expect(
    budgetsOf(
      await withTables(PROJECTS, undefined, {
        budgets: Object.fromEntries(joined.map((pair) => pair.map(String))),
      }),
    ),
  ).toEqual(EXPECTED);
  const grid = [
    ['district', 'small', 'large'],
    ['North', 300, 900],
    ['South', 200, ''],
  ];
  expect(budgetsOf(await withTables(PROJECTS, grid, { budgets: { Town: '1000' } }))).toEqual(
    EXPECTED,
  );
});

it.each([
  [
    PROJECTS.with(5, ['e', 'Mural', 100, '', '']),
    BUDGETS,
    /projects.csv:6: the project "e" has no pot/,
  ],
  [PROJECTS, BUDGETS.slice(0, -1), /projects.csv:6: the pot "South \| small" has no budget/],
  [
    PROJECTS,
    [...BUDGETS, ['large', 'South', 700]],
    /budgets.csv:6: there is a budget for "South \| large", but no project/,
  ],
  [
    PROJECTS,
    [...BUDGETS, ['', 'Town', 1100]],
    /budgets.csv:6: the pot "Town" has another budget on line 2/,
  ],
  [
    PROJECTS,
    [...BUDGETS, ['', 'Total', 2500]],
    /budgets.csv:6: this row is labelled as totals, but/,
  ],
  [
    PROJECTS,
    [...BUDGETS.with(1, ['', 'Town', 'n/a']), ['', 'Total', 2400]],
    /^budgets.csv:2: the budget must be a number, not "n\/a"$/,
  ],
])('what does not add up is refused by row: %#', (projects, budgets, message) =>
  expect(withTables(projects, budgets)).rejects.toThrow(message),
);

it('a repeated voter is settled for all pots at once', async () => {
  const twice = csv('ballots.csv', [
    ['voter_id', 'vote'],
    ['v1', 'a,b'],
    ['v2', 'a,b,c,e'],
    ['v1', 'c'],
  ]);
  const pots = await withTables(PROJECTS, BUDGETS, { repeatedVoter: 'keep-last' }, twice);
  expect(
    pots.map(({ voters, meta }) => [voters.id(voters.count - 1), meta.ballots_set_aside]),
  ).toEqual([
    ['v2', 'repeated-voter=1'],
    ['v2', 'repeated-voter=1'],
    ['v1', undefined],
    ['v2', undefined],
  ]);
});

const textFile = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
const levels = (header) => [
  textFile(
    'projekty.csv',
    'Lp.;Nazwa;Koszt;Osiedle\n1;Tramwaj;900;Ogólnomiejski\n2;Most;800;Ogólnomiejski\n1;Ławki;100;Błonie\n2;Drzewa;200;Błonie\n1;Mural;100;Zatorze\n2;Boisko;300;Zatorze\n',
  ),
  textFile(
    'pule.csv',
    'Osiedle;Kwota\nOgólnomiejski;1 450,00 zł\nBłonie;250,00 zł\nZatorze;350,00 zł\n',
  ),
  textFile(
    'glosy.csv',
    `Wyborca;Osiedle;${header};Projekty osiedlowe\nw1;Błonie;1,2;2\nw2;Zatorze;1;1,2\nw3;Błonie;2;\n`,
  ),
];

it('votes go to the pot that a header nearly names, and never to others with the same ids', async () => {
  const pots = await read(levels('Projekty ogólnomiejskie'));
  expect(pots.map(({ budget, ballots }) => [budget.toNumber(), ballots.projects.join()])).toEqual([
    [1450, '0,1,0,1'],
    [250, '1'],
    [350, '0,1'],
  ]);
  await expect(read(levels('Projekty wspólne'))).rejects.toThrow(
    '--column "HEADER=vote:Ogólnomiejski"',
  );
});

it('a column of budgets is not left out', () =>
  expect(
    withTables(PROJECTS, [
      ['district', 'minor ones', 'major ones'],
      ['Town', '', 1000],
      ['North', 300, 900],
      ['South', 200, ''],
    ]),
  ).rejects.toThrow('which column holds the budgets'));
