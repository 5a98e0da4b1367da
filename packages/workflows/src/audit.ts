import type { Audit, AuditOptions, AxiomId } from '@pb/axioms';
import { resolveSettings, type Settings, type SettingsInput } from '@pb/choices';
import { type Controls, type Election, type Money, projectIndex } from '@pb/model';
import { sumMoney } from '@pb/model/kit';
import { requireOfficial } from './compare.js';
import { asCounted } from './count/as-counted.js';
import { count, type CountResult } from './count/count.js';
import { compareWithOfficial, type OfficialComparison } from './count/official.js';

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
  /** Where the election records an official result: how the audited winners differ from it. */
  readonly official?: OfficialComparison;
  readonly axioms: Audit;
}

export async function auditOutcome(
  election: Election,
  request: AuditRequest = {},
): Promise<AuditResult> {
  const { onProgress, signal, axioms, alpha } = request;
  const outcome =
    request.outcome === 'official'
      ? requireOfficial(election)
      : (request.outcome ?? (await count(election, request.settings, { onProgress, signal })));
  const counted = 'winners' in outcome ? outcome : undefined;
  const winners = 'winners' in outcome ? outcome.winners : outcome;
  const given = request.settings ?? {};
  const resolved =
    counted?.settings ?? resolveSettings({ ...given, utility: undefined }, { election });
  const settings: SettingsInput = {
    ...given,
    ...resolved,
    utility: counted?.settings.utility ?? given.utility ?? resolved.utility,
  };

  const { election: scored, options: common } = await asCounted(election, settings);
  const { timeLimit } = settings as AuditOptions;
  const options = { ...common, timeLimit, axioms, alpha, onProgress, signal };
  const { audit } = await import('@pb/axioms');
  const verdicts = await audit(scored, outcome, options);
  // A second pass may go past the caps.
  if (settings.secondPass === true && verdicts.feasibility)
    Object.assign(
      verdicts,
      await audit(scored, outcome, { ...options, caps: [], axioms: ['feasibility'] }),
    );
  return {
    audited: counted ? 'count' : request.outcome === 'official' ? 'official' : 'list',
    settings: counted?.settings,
    winners,
    cost: sumMoney(winners.map((id) => election.projects[projectIndex(election, id)].cost)),
    official: counted?.official ?? compareWithOfficial(election, { winners }),
    axioms: verdicts,
  };
}
