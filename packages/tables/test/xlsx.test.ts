import { expect, it } from 'vitest';
import { electionSheets, importElection, templateSheets, toXlsx } from '../src/index.js';
import { convert, file, workbook, xmlRows } from './files.js';

const HEADER = ['voter_id', 'vote'];
const ballots = (rows, parts?) => ({ 'b.xlsx': workbook({ Sheet1: rows }, parts) });
const withThird = (cell, parts?) => ballots(xmlRows([...HEADER, 'note'], [1, '1,2', cell]), parts);
const noteOf = async (files) => (await convert(files)).text.trimEnd().split('\n').at(-1).slice(6);
const shared = (...items) => ({
  'xl/sharedStrings.xml': `<sst>${items.map((item) => `<si>${item}</si>`).join('')}</sst>`,
});
const DATES = {
  'xl/styles.xml':
    '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
};

it.each([
  ['a shared string', '<c t="s"><v>1</v></c>', shared('<t>a</t>', '<t>b</t>'), 'b'],
  [
    'formatted runs, without their phonetic guide',
    '<c t="s"><v>0</v></c>',
    shared('<r><t>a</t></r><r><t>b</t></r><rPh><t>c</t></rPh>'),
    'ab',
  ],
  ['entities beyond 16 bits', '&#x1F333;&#127795;&amp;lt', {}, '🌳🌳&lt'],
  ['an escaped tab', 'a_x0009_b', {}, 'a\tb'],
  ['what no spreadsheet would escape', 'a_x0041_', {}, 'a_x0041_'],
  ['an escaped escape', 'b_x005F_x0041_', {}, 'b_x0041_'],
  ['a date', '<c s="1"><v>46143</v></c>', DATES, '2026-05-01'],
  ['a formula’s value', '<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>', {}, '0.3'],
  ['a number with an exponent', '<c><v>1.5E+6</v></c>', {}, '1500000'],
])('a cell is read as it shows: %s', async (_, cell, parts, text) => {
  expect(await noteOf(withThird(cell, parts))).toBe(text);
});

it.each([
  ['<c t="e"><v>#REF!</v></c>', /B3 holds the error "#REF!"/],
  ['<c><f>A1</f></c>', /B3 holds a formula without a value/],
  ['<c t="s"><v>7</v></c>', /damaged/],
])('the cell %s is refused', async (cell, message) => {
  await expect(convert(ballots(xmlRows(HEADER, [1, '1,2'], [2, cell])))).rejects.toThrow(message);
});

it('a list that the spreadsheet made a date of is refused', async () => {
  const rows = xmlRows(HEADER, [1, '1,2'], [2, '3'], [3, '<c s="1"><v>46143</v></c>']);
  await expect(convert(ballots(rows, DATES))).rejects.toThrow(/b\.xlsx:4: .*2026-05-01/);
});

it('hidden rows count with a warning, until the user says what they are', async () => {
  const files = ballots(
    xmlRows(HEADER, [1, '1,2']) + xmlRows([2, '3']).replace('<row>', '<row hidden="1">'),
  );
  const read = (hiddenRows?) => convert(files, { corrections: [{ hiddenRows }] });
  expect(await read()).toMatchObject({
    ballots: '1,2 3',
    warnings: [expect.stringMatching(/1 hidden row.*--hidden-rows/)],
  });
  expect(await read('count')).toMatchObject({ ballots: '1,2 3', warnings: [] });
  expect(await read('skip')).toMatchObject({ ballots: '1,2', warnings: [] });
});

it('a hidden sheet is not counted beside one that is shown, and not passed over in silence', async () => {
  const sheets = { Now: xmlRows(HEADER, [1, '1,2']), 'Draft?': xmlRows(HEADER, [9, '3,4']) };
  expect(await convert({ 'b.xlsx': workbook(sheets) })).toMatchObject({
    ballots: '1,2',
    warnings: [expect.stringContaining('--table "Draft=ballots"')],
  });
});

it('a far cell costs nothing if it is blank, and is named if it is not', async () => {
  const withFar = (text) =>
    ballots(
      `${xmlRows(HEADER, [1, '1,2'], [2, '3'])}<row r="1048576"><c r="XFD1048576" t="inlineStr"><is><t>${text}</t></is></c></row>`,
    );
  expect((await convert(withFar(' '))).ballots).toBe('1,2 3');
  await expect(convert(withFar('4'))).rejects.toThrow(/XFD1048576/);
});

it('text that looks like an escape comes back from a workbook as it was', async () => {
  const { election, text } = await convert({
    'projects.csv': 'project_id,name,cost\nb_x0041_,a_x000D__x005F_,5\n',
    'b.csv': 'voter_id,vote\nv_x0031_,b_x0041_\n',
  });
  const again = await convert({
    'projects.csv': undefined,
    'e.xlsx': await toXlsx(electionSheets(election)),
  });
  expect([again.text, again.election.projects[0].id]).toEqual([text, 'b_x0041_']);
});

it('the template is an election as it stands', async () => {
  const warnings = [];
  const election = await importElection([file('t.xlsx', await toXlsx(templateSheets()))], {
    onWarning: ({ code }) => warnings.push(code),
  });
  expect([election.voters.count, election.projects.length, warnings]).toEqual([3, 3, ['required']]);
});
