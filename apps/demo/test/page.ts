// The built app in Chromium, with a new page for each test.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import AxeBuilder from '@axe-core/playwright';
import { chromium } from 'playwright-core';
import { preview } from 'vite';
import { afterAll, afterEach, beforeAll, beforeEach, expect, onTestFinished } from 'vitest';
import { findChromium } from '../../../scripts/chromium.js';

export const pathTo = (relative) => fileURLToPath(new URL(relative, import.meta.url));
export const TOWN = pathTo('../../../examples/circleville.pb');
export const town = readFileSync(TOWN, 'utf8');

let server, browser, errors;
export let origin, page, requests;

beforeAll(async () => {
  server = await preview({ root: pathTo('..'), preview: { host: '127.0.0.1', port: 0 } });
  origin = `http://127.0.0.1:${server.httpServer.address().port}/`;
  browser = await chromium.launch({ executablePath: findChromium() });
}, 60_000);
afterAll(() => Promise.all([browser?.close(), server?.close()]));

beforeEach(async () => {
  const context = await browser.newContext();
  [requests, errors] = [[], []];
  context.on('request', (request) => requests.push(request.url()));
  page = await context.newPage();
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(origin);
  await page.locator('.projects').waitFor();
}, 60_000);
afterEach(async () => {
  await page.context().close();
  const isOwn = (url) => /^(blob:)?(null|data:|file:|http:\/\/127\.0\.0\.1:)/.test(url);
  expect([errors, requests.filter((url) => !isOwn(url))]).toEqual([[], []]);
});

export const settled = () =>
  page.waitForFunction(
    () => document.querySelector('.cards') && !document.querySelector('[aria-busy=true]'),
  );
export const tab = (name) => page.getByRole('tab', { name }).click();
export const chooseRule = (rule) => page.getByLabel('Rule', { exact: true }).selectOption(rule);
export const open = (files) =>
  page.locator('input[type=file][multiple]').setInputFiles(
    Object.entries(files).map(([name, text]) => ({
      name,
      mimeType: 'text/plain',
      buffer: Buffer.from(text),
    })),
  );

export async function winners() {
  await settled();
  return (
    await page.locator('tr.won').evaluateAll((rows) => rows.map((row) => row.dataset.id))
  ).sort();
}

export function cliWinners(...args) {
  return JSON.parse(
    execFileSync(process.execPath, [pathTo('../../cli/dist/pb.js'), 'count', '--json', ...args]),
  ).winners.sort();
}

export async function downloaded(name) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name }).click(),
  ]);
  return readFileSync(await download.path());
}

/** Violations that axe finds, and overflow. */
export const faults = async (impacts = ['serious', 'critical']) => {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
  return [
    ...violations
      .filter(({ impact }) => impacts.includes(impact))
      .map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    ...(overflow ? ['overflow'] : []),
  ];
};

const TYPES = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };

/** The policy of docs/publishing.md. */
const POLICY = readFileSync(pathTo('../../../docs/publishing.md'), 'utf8').match(
  /^Content-Security-Policy: (.*)/m,
)[1];

/** Serves a site's files under its policy, and gives its address. */
export async function served(files) {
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
