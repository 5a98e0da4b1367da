import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createElection } from '@pb/model';
import { writePabulib } from '@pb/pabulib-io';
import { syntheticCity } from '@pb/testing';
import { casePath } from '@pb/testing/node';
import { expect, it } from 'vitest';
import { BIN, folder, pb, save, TOWN } from './pb.js';

const hard = save(
  'hard.pb',
  writePabulib(createElection(syntheticCity({ voters: 3000, projects: 150, ballotLength: 20 }))),
);

it.each([
  [
    'gcr-overlap',
    ['--rule', 'gcr', '--utility', 'points'],
    { winners: ['c5', 'c3'], steps: expect.any(Array) },
  ],
  [
    'paper-example-9',
    ['--rule', 'gcr', '--utility', 'lexicographic'],
    { winners: ['c1', 'c6', 'c7', 'c8'] },
  ],
  ['paper-example-9', ['--utility', 'lexicographic'], { cost: '4' }],
  [
    'paper-example-9',
    ['--rule', 'greedy', '--scoring', '1'],
    { winners: ['c1', 'c2', 'c3', 'c4'] },
  ],
  ['paper-example-5', ['--rule', 'pav'], { score: '11/1', optimal: true, basis: 'exact' }],
  ['paper-example-5', ['--rule', 'seq-pav'], { score: '11/1' }],
])('%s %j', (name, flags, expected) => {
  expect(pb('count', casePath(name), '--json', ...flags).json()).toMatchObject([expected]);
});

it('the lexicographic utility needs rankings', () => {
  expect(pb('count', TOWN, '--utility', 'lexicographic')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('needs ordinal ballots'),
  });
});

it('at the time limit GCR has no outcome, and PAV marks its best as unproven', () => {
  const gcr = pb('count', hard, '--rule', 'gcr', '--utility', 'points', '--time-limit', '0');
  expect(gcr).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('time limit of 0 s'),
  });
  const pav = pb('count', hard, '--rule', 'pav', '--time-limit', '0');
  expect(pav).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('UNPROVEN'),
    stderr: expect.stringContaining('not proved optimal'),
  });
});

it.skipIf(process.platform === 'win32')(
  'a long search shows progress and stops on Ctrl-C',
  async () => {
    const child = spawn(
      process.execPath,
      [BIN, 'count', hard, '--rule', 'gcr', '--utility', 'points'],
      { cwd: folder },
    );
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text)).once('data', () => child.kill('SIGINT'));
    expect((await once(child, 'close'))[0]).toBe(130);
    expect(stderr).toMatch(/^hard\.pb: GCR: step 1.*\nStopped\.\n$/);
  },
);
