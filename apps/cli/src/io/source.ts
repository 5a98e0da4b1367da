import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import {
  ballotRulesOf,
  isSearch,
  type RegulationStamp,
  resolveSettings,
  type Settings,
  type SettingsInput,
  settingsOfPot,
  unappliedKeys,
} from '@pb/choices';
import { english, inputError, phrase } from '@pb/language';
import type { Controls, Election } from '@pb/model';
import { type BallotRules, describeProblem, parsePabulib, type Problem } from '@pb/pabulib-io';
import { faultsAllowedIn, noteIn, peekMeta, potNameIn } from '@pb/pabulib-io/internal';
import { problemOf } from '@pb/pabulib-io/kit';
import {
  type CountResult,
  countVote,
  describeOfficial,
  describeRegulation,
  describeStanding,
  type Fact,
  JSON_FORMAT,
  type PotRecord,
  standingOf,
} from '@pb/workflows';
import { describeDoubt } from '@pb/workflows/internal';
import type { Flags } from '../flags/common.js';
import type { Chosen } from '../flags/rule.js';
import { factList, paragraph } from '../terminal/text.js';
import { readInput } from './files.js';

/** All that says how a file is read. */
export type Reading = Chosen & { readonly flags: Flags; readonly source?: Source };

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
  /** Its count, if that was made with the other pots of its vote. */
  readonly record?: PotRecord;
}

export function stampOf(file: string, bytes: Uint8Array): Source['stamp'] {
  return { format: JSON_FORMAT, file, sha256: createHash('sha256').update(bytes).digest('hex') };
}

/** The rules for the ballots of a file, which may depend on the pot that it is. */
export function ballotRulesIn(bytes: Uint8Array, { flags, settings }: Reading): BallotRules {
  return ballotRulesOf(
    settings.pots ? settingsOfPot(settings, potNameIn(peekMeta(bytes, flags))) : settings,
  );
}

export function readSource(
  file: string,
  { flags, settings, regulation, source }: Reading,
  warn: (message: string) => void,
): Source {
  if (source) return source;
  const started = performance.now();
  const bytes = readInput(file);
  const problems: Problem[] = [];
  const { encoding, decimalMark, allow } = flags;
  const election = parsePabulib(bytes, {
    file,
    encoding,
    decimalMark,
    allow,
    ...ballotRulesIn(bytes, { flags, settings }),
    onWarning: (p) => problems.push(p),
  });
  for (const doubt of noteIn(election, 'open_doubts') ?? []) {
    const message = phrase('openDoubt.unsettled', { doubt: describeDoubt(doubt) });
    if (flags.strict) throw inputError(message, { file });
    warn(`${file}: ${english.render(message)}`);
  }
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

/** The count of a file. */
export async function recordOf(
  source: Source,
  settings: Settings,
  { onProgress }: Controls,
): Promise<PotRecord> {
  const request = { onProgress, regulation: source.stamp.regulation };
  return source.record ?? (await countVote({ pots: [source] }, settings, request)).pots[0];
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
export function standingLines({ election, stamp, record }: Source, result: CountResult): string {
  const words = describeStanding(
    record?.standing ?? standingOf(election, result, stamp.regulation),
    result,
  );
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
