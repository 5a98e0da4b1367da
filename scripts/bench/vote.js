// Publishing a city's pots as one site, against a site for each.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cli } from '../workspace.js';
import { inTurns, printTable, timed } from './measure.js';

export default function vote({ runs, city, baseline = cli }) {
  if (city === undefined) return console.log('The suite vote needs --city FOLDER.');
  const files = readdirSync(city).filter((name) => name.endsWith('.pb'));
  const sites = mkdtempSync(join(tmpdir(), 'pb-bench-'));
  const publish = (command, input, name) =>
    timed(process.execPath, [
      '--max-old-space-size=512',
      command,
      'publish',
      input,
      '--margins',
      '--output',
      join(sites, name),
    ]);
  const [whole, apart] = inTurns(
    runs,
    () => publish(cli, city, 'whole'),
    () => ({
      wallMs: files.reduce(
        (sum, name) => sum + publish(baseline, join(city, name), name).wallMs,
        0,
      ),
    }),
  );
  rmSync(sites, { recursive: true });
  printTable('Publishing with margins, under a heap of 512 MB', [
    {
      Pots: files.length,
      'One site, s': whole.wallMs / 1000,
      'A site for each, s': apart.wallMs / 1000,
      Ratio: whole.wallMs / apart.wallMs,
    },
  ]);
}
