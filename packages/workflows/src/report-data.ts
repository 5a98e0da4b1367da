import type { Comparison, Explanation } from '@pb/analysis';
import type { Audit } from '@pb/axioms';
import type { RegulationStamp } from '@pb/choices';
import { english, type Language, type Phrase } from '@pb/language';
import type { Election } from '@pb/model';
import { auditOutcome, type AuditRequest } from './audit.js';
import { compareWith } from './compare.js';
import type { CountResult } from './count/count.js';
import { explain } from './explain.js';
import type { Margins } from './margins/margins.js';
import { withMargins } from './margins/words.js';
import { type Verification, verify } from './verify/verify.js';
import { describeOutcome, describeSettings, type Fact, titleOf } from './words/describe.js';
import { describeMethod } from './words/method.js';
import { type Standing, standingOf } from './words/standing.js';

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
  /** The settings as sentences. */
  readonly method?: readonly Phrase[];
  /** That of the facts. Default: English. */
  readonly language?: Language;
}

export interface ReportRequest extends Omit<AuditRequest, 'outcome'> {
  readonly language?: Language;
  readonly regulation?: RegulationStamp;
  /** From `findMargins`. */
  readonly margins?: readonly Margins[];
}

export async function compileReportData(
  election: Election,
  result: CountResult,
  source: readonly Fact[],
  { language = english, regulation, margins = [], ...request }: ReportRequest = {},
): Promise<ReportData> {
  const controls = { onProgress: request.onProgress, signal: request.signal };
  const explanation = await explain(election, result, controls);
  const projects = explanation.projects.map((own) => {
    const found = margins.find(({ project }) => project === own.project);
    return found ? withMargins(election, own, found) : own;
  });
  return {
    ...factsOn(election, result, language),
    ballotType: election.ballotType,
    source,
    result,
    standing: standingOf(election, result, regulation),
    explanation: { ...explanation, projects },
    comparison: await compareWith(election, result, controls),
    audit: (await auditOutcome(election, { ...request, outcome: result })).axioms,
    verification: await verify(election, controls),
  };
}

/** The parts of a report that are in one language. */
export function factsOn(
  election: Election,
  result: CountResult,
  language: Language,
): Pick<ReportData, 'title' | 'settings' | 'totals' | 'method' | 'language'> {
  return {
    title: titleOf(election) ?? language.say('report.untitled'),
    settings: describeSettings(result.settings, language),
    totals: describeOutcome(result, language),
    method: describeMethod(election, result.settings, language),
    language,
  };
}
