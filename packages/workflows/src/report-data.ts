import type { Comparison, Explanation } from '@pb/analysis';
import type { Audit } from '@pb/axioms';
import type { RegulationStamp, RuleSource } from '@pb/choices';
import { findRule } from '@pb/choices/internal';
import { english, type Language, type Phrase } from '@pb/language';
import type { Election } from '@pb/model';
import { auditOutcome, type AuditRequest } from './audit.js';
import { compareWith, type CompareRequest } from './compare.js';
import { electionUnder } from './count/as-counted.js';
import { type CountResult, upToDate } from './count/result.js';
import { type Standing, standingOf } from './count/standing.js';
import { explain } from './explain.js';
import type { Margins } from './margins/margins.js';
import { withMargins } from './margins/words.js';
import { type Verification, verify } from './verify/verify.js';
import type { PotRecord } from './vote/record.js';
import { describeOutcome, titleOf } from './words/describe.js';
import type { Fact } from './words/facts.js';
import { describeMethod } from './words/method.js';
import { describeSettings } from './words/settings.js';

/** All that a report on a count says. */
export interface ReportData {
  readonly title: string;
  readonly ballotType: string;
  /** Where the election came from: its files, their hashes, and any warnings. */
  readonly source: readonly Fact[];
  readonly settings: readonly Fact[];
  readonly totals: readonly Fact[];
  readonly result: CountResult;
  readonly explanation: Explanation;
  readonly comparison: Comparison;
  readonly audit: Audit;
  /** Of the election's official result by its own rule, whatever this count is. */
  readonly verification: Verification;
  readonly standing?: Standing;
  /** The rule's name, as a resident would call it, and what it does. */
  readonly rule?: { readonly name: Phrase; readonly summary: Phrase };
  /** The settings as sentences. */
  readonly method?: readonly Phrase[];
  /** That of the facts. Default: English. */
  readonly language?: Language;
}

export interface ReportRequest
  extends Omit<AuditRequest, 'outcome'>, Pick<CompareRequest, 'others'> {
  readonly language?: Language;
  readonly regulation?: RegulationStamp;
  /** From `findMargins`. */
  readonly margins?: readonly Margins[];
}

export async function compileReportData(
  election: Election,
  given: CountResult,
  source: readonly Fact[],
  { language = english, regulation, margins = [], others, ...request }: ReportRequest = {},
): Promise<ReportData> {
  const { onProgress, signal, rules } = request;
  const controls = { onProgress, signal, rules };
  const result: CountResult & Partial<PotRecord> = upToDate(
    given,
    await electionUnder(election, given.settings),
  );
  const explanation = await explain(election, result, controls);
  const projects = explanation.projects.map((own) => {
    const found = margins.find(({ project }) => project === own.project);
    return found ? withMargins(election, own, found) : own;
  });
  return {
    ...factsOn(election, result, language, request),
    ballotType: election.ballotType,
    source,
    result,
    standing:
      (regulation ? undefined : result.standing) ??
      standingOf(election, result, regulation, request),
    explanation: { ...explanation, projects },
    comparison: await compareWith(election, result, { ...controls, others }),
    audit: (await auditOutcome(election, { ...request, outcome: result })).axioms,
    verification: await verify(election, controls),
  };
}

/** The parts of a report that are in one language. */
export function factsOn(
  election: Election,
  result: CountResult,
  language: Language,
  source?: RuleSource,
): Pick<ReportData, 'title' | 'rule' | 'settings' | 'totals' | 'method' | 'language'> {
  const { plainName: name, summary } = findRule(result.settings.rule, source).words;
  return {
    rule: { name, summary },
    title: titleOf(election) ?? language.say('report.untitled'),
    settings: describeSettings(result.settings, language, source),
    totals: describeOutcome(result, language),
    method: describeMethod(election, result.settings, language, source),
    language,
  };
}
