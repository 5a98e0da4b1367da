import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import { expect, it, onTestFinished } from 'vitest';
import { downloaded, faults, page, pathTo, requests, settled, tab } from './page.js';

const TYPES = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };

/** The policy of docs/publishing.md. */
const POLICY = readFileSync(pathTo('../../../docs/publishing.md'), 'utf8').match(
  /^Content-Security-Policy: (.*)/m,
)[1];

async function served(files) {
  const server = createServer(({ url }, response) => {
    const content = files[url.replace('/town/2026/', '')];
    response.writeHead(content ? 200 : 404, {
      'Content-Type': TYPES[extname(url)] ?? 'text/plain',
      'Content-Security-Policy': POLICY,
    });
    response.end(content);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/town/2026/`;
}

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

  await page.goto(`${site}share.html`);
  await page.getByRole('checkbox').first().check();
  await page.locator('#answer p').first().waitFor();

  files['election.pb'] = Buffer.concat([files['election.pb'], Buffer.from('\n')]);
  await page.goto(`${site}check.html`);
  await page.locator('#check button').click();
  await page.locator('[data-state=changed]').waitFor();
  expect(refusals).toEqual([]);

  for (const path of Object.keys(files).filter((name) => name.endsWith('.html'))) {
    await page.goto(site + path);
    expect(await faults(['minor', 'moderate', 'serious', 'critical'])).toEqual([]);
  }
});
