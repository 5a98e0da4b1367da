import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import {
  ballotRulesOf,
  isSearch,
  type RegulationStamp,
  resolveSettings,
  type Settings,
  type SettingsInput,
  unappliedKeys,
} from '@pb/choices';
import { english, phrase } from '@pb/language';
import type { Election } from '@pb/model';
import { describeProblem, parsePabulib, type Problem } from '@pb/pabulib-io';
import { faultsAllowedIn } from '@pb/pabulib-io/internal';
import { problemOf } from '@pb/pabulib-io/kit';
import {
  type CountResult,
  describeOfficial,
  describeRegulation,
  describeStanding,
  type Fact,
  JSON_FORMAT,
  standingOf,
} from '@pb/workflows';
import type { Flags } from '../flags/common.js';
import type { Chosen } from '../flags/rule.js';
import { factList, paragraph } from '../terminal/text.js';
import { readInput } from './files.js';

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
  /** The fields that end it: the faults that were read past, and all warnings. */
  readonly remarks: { readonly allowed: readonly string[]; readonly warnings: string[] };
  /** The warnings, to be said in any language. */
  readonly problems: Problem[];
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
      allowed: faultsAllowedIn(election),
      warnings: problems.map((problem) => describeProblem({ ...problem, file: undefined })),
    },
    problems,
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

export function warnOfCautions(
  { stamp, remarks }: Source,
  { cautions = [] }: CountResult,
  warn: (message: string) => void,
): void {
  for (const caution of cautions) {
    remarks.warnings.push(english.say(`caution.${caution}`));
    warn(`${stamp.file}: ${english.say(`caution.${caution}`)}`);
  }
}

export function warnOfUnapplied(
  { election, stamp, remarks, problems }: Source,
  settings: SettingsInput,
  warn: (message: string) => void,
): void {
  for (const unapplied of unappliedKeys(election, settings)) {
    const problem = problemOf('warning', 'unapplied', unapplied);
    const { message } = problem;
    problems.push(problem);
    remarks.warnings.push(message);
    warn(`${stamp.file}: ${message}`);
  }
}

export function describeSource({ stamp }: Source, name = stamp.file, language = english): Fact[] {
  // A published report names the files, but not the folders of whoever made it.
  const own = stamp.regulation && { ...stamp.regulation, file: basename(stamp.regulation.file) };
  const regulation = own ? describeRegulation(own, language) : [];
  return [
    { label: language.say('fact.file'), text: name },
    { label: 'SHA-256', text: stamp.sha256 },
    ...regulation,
  ];
}

/** For output that does not describe its source. Empty without a regulation. */
export function regulationLines({ stamp: { regulation } }: Source): string {
  return regulation ? factList(describeRegulation(regulation)) : '';
}

/** For output in words: whether these winners are the official ones. Empty if the file has none. */
export function standingLines({ election, stamp }: Source, result: CountResult): string {
  const words = describeStanding(standingOf(election, result, stamp.regulation), result);
  const how = result.official?.same === false && describeOfficial(result.official);
  return words
    ? paragraph(
        english.render(
          how
            ? phrase('standing.inTerminal', { isWhatIf: words.id === 'standing.whatIf', how })
            : words,
        ),
      )
    : '';
}

/** For a command whose time limit is for more than the count: the settings, without one that the rule has no use for. */
export function withoutIdleLimit(settings: SettingsInput, election: Election): SettingsInput {
  return isSearch(resolveSettings(settings, { election }))
    ? settings
    : { ...settings, timeLimit: undefined };
}
