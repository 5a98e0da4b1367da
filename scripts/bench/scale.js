// Start-up, a very long Add1, large elections, and several files at once.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ballotOf } from '@pb/model';
import { parsePabulib } from '@pb/pabulib-io';
import { randomNumbers } from '@pb/testing';
import { cli } from '../workspace.js';
import { corpus, generated, saved } from './elections.js';
import { count, countBy, inTurns, pb, printTable, timed } from './measure.js';

const BUDAPEST = 'Hungary_Budapest_2024.pb';

/** So many times the voters and the money. Each ballot is a real one with one project taken from another. */
function enlarged(file, times) {
  const election = parsePabulib(readFileSync(file));
  const random = randomNumbers(1);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const real = Array.from({ length: election.voters.count }, (_, i) =>
    ballotOf(election, i).map(({ project }) => project),
  );
  const voters = Array.from({ length: times * real.length }, (_, i) => {
    const ballot = real[i % real.length];
    const dropped = pick(ballot);
    const attributes = election.voters.columns.map((name) => [
      name,
      election.voters.attribute(i % real.length, name),
    ]);
    return {
      ballot: [...ballot.filter((id) => id !== dropped), pick(pick(real))],
      attributes: Object.fromEntries(attributes),
    };
  });
  const projects = election.projects.map(({ id, cost }) => ({ id, cost: cost.times(times) }));
  return saved('enlarged', { budget: election.budget.times(times), projects, voters });
}

export default function scale({ runs, baseline }) {
  const rows = [];
  const compare = (what, [base, measured], key) =>
    rows.push({
      Comparison: what,
      Base: base[key],
      Measured: measured[key],
      Ratio: measured[key] / base[key],
    });
  const node =
    (...args) =>
    () =>
      timed(process.execPath, args);
  compare(
    '`pb --version` against an empty Node program, ms',
    inTurns(3 * runs, node('-e', ''), node(cli, '--version')),
    'wallMs',
  );

  if (corpus) {
    const budapest = join(corpus, BUDAPEST);
    compare(
      'Budapest 2024: Add1U against a single count, ms',
      inTurns(
        runs,
        () => count(budapest, '--completion', 'none'),
        () => count(budapest),
      ),
      'countMs',
    );

    const warszawa = join(corpus, 'Poland_Warszawa_2026.pb');
    const larger = enlarged(warszawa, 10);
    const sizes = inTurns(
      runs,
      () => count(warszawa),
      () => count(larger),
    );
    for (const [what, key] of [
      ['reading, ms', 'readMs'],
      ['count, ms', 'countMs'],
      ['peak memory, MB', 'peakMb'],
    ]) {
      compare(`Warszawa 2026 × 10: ${what}`, sizes, key);
    }

    const files = readdirSync(corpus)
      .filter((name) => name.endsWith('.pb') && name !== BUDAPEST)
      .map((name) => join(corpus, name));
    for (const times of [1, 10]) {
      const batch = Array.from({ length: times }, () => files).flat();
      const withJobs = (jobs) => () => pb('count', '--json', '--jobs', jobs, ...batch);
      const [two, one] = inTurns(times === 1 ? 3 * runs : runs, withJobs('2'), withJobs('1'));
      const output = one.stdout === two.stdout ? 'same' : 'DIFFERENT';
      const what = `${files.length} files × ${times}: one job against two (${output} output), ms`;
      compare(what, [two, one], 'wallMs');
    }
  }
  printTable('Scale', rows);

  const [name, file] = generated(2_000_000, 1000);
  const { add1, readMs, countMs, peakMb } = count(file);
  printTable('The largest election, one run', [
    {
      Election: name,
      'Add1 steps': Number(add1.steps),
      'Read, s': readMs / 1000,
      'Count, s': countMs / 1000,
      'Peak memory, MB': peakMb,
      ...(baseline && {
        'Times as fast as the baseline': countBy(baseline, file).countMs / countMs,
      }),
    },
  ]);
}
