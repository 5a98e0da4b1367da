// A reading has to explain the cells, and what it leaves in doubt stays with the election.
import { describe, expect, it } from 'vitest';
import { convert, PROJECTS, workbook, xmlRows } from './files.js';

const csv = (...rows) => `${rows.join('\n')}\n`;
const times = (count, of) => Array.from({ length: count }, (_, k) => of(k));
const doubtsOf = ({ election }) => JSON.parse(election.meta.open_doubts ?? '[]');
const errorsOf = (files, options) =>
  convert(files, options).then(
    () => [],
    (error) => error.message.split('\n'),
  );
const alone = (text, options) => convert({ 'projects.csv': undefined, 'b.csv': text }, options);

describe('content outranks headers', () => {
  it.each([
    [
      'titles under a word for a trait, beside numbers under one for votes',
      csv(
        'Choice,Age',
        ...times(12, (k) => `${1 + (k % 2)},${['Mural', 'Playground', 'Bike racks'][k % 3]}`),
      ),
      times(12, (k) => [5, 1, 3][k % 3]).join(' '),
    ],
    [
      'running numbers under a word for projects',
      csv('Project,Xq', '1,"2,3"', '2,5', '3,"1,5"', '4,2', '5,"4,1"'),
      '2,3 5 1,5 2 4,1',
    ],
    [
      'choices without numbers, in a language without hints',
      csv('Első,Második,Harmadik', 'Mural,Playground,', 'Bike racks,Mural,Playground'),
      '5,1 3,5,1',
    ],
    [
      'points in a cell, in any unit or none',
      csv('id;Xq', 'a;3 bodů - Mural, 1 bod - Trees, benches and bins', 'b;Playground (1)|3=2'),
      '5,2:3,1 1,3:1,2',
    ],
    [
      'marks under ids after any word',
      csv('Ид 1,Ид 2,Ид 3,Ид 4,Ид 5', '1,0,1,0,0', '0,0,0,0,1'),
      '1,3 5',
    ],
    [
      'lists as a database writes them',
      csv('id;Xq', 'a;{1,3}', 'b;{}', 'c;["2", "5"]'),
      '1,3 - 2,5',
    ],
    [
      'a header of ids above one of titles',
      csv(
        'n;1;2;3;4;5',
        'k0;Playground;Trees, benches and bins;Bike racks;Library corner;Mural',
        'k1;x;;x;x;',
        'k2;;x;;;x',
        'k3;x;x;;;',
      ),
      '1,3,4 2,5 1,2',
    ],
  ])('%s', async (_, text, expected) =>
    expect((await convert({ 'b.csv': text })).ballots).toBe(expected),
  );

  it('the ballots tell which column has the ids, and which the titles', async () => {
    const projects = csv(
      'Aa;Bb;Cc;Dd;Ee',
      '1;By the river;Z7;Park;500',
      '2;For all ages;Z9;Pool;700',
    );
    const read = (...votes) => convert({ 'projects.csv': projects, 'b.csv': csv('Xq', ...votes) });
    expect((await read('Z9', 'Z7', 'Z9')).ballots).toBe('Z9 Z7 Z9');
    expect((await read('Pool', 'Park', 'Pool')).ballots).toBe('2 1 2');
  });
});

it('ids that end in a dot are known without it, and a line with the budget is no project', async () => {
  const rows = ['Park,500', 'Pool,700', 'Zoo,900'];
  const read = (projects, ...votes) =>
    convert({ 'projects.csv': projects, 'b.csv': csv('vote', ...votes) });
  expect(
    (await read(csv('Nr,Title,Cost', ...rows.map((row, k) => `${k + 1}.,${row}`)), 3, 1)).ballots,
  ).toBe('3. 1.');
  expect(
    (await read(csv('Title,Cost', ...rows, '', 'Available budget,1000'), 'Zoo')).election.projects,
  ).toHaveLength(3);
});

it('voters’ columns before the names of the projects are refused, and not taken for something else', () =>
  expect(
    convert({
      'b.csv': csv(
        'Member A,Member B,Member C,Project',
        ...times(5, (k) => `${k % 2 ? 'Ja,Nein,Ja' : 'Nein,Ja,Nein'},${k + 1}`),
      ),
    }),
  ).rejects.toThrow('there is no table of ballots'));

describe('one table holds the projects and the votes', () => {
  it.each([
    [
      'a row for each vote',
      csv('Aa,Bb,Cc', 'k1,Park,500', 'k1,Pool,700', 'k2,Pool,700', 'k3,Park,500', 'k3,Pool,700'),
    ],
    ['a column for each voter', csv('Aa,Bb,k1,k2,k3', 'Park,500,x,,x', 'Pool,700,x,x,x')],
    [
      'costs under the titles, beside notes',
      csv('Our vote', 'No.,Park,Pool,Notes', 'Cost,£500,£700,', '1,x,x,', '2,,x,late', '3,x,x,'),
    ],
    ['costs under the titles', csv('Aa,Park,Pool', 'Bb,500,700', 'k1,x,x', 'k2,,x', 'k3,x,x')],
  ])('%s', async (_, text) => {
    const { ballots, election, mapping, text: written } = await alone(text);
    expect(ballots).toBe('1,2 2 1,2');
    expect(
      election.projects.map(({ name, cost, attributes }) => [name, `${cost}`, { ...attributes }]),
    ).toEqual([
      ['Park', '500', {}],
      ['Pool', '700', {}],
    ]);
    expect((await alone(text, { mapping: JSON.parse(JSON.stringify(mapping)) })).text).toBe(
      written,
    );
  });

  it('a cost that changes, and a vote without a voter, are refused', async () => {
    const rows = times(30, (k) => `k${k >> 1},${k % 2 ? 'Park,500' : 'Pool,700'}`);
    const table = (last) => alone(csv('Voter,Title,Cost', ...rows, last));
    await expect(table('k99,Park,600')).rejects.toThrow(
      'b.csv:32: this project has another "Cost" on line 3',
    );
    await expect(table(',Park,500')).rejects.toThrow('b.csv:32: this ballot has no voter_id');
  });
});

describe('a doubt stays open until it is answered', () => {
  const ballots = times(12, (k) => `v${k},"${1 + (k % 2)},${3 + (k % 3)}"`);
  const plain = csv('voter_id,vote', ...ballots);
  const withColumn = (header, cells) =>
    PROJECTS.trim()
      .split('\n')
      .map((row, k) => `${row},${[header, ...cells][k]}`)
      .join('\n');
  const column = (name, role) => ({ corrections: [{ columns: { [name]: { role } } }] });
  it.each([
    [
      'choices that may be a ranking',
      { 'b.csv': csv('Nr;1. Wahl;2. Wahl', '1;3;1', '2;2;5') },
      { kind: 'type', column: '1. Wahl' },
      '--vote-type ordinal',
      { ballotType: 'approval' },
    ],
    [
      'everyone approves everything',
      { 'b.csv': csv('Xq', '"1,2,3,4,5"', '"5,4,3,2,1"', '"2,1,3,5,4"') },
      { kind: 'type' },
      'every voter approves every project',
      { ballotType: 'ordinal' },
    ],
    [
      'votes that are running numbers',
      { 'b.csv': csv('vote', 1, 2, 3, 4, 5) },
      { kind: 'column', column: 'vote' },
      'only numbers the rows',
      column('vote', 'vote'),
    ],
    [
      'choices that often name a project twice',
      {
        'b.csv': csv(
          'Project 1,Project 2',
          ...times(12, (k) => `${1 + (k % 3)},${1 + (k % 6 < 3 ? k % 3 : 4)}`),
        ),
      },
      { kind: 'column', column: 'Project 1' },
      'many ballots name one twice',
      column('Project 1', 'vote'),
    ],
    [
      'numbers that differ between a voter’s rows',
      {
        'b.csv': csv(
          'Aa,Bb,Cc',
          ...times(12, (k) => `k${k >> 1},${k % 2 ? 'Mural,3' : 'Playground,1'}`),
        ),
      },
      { kind: 'column', column: 'Cc' },
      '--vote-type cumulative',
      { ballotType: 'cumulative' },
    ],
    [
      'a word in a few rows, in a language without hints',
      {
        'b.csv': csv(
          'Aa,Bb,Стан',
          ...ballots.map((row, k) => `${row},${k === 4 ? 'недійсний' : 'дійсний'}`),
        ),
      },
      { kind: 'rows', column: 'Стан' },
      '--where "Стан!=недійсний"',
      { corrections: [{ where: ['Стан!=недійсний'] }] },
    ],
    [
      'a national id that comes twice, under any header',
      {
        'b.csv': csv(
          'Voter,Votes,Hetu',
          ...ballots.map((row, k) => `${row},010180-${100 + (k % 11)}X`),
        ),
      },
      { kind: 'voters', column: 'Hetu' },
      'the same "Hetu"',
      { repeatedVoter: 'keep-last' },
    ],
    [
      'a column of remarks among those of voters',
      {
        'b.csv': csv(
          'Project,A,B,C,Remarks',
          ...times(5, (k) => `${k + 1},${k % 2 ? 'Ja,Nein' : 'Nein,Ja'},Nein,checked`),
        ),
      },
      { kind: 'rows' },
      '"Remarks" is unlike the others',
      { corrections: [{ table: 'b', skipRows: [5] }] },
    ],
    [
      'ids that a program has rewritten, beside projects without a vote',
      {
        'b.csv': csv(
          'Town projects,District projects',
          ...times(6, (k) => `"1,${2 + (k % 2)}",${4 + (k % 2)}E+00`),
        ),
      },
      { kind: 'column', column: 'District projects' },
      'is not counted',
      column('District projects', 'ignore'),
    ],
    [
      'a cross beside another mark',
      { 'b.csv': csv('n;1;2;3;4;5', 'a;1;x;;;', 'b;;1;1;;') },
      { kind: 'marks' },
      '--mark "x=no"',
      { corrections: [{ marks: { x: true } }] },
    ],
    [
      'totals beside the projects, under any header',
      { 'projects.csv': withColumn('Ääniä', [6, 6, 4, 5, 4]), 'b.csv': plain },
      { kind: 'totals', column: 'Ääniä' },
      '"4" has 4, not 5;',
      column('Ääniä', 'ignore'),
    ],
    [
      'totals in a table of results',
      {
        'b.csv': plain,
        'r.csv': csv('Place,Project,Votes', '1,Playground,7', '2,Mural,4', '3,Bike racks,4'),
      },
      { kind: 'totals', column: 'Votes' },
      '"1" has 6, not 7;',
      { corrections: [{ table: 'r', kind: 'ignored' }] },
    ],
    [
      'a further table that reads like ballots',
      { 'b.csv': plain, 'c.csv': csv('Xq', ...times(9, (k) => 1 + ((k * k) % 5))) },
      { kind: 'tables' },
      '--table "c=ballots"',
      { corrections: [{ table: 'c', kind: 'ballots' }] },
    ],
    [
      'a further table that names no project',
      { 'b.csv': plain, 'c.csv': csv('Aa,Bb', ...times(9, (k) => `k${k},W-${k % 3}`)) },
      { kind: 'tables' },
      '--table "c=ignored"',
      { corrections: [{ table: 'c', kind: 'ignored' }] },
    ],
    [
      'as many numbered voters as numbered projects',
      { 'b.csv': csv('Xq,1,2,3,4,5', '1,x,x,,,', '2,,x,,,', '3,,,x,,x', '4,x,,,x,', '5,x,,,,') },
      { kind: 'tables' },
      '--voters-are "b:columns"',
      { corrections: [{ table: 'b', votersAreColumns: true }] },
    ],
    [
      'a row that is struck out',
      {
        'b.xlsx': workbook(
          { B: xmlRows(['voter_id', 'vote'], ['a', 1], ['b', '<c s="1"><v>2</v></c>']) },
          {
            'xl/styles.xml':
              '<styleSheet><fonts><font/><font><strike/></font></fonts><cellXfs><xf fontId="0"/><xf fontId="1"/></cellXfs></styleSheet>',
          },
        ),
      },
      { kind: 'rows' },
      '--skip-row "b:3"',
      { corrections: [{ table: 'b', skipRows: [3] }] },
    ],
  ])('%s', async (_, files, doubt, question, answer) => {
    const open = await convert(files);
    expect(doubtsOf(open)).toEqual([doubt]);
    expect(open.warnings.join()).toContain(question);
    expect(doubtsOf(await convert(files, { mapping: open.mapping }))).toEqual([doubt]);
    await expect(convert(files, { strict: true })).rejects.toThrow(question);
    const { mapping } = await convert(files, { ...answer, strict: true });
    await convert(files, { mapping, repeatedVoter: answer.repeatedVoter, strict: true });
  });

  it('a mapping that keeps a column of votes as text is questioned too', async () => {
    const files = {
      'b.csv': csv('Bb,Aa', ...times(6, (k) => `Bike racks,${k % 2 ? 'Mural' : 'Playground'}`)),
    };
    const { mapping } = await convert(files);
    mapping.tables[1].columns[0] = { header: 'Bb', role: 'keep' };
    expect((await convert(files, { mapping })).warnings).toEqual([
      expect.stringContaining('"Bb" names the projects "3", which have no vote'),
    ]);
  });

  it('totals that are right raise none, and a row of wrong ones is refused by project', async () => {
    const files = { 'projects.csv': withColumn('Votes', [6, 6, 4, 4, 4]), 'b.csv': plain };
    expect((await convert(files, { expectedVoters: 12 })).warnings).toEqual([]);
    expect(
      await errorsOf({ 'b.csv': csv('id,1,2,3,4,5', 'a1,x,x,,,', 'a2,x,,,,', 'Total,2,3,0,0,0') }),
    ).toEqual([expect.stringContaining('("2" has 1, not 3)')]);
  });

  it('the same ballots in another layout are refused', async () => {
    const wide = times(12, (k) =>
      times(5, (p) => (p === k % 2 || p === 2 + (k % 3) ? 'x' : '')).join(),
    );
    expect(
      await errorsOf({ 'a.csv': plain, 'b.csv': csv('1,2,3,4,5', ...wide.slice(0, 11)) }),
    ).toEqual([
      expect.stringMatching(/first 11 ballots are the same as those of a.csv.*--table "b=ignored"/),
    ]);
  });
});

describe('one cause is one message, and no advice drops a valid vote', () => {
  it.each([
    ['a title with a slip', times(8, () => 'Libary corner'), 'but nearly "Library corner"'],
    [
      'a title that is cut short',
      times(8, () => 'Trees ben'),
      'but nearly "Trees, benches and bins"',
    ],
    [
      'the projects of another vote',
      times(8, (k) => `Harbour ${k}`),
      'many cells under "Projects"',
    ],
    ['a project that was taken for a note', times(8, () => 'Zoo'), '--keep-row "projects:7"'],
  ])('%s', async (_, votes, cause) => {
    const rows = [...times(9, () => 'Mural'), ...votes].map((vote, k) => `${k + 1},${vote}`);
    const errors = await errorsOf({
      'projects.csv': `${PROJECTS},Zoo,\n`,
      'b.csv': csv('id,Projects', ...rows),
    });
    expect(errors).toEqual([expect.stringContaining(cause)]);
    expect(errors[0]).toMatch(/^b.csv:11: .*7 more like it/);
    expect(errors[0]).not.toContain('--allow');
  });
});

it('a saved mapping fits a later export with a further column', async () => {
  const corrections = [{ columns: { Anzahl: { role: 'count' } } }];
  const { mapping } = await convert(
    { 'may.csv': csv('Nr;Anzahl;Stimmen', '1;2;1,2') },
    { corrections },
  );
  const later = await convert(
    { 'june.csv': csv('Nr;Alter;Anzahl;Stimmen', '1;30;3;4') },
    { mapping },
  );
  expect(later.ballots).toBe('4 4 4');
});

it('a workbook’s id keeps the zeros that it shows, and a merged cell hides what lies under it', async () => {
  const id = (number) => `<c s="1"><v>${number}</v></c>`;
  const merged = '</sheetData><mergeCells><mergeCell ref="B3:C3"/></mergeCells><sheetData>';
  const { ballots } = await convert({
    'projects.csv': undefined,
    'w.xlsx': workbook(
      {
        P: xmlRows(['id', 'name', 'cost'], [id(7), 'Park', 5], [id(12), 'Pool', 7]),
        B: xmlRows(['voter_id', 'choice 1', 'choice 2'], ['a', '007', 12], ['b', 7, 12]) + merged,
      },
      {
        'xl/styles.xml':
          '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts><cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>',
      },
    ),
  });
  expect(ballots).toBe('007,012 007');
});
