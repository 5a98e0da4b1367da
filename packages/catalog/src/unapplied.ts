import { type Election, toFraction } from '@pb/model';
import { quote } from '@pb/model/kit';
import { readNumber } from '@pb/pabulib-io/kit';
import type { SettingsInput } from './option-spec.js';
import { CAP_KEYS } from './regulation/caps.js';

/** A warning for each key of an election's metadata that could change its result, but that these settings do not apply. */
export function unappliedKeys({ meta, ballotType }: Election, settings: SettingsInput): string[] {
  const caps = (settings.caps as string[] | undefined) ?? [];
  const warnings: string[] = [];
  const warn = (key: string, remedy: string): unknown =>
    meta[key]?.trim() &&
    warnings.push(`${key} in META, ${quote(meta[key])}, is not applied; ${remedy}`);
  const threshold = readNumber(meta.min_project_score_threshold ?? '0');
  if ('fault' in threshold) warn('min_project_score_threshold', 'give it with --min-score');
  else if (
    toFraction(threshold.decimal).compare(
      toFraction((settings.minScore as string | undefined) ?? 0),
    ) > 0
  )
    warn(
      'min_project_score_threshold',
      `--min-score ${threshold.decimal} or --preset file applies it`,
    );
  for (const [key, [, column]] of Object.entries(CAP_KEYS)) {
    if (!caps.some((cap) => cap.toLowerCase().startsWith(`${column}:`)))
      warn(key, `--preset file or --cap ${column}:NAME=AMOUNT applies it`);
  }
  if (!settings.secondPass && !settings.partial && !settings.reserve)
    warn(
      'leftover_budget',
      `${/partial/i.test(meta.leftover_budget ?? '') ? '--partial' : '--second-pass'} would apply it`,
    );
  if (meta.rule?.trim() === 'greedy-exclusive' && settings.exclusive === undefined)
    warnings.push(
      'rule in META is greedy-exclusive, but no projects exclude each other; --exclusive names those that do',
    );
  if (settings.scoring === undefined && settings.utility !== 'lexicographic')
    warn(
      'scoring_fn',
      ballotType === 'ordinal'
        ? '--scoring sets the points by position'
        : '--scoring is only for rankings',
    );
  return warnings;
}
