import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { cityExport } from '../../../scripts/city-export.js';
import { downloaded, faults, open, page, pathTo, served, settled, tab, winners } from './page.js';

const ALL = ['minor', 'moderate', 'serious', 'critical'];
const SHAPES = pathTo('../../../packages/tables/test/pots');
const filesIn = (folder, names = readdirSync(folder)) =>
  Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))]));
const total = () => page.locator('.pots tfoot');
const shows = (text) => total().filter({ hasText: text }).waitFor({ timeout: 60_000 });

it('tables without budgets are asked about, and get a budget for each pot', async () => {
  await open({
    ...filesIn(join(SHAPES, 'column-for-each-level'), ['projects.csv', 'ballots.csv']),
    ...filesIn(SHAPES, ['regulation.json']),
  });
  await page.getByRole('button', { name: 'Count each pot apart' }).click();
  for (const [pot, budget] of [
    ['Town-wide', '100 000'],
    ['North', '60000'],
    ['South', '50000'],
  ]) {
    await page.getByLabel(`Budget of ${pot}`).fill(budget);
    await page.keyboard.press('Enter');
  }
  await shows('195,000');
  expect(await winners()).toEqual(['1', '2']);
  await page.getByRole('button', { name: 'South', exact: true }).click();
  await page.locator('tr.won', { hasText: 'Garden' }).waitFor();
  await page.locator('aside').getByLabel('Budget', { exact: true }).fill('60,000');
  await page.keyboard.press('Enter');
  await shows('220,000');
  await page.getByText('departs').waitFor();
  await page.setViewportSize({ width: 390, height: 800 });
  expect(await faults()).toEqual([]);
});

const LODZ = join(process.env.PB_CORPUS ?? '', '../cities/Lodz_2023');

it.runIf(existsSync(LODZ))(
  'a folder of .pb files is one vote, counted by their own rules',
  async () => {
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      page.getByRole('button', { name: 'Open a folder' }).click(),
    ]);
    await chooser.setFiles(LODZ);
    await shows('245/799');
    await page.getByText('These are the official winners').waitFor();
  },
  120_000,
);

it.runIf(existsSync(LODZ))(
  'Łódź goes from its three tables to a site',
  async () => {
    const { tables } = cityExport(LODZ, { Łódź: '7000000' });
    await open({
      ...tables,
      ...filesIn(pathTo('../../../examples/regulations'), ['lodz-2023.json']),
    });
    await shows(/245\/799.*605,325/);
    await settled();
    await tab('Publish');
    page.setDefaultTimeout(120_000);
    const files = unzipSync(await downloaded('ZIP'));
    expect(files['index.html'].length).toBeLessThan(300_000);

    const site = await served(files);
    for (const width of [1280, 390]) {
      await page.setViewportSize({ width, height: 800 });
      for (const path of [
        'index',
        'check',
        'protocol',
        'pots/zlotno/index',
        'pots/zlotno/method',
      ]) {
        await page.goto(`${site}${path}.html`);
        expect(await faults(ALL)).toEqual([]);
      }
    }
    await page.goto(`${site}index.html`);
    await page.getByRole('searchbox').fill('dzikie pszczoly balut');
    await page.locator('#found a').first().waitFor();
    expect(await faults(ALL)).toEqual([]);
    await page.locator('#found a').first().click();
    await page.getByRole('heading', { name: /Dzikie pszczoły/ }).waitFor();
    await page.getByRole('link', { name: 'Where did my share go?' }).click();
    await page.getByRole('checkbox').first().check();
    await page.locator('#answer p').first().waitFor();
    await page.getByRole('link', { name: 'Check the count' }).click();
    await page.locator('#check button').click();
    await page.locator('[data-state=matches]').waitFor();

    files['pots/zlotno/election.pb'] = files['pots/andrzejow/election.pb'];
    await page.locator('#check button').click();
    await page.locator('[data-state=changed]', { hasText: 'Złotno' }).waitFor();
  },
  400_000,
);

it('an open doubt is asked about before the count, and is named in it', async () => {
  await open(filesIn(join(SHAPES, 'column-for-each-level'), ['projects.csv', 'ballots.csv']));
  await page.getByRole('button', { name: 'One budget for all' }).waitFor();
  await page.locator('.reading').getByLabel('Budget', { exact: true }).fill('210000');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Count anyway' }).waitFor();
  expect(await page.locator('.cards').count()).toBe(0);
  await page.getByRole('button', { name: 'Count anyway' }).click();
  await page.getByText('Open doubt').waitFor();
  await page.getByRole('button', { name: 'One budget for all' }).click();
  await page.getByText('Open doubt').waitFor({ state: 'detached' });
});
