import { pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { downloaded, faults, open, page, pathTo, requests, served, settled, tab } from './page.js';

it('a Polish workbook goes through the offline file to a site, where a resident recounts it', async () => {
  requests.length = 0;
  await page.context().setOffline(true);
  await page.goto(pathToFileURL(pathTo('../dist/pb-app.html')).href);
  await settled();
  await page.getByLabel('Language').selectOption('pl');
  await page
    .locator('input[type=file]')
    .setInputFiles(pathTo('../../../packages/tables/test/exports/polish-workbook/bo.xlsx'));
  await page.getByLabel('Budżet', { exact: true }).first().fill('100 000');
  await page.keyboard.press('Enter');
  await page.locator('tr.won', { hasText: 'zł' }).first().waitFor();
  await settled();
  await tab('Publikacja');
  const files = unzipSync(await downloaded('ZIP'));
  expect(requests.filter((url) => url.startsWith('http'))).toEqual([]);

  await page.context().setOffline(false);
  await page.setViewportSize({ width: 390, height: 800 });
  const site = await served(files);
  const refusals = [];
  page.on('console', (message) => message.type() === 'error' && refusals.push(message.text()));
  await page.goto(`${site}index.html`);
  expect(await page.locator('html').getAttribute('lang')).toBe('pl');
  await page.getByRole('searchbox').fill('zzz');
  await page.locator('#no-match').waitFor();

  await page.goto(`${site}check.html`);
  expect(requests.some((url) => url.endsWith('engine.js'))).toBe(false);
  await page.locator('#check button').click();
  await page.locator('[data-state=matches]').waitFor();
  await page.locator('[data-opinion=right]').waitFor();
  await page.locator('#report summary').click();
  expect(await page.locator('#report pre').innerText()).toContain('and the final share');
  expect(await faults(['minor', 'moderate', 'serious', 'critical'])).toEqual([]);
  await page.getByRole('checkbox').check();
  await page.locator('#check button').click();
  await page.locator('#report pre', { hasText: 'and every step' }).waitFor();

  await page.goto(`${site}share.html`);
  await page.getByRole('checkbox').first().check();
  await page.locator('#answer p').first().waitFor();

  files['election.pb'] = Buffer.concat([files['election.pb'], Buffer.from('\n')]);
  await page.goto(`${site}check.html`);
  await page.locator('#check button').click();
  await page.locator('[data-state=changed]').waitFor();
  await page.locator('[data-opinion=wrong]').waitFor();
  expect(refusals).toEqual([]);

  for (const path of Object.keys(files).filter((name) => name.endsWith('.html'))) {
    await page.goto(site + path);
    expect(await faults(['minor', 'moderate', 'serious', 'critical'])).toEqual([]);
  }
});

it('pasted ids make ballots void, and on the site a tap on the map names the projects there', async () => {
  await open({
    'elm.pb': `META
key;value
budget;100
vote_type;approval
PROJECTS
project_id;cost;name;latitude;longitude
a;60;Pond;50;20
b;60;Pier;50.0001;20
c;40;Path;50.05;20.05
VOTES
voter_id;vote
x-1;a
x-2;a
x-3;a,c
x-4;b,c
x-5;b
`,
  });
  await page.locator('tr.won', { hasText: 'Pond' }).waitFor();
  await page.locator('details:has(textarea) > summary').click();
  await page.getByLabel('Void ballots').fill('x-1\nx-2\n');
  await page.keyboard.press('Tab');
  await page.getByText(/2; no longer funded: .Pond.*; now funded: .Pier/).waitFor();
  await settled();
  await tab('Publish');
  const files = unzipSync(await downloaded('ZIP'));
  expect(Object.values(files).filter((bytes) => Buffer.from(bytes).includes('x-1;'))).toEqual([]);
  expect(JSON.parse(Buffer.from(files['result.json'])).ballots.setAside).toEqual({ void: 2 });

  await page.setViewportSize({ width: 390, height: 800 });
  const site = await served(files);
  await page.goto(`${site}index.html`);
  await page.locator('.map g', { hasText: 'Pond' }).click();
  expect(await page.locator('#here a').allInnerTexts()).toEqual(['Pier (b)', 'Pond (a)']);
  expect(await faults(['minor', 'moderate', 'serious', 'critical'])).toEqual([]);
  await page.locator('#here a', { hasText: 'Pond' }).click();
  await page.waitForURL(`${site}projects/a.html`);
});
