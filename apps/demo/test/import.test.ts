import { readFileSync } from 'node:fs';
import { parsePabulib } from '@pb/pabulib-io';
import { corpus } from '@pb/testing/node';
import { expect, it } from 'vitest';
import { exportsOf } from '../../../packages/tables/test/platforms.js';
import { downloaded, faults, open, page, settled, tab, winners } from './page.js';

const PROJECTS = 'Nr;Nazwa;Koszt\n1;Plac zabaw;6 zł\n2;Drzewa;6 zł\n3;Mural;6 zł\n';
const BALLOTS =
  'Karta;Głosy;Liczba;E-mail\n1;Drzewa;1;a@example.org\n2;Drzewa;1;b@example.org\n3;Mural;9;c@example.org\n';
const DETAILS = {
  Title: 'Zielony budżet',
  Town: 'Nowa Wieś',
  'End date': '01.05.2026',
  Currency: 'PLN',
  Budget: '10',
};

const field = (label) => page.getByLabel(label, { exact: true }).first();
const click = (name) => page.getByRole('button', { name }).first().click();
const typed = async () =>
  Promise.all(Object.keys(DETAILS).map((label) => field(label).inputValue()));

async function type(details) {
  for (const [label, text] of Object.entries(details)) {
    await field(label).fill(text);
    await page.keyboard.press('Enter');
  }
}

async function openTown() {
  await open({ 'projekty.csv': PROJECTS, 'karty.csv': BALLOTS });
  await type(DETAILS);
  // The column Liczba may say how many voters each row stands for.
  await click('Count anyway');
  await page.getByRole('heading', { name: DETAILS.Title }).waitFor();
}

async function add(name, text) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click('Add a file')]);
  await chooser.setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
}

it('the mapping is shown on the clerk’s rows, corrected by a picker or a button, and saved', async () => {
  await openTown();
  expect(await field('Role of E-mail').inputValue()).toBe('personal');
  await page.getByRole('cell', { name: 'c@example.org' }).waitFor();
  expect(await winners()).toEqual(['2']);

  await field('Role of Liczba').selectOption('count');
  await page.getByText('3 rows read: 11 ballots from 3 rows').waitFor();
  expect(await winners()).toEqual(['3']);
  await click('Undo the last correction');
  await page.getByText('3 rows read: 3 ballots').waitFor();
  await click('How many voters cast this ballot');
  await page.getByText('11 voters').waitFor();

  const mapping = await downloaded('Save the mapping');
  await click('Close and forget');
  await open({ 'projekty.csv': PROJECTS, 'later.csv': BALLOTS, 'mapping.json': mapping });
  await type({ Budget: '10' });
  await page.getByText('11 voters').waitFor();
});

it('what was typed outlasts a file that is added, mended or removed, and goes into the election', async () => {
  await openTown();
  await add('papier.csv', 'Karta;Głosy\n1;Mural\n2;Murall\n3;Drzewa\n4;Dżewa\n');
  await page.getByRole('alert').waitFor();
  expect(await page.getByRole('alert').locator('p').allTextContents()).toEqual([
    expect.stringMatching(/^papier.csv:3: .*"Murall"/),
    expect.stringMatching(/^papier.csv:5: .*"Dżewa"/),
  ]);
  await open({ 'papier.csv': 'Karta;Głosy\n1;Mural\n2;Mural\n' });
  await page.getByText('5 voters').waitFor();
  await click('Remove papier.csv');
  await page.getByText('3 voters').waitFor();
  expect(await typed()).toEqual(Object.values(DETAILS));

  await settled();
  await tab('Download');
  const text = String(await downloaded('Election (.pb)'));
  expect(parsePabulib(text).meta).toMatchObject({
    description: DETAILS.Title,
    unit: DETAILS.Town,
    date_end: '01.05.2026',
    currency: 'PLN',
  });
  expect(text).not.toContain('@');
});

it('tables may be dropped one after the other', async () => {
  await open({ 'karty.csv': BALLOTS });
  await type({ Budget: '10' });
  await page.getByRole('alert').waitFor();
  await open({ 'projekty.csv': PROJECTS });
  await click('Count anyway');
  await page.getByText('3 voters').waitFor();
  await open({ 'papier.csv': 'Karta;Głosy\n1;Mural\n2;Mural\n' });
  await click('Add it to them');
  await click('Count anyway');
  await page.getByText('5 voters').waitFor();
  expect(await winners()).toEqual(['3']);
});

it('a reload keeps the clerk’s election, and never shows another in its place', async () => {
  await openTown();
  await field('Role of Liczba').selectOption('count');
  await page.getByText('11 voters').waitFor();
  await page.reload();
  await page.getByText('11 voters').waitFor();
  expect([await typed(), await winners()]).toEqual([Object.values(DETAILS), ['3']]);

  const session = await page.context().newCDPSession(page);
  await session.send('Storage.clearDataForOrigin', {
    origin: new URL(page.url()).origin,
    storageTypes: 'indexeddb',
  });
  await page.reload();
  await page.getByText('The browser has not kept projekty.csv, karty.csv').waitFor();
  expect(await page.locator('.cards').count()).toBe(0);
  await open({ 'projekty.csv': PROJECTS, 'karty.csv': BALLOTS });
  await page.getByText('11 voters').waitFor();

  await click('Close and forget');
  await page.reload();
  await page.getByRole('heading', { name: 'Circleville' }).waitFor();
});

it('the template workbook is counted as it stands', async () => {
  await open({ 'template.xlsx': await downloaded('Template workbook') });
  await page.getByText('3 voters').waitFor();
  expect(await winners()).toEqual(['2', '3']);
});

it.each([1280, 360])('at a width of %i, axe finds no fault with the mapping', async (width) => {
  await page.setViewportSize({ width, height: 800 });
  await openTown();
  await add('papier.csv', 'Karta;Głosy\n1;Mural\n2;Murall\n');
  await page.getByRole('alert').waitFor();
  await page.getByText('Rows and layout').last().click();
  expect(await faults()).toEqual([]);
});

it.runIf(corpus().length > 0)('Wieliczka’s ballots from a form give its 30 winners', async () => {
  const { path } = corpus().find(({ file }) => file.startsWith('Poland_Wieliczka_2023'));
  const election = parsePabulib(readFileSync(path));
  await open(await exportsOf(election)['Microsoft Forms']());
  await type({ Budget: '1 000 000 zł' });
  await page.getByText('6,586 voters').waitFor();
  await page.evaluate(() => (location.hash = 'completion=add1&add1Stop=overspend&comparison=true'));
  await page.getByText('995,079').waitFor();
  const official = election.projects.filter(({ attributes }) => attributes.selected === '1');
  expect(await winners()).toEqual(official.map(({ id }) => id).sort());
});
