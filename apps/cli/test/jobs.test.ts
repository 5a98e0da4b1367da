import { join } from 'node:path';
import { expect, it } from 'vitest';
import { load, pb, pbWith, save, TOWN, town } from './pb.js';

const files = ['a', 'b', 'c', 'd', 'e'].map((name) => save(join('towns', `${name}.pb`), town));

/** Node's flags for a run in which every worker thread does this first. */
const inWorkers = (name, code) => [
  '--require',
  `./${save(`${name}.cjs`, `if (!require('node:worker_threads').isMainThread) { ${code} }`)}`,
];

it.each([['count'], ['verify'], ['audit', '--axioms', 'ejr']])(
  '%s gives the same output with any number of jobs',
  (...command) => {
    const [one, three] = ['1', '3'].map((jobs) => pb(...command, 'towns', '--json', '-j', jobs));
    expect(one.json().map(({ file }) => file)).toEqual(files);
    expect([three.status, three.stdout]).toEqual([one.status, one.stdout]);
  },
);

// In a search the workers do every file, so it is certain who meets which.
const SEARCH = ['count', 'towns', '--rule', 'gcr', '--json', '--jobs'];

it.each(['1', '2'])('a thread that dies loses only the file that it was at: %s jobs', (jobs) => {
  const dying = inWorkers(
    'dying',
    `const fs = require('node:fs');
    const read = fs.readFileSync;
    fs.readFileSync = (path, ...rest) => /[bc].pb$/.test(path) ? process.exit(1) : read(path, ...rest);
    require('node:module').syncBuiltinESMExports();`,
  );
  const { status, json, stderr } = pbWith(dying, ...SEARCH, jobs);
  const whole = pb(...SEARCH, jobs).json();
  const lost = (file) => ({ file, error: expect.stringContaining('failed unexpectedly') });
  expect(json()).toEqual([whole[0], lost(files[1]), lost(files[2]), whole[3], whole[4]]);
  expect(status).toBe(2);
  expect(stderr).not.toMatch(/^\s+at /m);
});

it('where no thread can start, the main one does the work', () => {
  const { status, stdout } = pbWith(inWorkers('stillborn', 'throw new Error();'), ...SEARCH, '2');
  expect([status, stdout]).toEqual([0, pb(...SEARCH, '2').stdout]);
});

// To terminate a thread while it loads its modules can abort the whole process.
it.each([
  ['count', 'towns'],
  ['explain', TOWN, '--rule', 'greedy', '--margins'],
])('in %s, a thread that starts after all work is done ends by itself', (command, ...rest) => {
  const late = inWorkers(
    `late-${command}`,
    `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3000);
    process.on('exit', (code) => require('node:fs').writeFileSync('${command}.end', String(code)));`,
  );
  const args = [command, ...rest, '--json', '--jobs'];
  const { status, stdout } = pbWith(late, ...args, '2');
  expect([status, stdout]).toEqual([0, pb(...args, '1').stdout]);
  expect(load(`${command}.end`)).toBe('0');
});

it('the margins that a dying thread was at are found by the main one', () => {
  const dying = inWorkers(
    'dying-margins',
    `require('node:worker_threads').parentPort.postMessage = () => process.exit(1);`,
  );
  const args = ['explain', TOWN, '--margins', '--json', '--jobs'];
  const { status, stdout } = pbWith(dying, ...args, '2');
  expect([status, stdout]).toEqual([0, pb(...args, '1').stdout]);
});
