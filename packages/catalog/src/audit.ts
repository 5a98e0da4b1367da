import type { Audit, AuditOptions, AxiomId } from '@pb/axioms';
import { type Controls, type Election, InputError, type Money, projectIndex } from '@pb/model';
import { oneOf, sumMoney, UTILITIES } from '@pb/model/kit';
import { officialWinners } from '@pb/pabulib-io';
import { count, type CountResult, scoredElection } from './count.js';
import type { Settings, SettingsInput } from './option-spec.js';

export interface AuditRequest extends Controls {
  /** The official result, a list of winners or a finished count. Default: a count by `settings`. */
  readonly outcome?: 'official' | readonly string[] | CountResult;
  /** The utility, scoring, thresholds, exclusive groups and time limit also apply to the audit. */
  readonly settings?: SettingsInput;
  readonly axioms?: readonly AxiomId[];
  readonly alpha?: string;
}

export interface AuditResult {
  readonly audited: 'official' | 'list' | 'count';
  /** Of the count, if one was audited. */
  readonly settings?: Settings;
  readonly winners: readonly string[];
  readonly cost: Money;
  readonly axioms: Audit;
}

export async function auditOutcome(
  election: Election,
  request: AuditRequest = {},
): Promise<AuditResult> {
  const { onProgress, signal, axioms, alpha } = request;
  const outcome =
    request.outcome === 'official'
      ? officialWinners(election)
      : (request.outcome ?? (await count(election, request.settings, { onProgress, signal })));
  if (outcome === undefined)
    throw new InputError('there is no official result in a selected column');
  const counted = 'winners' in outcome ? outcome : undefined;
  const winners = 'winners' in outcome ? outcome.winners : outcome;
  const settings: SettingsInput = { ...request.settings, ...counted?.settings };

  const name = oneOf('--utility', settings.utility ?? 'cost', [...UTILITIES, 'lexicographic']);
  const utility =
    name === 'lexicographic' ? (await import('@pb/ordinal')).lexicographicUtility(election) : name;
  const scored = name === 'lexicographic' ? election : await scoredElection(election, settings);
  const { audit } = await import('@pb/axioms');
  const { minScore, minSupporters, exclusive, timeLimit } = settings as AuditOptions;
  const options = {
    utility,
    minScore,
    minSupporters,
    exclusive,
    timeLimit,
    axioms,
    alpha,
    onProgress,
    signal,
  };
  return {
    audited: counted ? 'count' : request.outcome === 'official' ? 'official' : 'list',
    settings: counted?.settings,
    winners,
    cost: sumMoney(winners.map((id) => election.projects[projectIndex(election, id)].cost)),
    axioms: await audit(scored, outcome, options),
  };
}
