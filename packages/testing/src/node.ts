/// <reference types="node" />
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The path of one of the small elections in `cases/`. */
export function casePath(name: string): string {
  return fileURLToPath(new URL(`../cases/${name}.pb`, import.meta.url));
}

/** A real election with results from a separate implementation. Winners are sorted ids with commas. */
export interface CorpusEntry {
  readonly file: string;
  readonly path: string;
  readonly mes: string;
  readonly mesPoints: string;
  readonly add1: string;
  readonly add1u: string;
  readonly greedy: string;
  readonly officialMatches?: boolean;
  readonly officialEjr?: 'holds' | 'violated';
}

/** The elections in the folder `PB_CORPUS`, or none if that is not set. */
export function corpus(): CorpusEntry[] {
  const folder = process.env.PB_CORPUS;
  if (!folder) return [];
  return readFileSync(join(folder, 'expected.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as Omit<CorpusEntry, 'path'>)
    .map((entry) => ({ ...entry, path: join(folder, entry.file) }));
}
