import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { LANGUAGES } from '@pb/language/translations';
import { createElection } from '@pb/model';
import { officialWinners, parsePabulib, writePabulib } from '@pb/pabulib-io';
import { electionSheets, toXlsx } from '@pb/tables';
import { syntheticCity } from '@pb/testing';
import { corpus } from '@pb/testing/node';
import { strFromU8, unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import {
  chooseRule,
  cliWinners,
  downloaded,
  faults,
  open,
  origin,
  page,
  requests,
  settled,
  tab,
  TOWN,
  town,
  winners,
} from './page.js';

const NAME = '=1+1 <b>Park</b>';

it('it opens on the counted town, and every rule has the winners of the command line', async () => {
  expect(await winners()).toEqual(cliWinners(TOWN));
  for (const rule of await page
    .getByLabel('Rule', { exact: true })
    .locator('option')
    .evaluateAll((all) => all.map(({ value }) => value))) {
    await chooseRule(rule);
    expect(await winners()).toEqual(cliWinners(TOWN, '--rule', rule));
  }
});

it('a file of one’s own is counted, and a name stays text in the page and in every download', async () => {
  await open({
    'own.pb': town.replace('Circleville, a', 'Another').replace('Adventure playground', NAME),
  });
  await page.getByRole('heading', { name: 'Another' }).waitFor();
  expect(await winners()).toEqual(cliWinners(TOWN, '--preset', 'file'));
  await page.getByText('Official result reproduced').waitFor();
  await chooseRule('mes');
  await settled();
  expect(await page.locator('tr[data-id=C] bdi').textContent()).toBe(NAME);

  await page.getByRole('button', { name: /Lost. Why\? New roof/ }).press('Enter');
  await page.getByRole('button', { name: 'What would it have taken?' }).click();
  await page.getByText('it would have won').waitFor();
  expect(await page.locator('dialog').textContent()).toContain(`most of all for “${NAME}”`);
  await page.keyboard.press('Escape');

  await tab('Download');
  expect(String(await downloaded('Report'))).toMatch(/^<!doctype html>[^]*=1\+1 &#60;b&#62;Park/);
  expect(String(await downloaded('CSV'))).toContain(`"'${NAME}"`);
  const xml = Object.values(unzipSync(await downloaded('XLSX')))
    .map((part) => strFromU8(part))
    .join('');
  expect([xml.includes('=1+1 &lt;b&gt;Park'), xml.includes('<f>')]).toEqual([true, false]);
  expect(JSON.parse(await downloaded('JSON')).winners.sort()).toEqual(cliWinners(TOWN));
});

it('tables are counted once they have a budget, and so is a workbook', async () => {
  await open({ 'p.csv': 'id,cost\na,5\nb,7\n', 'b.csv': 'voter,project\n1,a\n2,a\n2,b\n' });
  expect(await page.getByRole('alert').textContent()).toContain('set the budget below');
  await page.getByLabel('Budget', { exact: true }).fill('10');
  await page.keyboard.press('Enter');
  expect(await winners()).toEqual(['a']);

  await open({ 'town.xlsx': await toXlsx(electionSheets(parsePabulib(town))) });
  await page.getByRole('heading', { name: 'Circleville' }).waitFor();
  expect(await winners()).toEqual(cliWinners(TOWN, '--preset', 'file'));
});

it('the budget moves the winners, and the address brings the settings back', async () => {
  await chooseRule('greedy');
  await page.getByRole('slider', { name: /Budget/ }).fill('50');
  const moved = await winners();
  expect(moved).toEqual(['C', 'F', 'L', 'R']);
  await page.waitForURL(/rule=greedy&budget=200000/);
  await page.reload();
  expect(await winners()).toEqual(moved);
});

it('the table is sorted and searched', async () => {
  await page.getByRole('button', { name: 'Cost' }).click();
  await page.getByRole('searchbox').fill('RIVER');
  expect(
    await page.locator('tbody tr').evaluateAll((rows) => rows.map((row) => row.dataset.id)),
  ).toEqual(['G', 'H', 'S', 'R']);
});

it('the solver is loaded when an audit needs it, and not before', async () => {
  const hasSolver = () => requests.some((url) => url.endsWith('.wasm'));
  await tab('Audit');
  await page.getByLabel('Audit the official result').check();
  await page.locator('.witness').first().waitFor();
  expect(hasSolver()).toBe(false);
  await page.getByLabel('Priceability', { exact: true }).check();
  expect(await page.locator('.audit li', { hasText: 'Priceability' }).textContent()).toMatch(
    /^Violated/,
  );
  expect(hasSolver()).toBe(true);
});

it('PAV is counted by the solver', async () => {
  await page.goto(`${origin}#rule=pav&method=solver`);
  await page.getByText('yes, by the solver').waitFor();
  expect(await winners()).toEqual(cliWinners(TOWN, '--rule', 'pav'));
});

it('a long count shows progress and is cancelled, and the page goes on', async () => {
  await open({
    'hard.pb': writePabulib(
      createElection(syntheticCity({ voters: 3000, projects: 150, ballotLength: 20 })),
    ),
  });
  await page.getByRole('heading', { name: 'Synthetic city' }).waitFor();
  await page.goto(`${origin}#rule=gcr&utility=points`);
  await page.getByText(/GCR: step/).waitFor();
  await page.locator('.results').getByRole('button', { name: 'Cancel' }).click();
  await page.getByText('Cancelled.').waitFor();
  await chooseRule('greedy');
  expect((await winners()).length).toBeGreaterThan(10);
});

it('a bad file gets its message in place', async () => {
  await open({ 'bad.pb': town.replace('D;250000', 'D;-5') });
  expect(await page.getByRole('alert').textContent()).toBe(
    'bad.pb:21: the cost of project "D" must not be negative: "-5"',
  );
});

it('every example of the paper is counted', async () => {
  const examples = page.getByLabel('Example');
  for (const id of (
    await examples.locator('option').evaluateAll((all) => all.map(({ value }) => value))
  ).slice(1)) {
    await examples.selectOption(id);
    await page.waitForURL(new RegExp(id));
    expect((await winners()).length).toBeGreaterThan(1);
  }
  expect(await winners()).toEqual(['c1', 'c6', 'c7', 'c8']);
});

it.each([1280, 360])(
  'at a width of %i, axe finds no serious violation and nothing overflows',
  async (width) => {
    await page.setViewportSize({ width, height: 800 });
    await page.getByText('More options').click();
    await page.locator('tr[data-id=D] button').click();
    await page.locator('dialog svg').first().waitFor();
    expect(await faults()).toEqual([]);
    await page.keyboard.press('Escape');
    for (const name of [
      'Projects',
      'Rounds',
      'My share',
      'Compare',
      'Audit',
      'Publish',
      'Download',
    ]) {
      await tab(name);
      await settled();
      expect(await faults()).toEqual([]);
    }
    const report = String(await downloaded('Report'));
    await page.goto('about:blank');
    await page.setContent(report);
    expect(await faults()).toEqual([]);
  },
);

it('no language overflows a phone', async () => {
  await page.setViewportSize({ width: 360, height: 800 });
  for (const code of LANGUAGES) {
    await page.locator('select.language').selectOption(code);
    await page.locator(`html[lang=${code}]`).waitFor();
    await settled();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }
});

it.runIf(corpus().length > 0)(
  'the page goes on drawing while it counts Warszawa 2026',
  async () => {
    const { path, add1u } = corpus().find(({ file }) => file === 'Poland_Warszawa_2026.pb');
    await page.evaluate(() => {
      window.framesWhileCounting = 0;
      const tick = () => {
        if (document.querySelector('.results[aria-busy=true]')) window.framesWhileCounting++;
        requestAnimationFrame(tick);
      };
      tick();
    });
    await page.locator('input[type=file]').setInputFiles(path);
    await page.getByText('61,668 voters').waitFor();
    await page.goto(`${origin}#rule=mes`);
    await page.getByText('This is a what-if').waitFor();
    expect((await winners()).join()).toBe(add1u);
    expect(await page.evaluate(() => window.framesWhileCounting)).toBeGreaterThan(2);
  },
);

it.runIf(corpus().length > 0)(
  'Wieliczka opens on its official winners, and any other count is a what-if',
  async () => {
    const { path } = corpus().find(({ file }) => file.includes('Wieliczka'));
    const official = officialWinners(parsePabulib(readFileSync(path))).toSorted();
    await page.locator('input[type=file]').setInputFiles(path);
    await page.getByText('These are the official winners.').waitFor();
    expect([await winners(), official.length]).toEqual([official, 30]);
    await page.getByText('Official result reproduced').waitFor();

    await page.getByText('More options').click();
    await page.getByLabel('Completion', { exact: true }).selectOption('none');
    await page.getByText('This is a what-if, not the official result.').waitFor();
    const own = await winners();
    const marked = (text) =>
      page
        .locator('tr', { hasText: text })
        .evaluateAll((rows) => rows.map((row) => row.dataset.id).sort());
    expect(await marked('Officially it won')).toEqual(official.filter((id) => !own.includes(id)));
    expect(await marked('Officially it lost')).toEqual(own.filter((id) => !official.includes(id)));
    expect(await page.getByText('Official result reproduced').count()).toBe(0);
  },
);

it('a resident ticks their projects and sees where their share went', async () => {
  await tab('My share');
  await page.getByLabel('Adventure playground').check();
  await page.getByText('You paid 237.34 USD for winners').waitFor();
});

it('a regulation is loaded, followed across a reload, departed from, and saved', async () => {
  const text = JSON.stringify({
    title: 'Town 2027',
    rule: 'greedy',
    misfit: 'stop',
    partial: true,
    caps: ['C,D=300000'],
  });
  await open({ 'town.json': text });
  await page.getByText('This count follows it.').waitFor();
  await page.waitForURL(/regulation=/);
  await page.reload();
  await page.getByText(createHash('sha256').update(text).digest('hex')).waitFor();
  const flags = ['--rule', 'greedy', '--misfit', 'stop', '--cap', 'C,D=300000'];
  // A is partly funded.
  expect(await winners()).toEqual(['A', ...cliWinners(TOWN, ...flags)]);
  await page.getByRole('button', { name: /^Partly funded/ }).click();
  await page.getByText('so it gets what was left').waitFor();
  await page.keyboard.press('Escape');

  await page.getByRole('slider', { name: /Budget/ }).fill('50');
  await page.getByText('This count departs from it in: Budget.').waitFor();
  expect(JSON.parse(await downloaded('Save as a regulation'))).toMatchObject({
    ...JSON.parse(text),
    budget: '200000',
  });
  await open({ 'typo.json': '{"minscore": 5}' });
  expect(await page.getByRole('alert').textContent()).toContain('it is written "minScore"');
});

it('a regulation that is opened with the ballots says what becomes of a repeated voter', async () => {
  await open({
    'p.csv': 'id,cost\na,5\nb,7\n',
    'b.csv': 'voter_id,vote\n1,a\n2,b\n1,b\n',
    'town.json': '{"repeatedVoter": "keep-last", "budget": 10}',
  });
  await page.getByText('3 cast, 2 valid').waitFor();
  expect(await winners()).toEqual(['b']);
});
