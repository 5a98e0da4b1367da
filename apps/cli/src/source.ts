import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import {
  ballotRulesOf,
  describeRegulation,
  type Fact,
  type RegulationStamp,
  JSON_FORMAT,
  resolveSettings,
  type Settings,
  type SettingsInput,
  unappliedKeys,
} from '@pb/catalog';
import { type Election, withMeta } from '@pb/model';
import { allowedIn, describeProblem, parsePabulib, type Problem } from '@pb/pabulib-io';
import { readInput } from './files.js';
import type { Flags } from './flags.js';
import type { Chosen } from './rule-flags.js';
import { factList } from './terminal/table.js';

/** All that says how a file is read. */
export type Reading = Chosen & { readonly flags: Flags };

/** An election as it was read from a file. */
export interface Source {
  readonly election: Election;
  /** The fields that begin each JSON result. */
  readonly stamp: {
    readonly format: number;
    readonly file: string;
    readonly sha256: string;
    readonly regulation?: RegulationStamp;
  };
  /** The fields that end it: the faults that were allowed and met, and all warnings. */
  readonly remarks: { readonly allowed: readonly string[]; readonly warnings: string[] };
  readonly readMs: number;
}

export function stampOf(file: string, bytes: Uint8Array): Source['stamp'] {
  return { format: JSON_FORMAT, file, sha256: createHash('sha256').update(bytes).digest('hex') };
}

export function readSource(
  file: string,
  { flags, settings, regulation }: Reading,
  warn: (message: string) => void,
): Source {
  const started = performance.now();
  const bytes = readInput(file);
  const problems: Problem[] = [];
  const { encoding, decimalMark, allow } = flags;
  const election = parsePabulib(bytes, {
    file,
    encoding,
    decimalMark,
    allow,
    ...ballotRulesOf(settings),
    onWarning: (p) => problems.push(p),
  });
  const stamp = { ...stampOf(file, bytes), regulation };
  const readMs = performance.now() - started;
  for (const problem of problems) warn(describeProblem(problem));
  return {
    election,
    stamp,
    remarks: {
      allowed: allowedIn(problems),
      warnings: problems.map((problem) => describeProblem({ ...problem, file: undefined })),
    },
    readMs,
  };
}

/** The settings for a file. What they pass over in it joins its warnings. */
export function settingsFor(
  source: Source,
  given: SettingsInput,
  warn: (message: string) => void,
): Settings {
  const settings = resolveSettings(given, { election: source.election, onIgnored: warn });
  warnOfUnapplied(source, settings, warn);
  return settings;
}

export function warnOfUnapplied(
  { election, stamp, remarks }: Source,
  settings: SettingsInput,
  warn: (message: string) => void,
): void {
  for (const message of unappliedKeys(election, settings)) {
    remarks.warnings.push(message);
    warn(`${stamp.file}: ${message}`);
  }
}

/** A file that is written no longer shows the faults that were read past, so its META records them. */
export function recorded(election: Election, allowed: readonly string[]): Election {
  return withMeta(
    election,
    allowed.length > 0 ? { faults_allowed: [...new Set(allowed)].join(',') } : {},
  );
}

export function describeSource({ stamp, remarks }: Source, name = stamp.file): Fact[] {
  const allowed =
    remarks.allowed.length > 0
      ? [{ label: 'Faults allowed', text: remarks.allowed.join(', ') }]
      : [];
  // A published report names the files, but not the folders of whoever made it.
  const own = stamp.regulation && { ...stamp.regulation, file: basename(stamp.regulation.file) };
  const regulation = own ? describeRegulation(own) : [];
  return [
    ...allowed,
    { label: 'File', text: name },
    { label: 'SHA-256', text: stamp.sha256 },
    ...regulation,
  ];
}

/** For output that does not describe its source. Empty without a regulation. */
export function regulationLines({ stamp: { regulation } }: Source): string {
  return regulation ? factList(describeRegulation(regulation)) : '';
}
