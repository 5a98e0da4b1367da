import { type Phrase, phrase } from '@pb/language';
import { type Election, Fraction, toFraction } from '@pb/model';
import { quote } from '@pb/model/kit';
import { readNumber } from '@pb/pabulib-io/kit';
import type { SettingsInput } from './option-spec.js';
import { CAP_KEYS } from './regulation/caps.js';
import { termsOf } from './terms.js';

/** A warning for each key of an election's metadata that could change its result, but that these settings do not apply. */
export function unappliedKeys({ meta, ballotType }: Election, settings: SettingsInput): Phrase[] {
  const { caps = [], minScore = Fraction.ZERO, secondPass, partial, reserve } = termsOf(settings);
  const warnings: Phrase[] = [];
  const warn = (key: string, remedy: Phrase): unknown =>
    meta[key]?.trim() &&
    warnings.push(phrase('unapplied.key', { key, value: quote(meta[key]), remedy }));
  const threshold = readNumber(meta.min_project_score_threshold ?? '0');
  if ('fault' in threshold) warn('min_project_score_threshold', phrase('unapplied.giveMinScore'));
  else if (toFraction(threshold.decimal).compare(minScore) > 0)
    warn(
      'min_project_score_threshold',
      phrase('unapplied.threshold', { score: threshold.decimal }),
    );
  for (const [key, [, column]] of Object.entries(CAP_KEYS)) {
    if (!caps.some((cap) => cap.text.toLowerCase().startsWith(`${column}:`)))
      warn(key, phrase('unapplied.caps', { column }));
  }
  if (!secondPass && !partial && !reserve)
    warn(
      'leftover_budget',
      phrase('unapplied.leftover', {
        flag: /partial/i.test(meta.leftover_budget ?? '') ? '--partial' : '--second-pass',
      }),
    );
  if (meta.rule?.trim() === 'greedy-exclusive' && settings.exclusive === undefined)
    warnings.push(phrase('unapplied.exclusive'));
  if (settings.scoring === undefined && settings.utility !== 'lexicographic')
    warn(
      'scoring_fn',
      ballotType === 'ordinal'
        ? phrase('unapplied.scoring')
        : phrase('unapplied.scoringOnlyRankings'),
    );
  return warnings;
}
