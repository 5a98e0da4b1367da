import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folder, load, pb, save, TOWN } from './pb.js';

const has = (path) => existsSync(join(folder, path));

it('a site is counted by the file’s own rule, and its ballots verify', () => {
  expect(pb('publish', TOWN, '--output', 'site', '--lang', 'pl,en').status).toBe(0);
  expect([load('site/index.html'), load('site/en/projects/D.html')]).toEqual([
    expect.stringContaining('<html lang="pl">'),
    expect.stringContaining('It won, in round'),
  ]);
  expect(pb('verify', 'site/election.pb', '--json').json()).toMatchObject([{ verdict: 'matches' }]);
  pb('convert', TOWN, '--anonymize', '--output', 'anonymous.pb');
  expect(load('anonymous.pb')).toBe(load('site/election.pb'));
});

it('a new site takes the place of the earlier one, and of nothing else', () => {
  pb('publish', TOWN, '--output', 'again', '--lang', 'en,de', '--no-margins');
  save('again/CNAME', 'town');
  expect(pb('publish', TOWN, '--output', 'again', '--no-ballots', '--no-margins').status).toBe(0);
  expect(
    ['CNAME', 'index.html', 'election.pb', 'de/index.html'].map((path) => has(`again/${path}`)),
  ).toEqual([true, true, false, false]);
  save('home/index.html', 'ours');
  expect(pb('publish', TOWN, '--output', 'home', '--no-margins').status).toBe(2);
  expect(load('home/index.html')).toBe('ours');
});

it('recount.mjs confirms its site, and is replaced or removed with it', () => {
  const args = ['publish', TOWN, '--output', 'checked', '--no-margins'];
  const recount = () => spawnSync(process.execPath, [join(folder, 'checked/recount.mjs')]).status;
  pb(...args);
  expect(recount()).toBe(0);
  save('checked/recount.mjs', 'process.exit(3)');
  expect([recount(), pb(...args).status, recount()]).toEqual([3, 0, 0]);
  expect(pb(...args, '--no-ballots').status).toBe(0);
  expect(['recount.mjs', 'assets/recount.js'].filter((path) => has(`checked/${path}`))).toEqual([]);
});

it('a what-if is published only on request', () => {
  const args = ['publish', TOWN, '--rule', 'mes', '--output', 'what-if', '--no-margins'];
  expect(pb(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining('--what-if') });
  expect(has('what-if')).toBe(false);
  expect(pb(...args, '--what-if').status).toBe(0);
  expect(load('what-if/protocol.html')).toContain('This is a what-if');
});

it('a report speaks a language, with the town’s own messages', () => {
  const messages = save('own.json', '{"de": {"report.winners": "Unsere Sieger"}}');
  pb('report', TOWN, '--lang', 'de', '--messages', messages, '--output', 'de.html');
  expect(load('de.html')).toMatch(/<html lang="de">[^]*Unsere Sieger[^]*250\.000/);
  expect(pb('report', TOWN, '--lang', 'xx', '--output', 'xx.html').status).toBe(2);
});

it('the app is one file', () => {
  expect(pb('app', '--output', 'app.html').status).toBe(0);
  expect(load('app.html').slice(0, 2000)).toMatch(/^<!doctype html>/);
  expect(load('app.html')).not.toMatch(/<(script|link)[^<>]* (src|href)="(?!data:)[\w./]/);
});
