import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createElection } from '@pb/model';
import { writePabulib } from '@pb/pabulib-io';
import { syntheticCity } from '@pb/testing';
import { cli, userDirectory } from '../workspace.js';
import { timed } from './measure.js';

export const corpus = process.env.PB_CORPUS
  ? resolve(userDirectory, process.env.PB_CORPUS)
  : undefined;

/** The real elections of the main table, by name. Empty without `PB_CORPUS`. */
export const cities = Object.entries({
  'Wieliczka 2023': 'Poland_Wieliczka_2023_Green_Budget.pb',
  'Toulouse 2022': 'France_Toulouse_2022.pb',
  'Łódź 2022': 'Poland_Lodz_2022.pb',
  'Warszawa 2026': 'Poland_Warszawa_2026.pb',
}).flatMap(([name, file]) => (corpus ? [[name, join(corpus, file)]] : []));

const scratch = mkdtempSync(join(tmpdir(), 'pb-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

/** A file that lasts as long as this process. */
export function scratchFile(name) {
  return join(scratch, name);
}

export function saved(name, input) {
  const path = scratchFile(`${name}.pb`);
  writeFileSync(path, writePabulib(createElection(input)));
  return path;
}

export function generated(voters, projects) {
  const input = syntheticCity({ voters, projects });
  // Other tools expect these columns.
  const named = input.projects.map((project) => ({ ...project, name: `Project ${project.id}` }));
  return [
    `Generated, ${voters.toLocaleString('en')} × ${projects.toLocaleString('en')}`,
    saved(`${voters}-${projects}`, { ...input, projects: named }),
  ];
}

/** The districts in a folder as one election, or else a generated city. */
export function wholeCity(folder) {
  if (!folder) return generated(80_000, 1000)[1];
  const file = scratchFile('city.pb');
  timed(process.execPath, [cli, 'merge', folder, '--voters', 'same', '--output', file]);
  return file;
}
