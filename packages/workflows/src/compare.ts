import type { Comparison, LabelledOutcome } from '@pb/analysis';
import type { RuleSource, Settings, SettingsInput } from '@pb/choices';
import { findRule, rivalOf } from '@pb/choices/internal';
import { COMMON_OPTIONS } from '@pb/choices/kit';
import { english, type Phrase, phrase } from '@pb/language';
import type { Controls, Election } from '@pb/model';
import { awardsOf } from '@pb/model/internal';
import { officialWinners } from '@pb/pabulib-io';
import { asCounted } from './count/as-counted.js';
import { count } from './count/count.js';
import { officialAwards } from './count/official-awards.js';
import type { CountResult } from './count/result.js';

export interface CompareRequest extends Controls, RuleSource {
  /** Rule ids, `official`, or outcomes. Default: greedy or else Equal Shares, and any official result. */
  readonly others?: readonly (string | LabelledOutcome)[];
}

export type Label = Pick<LabelledOutcome, 'label' | 'phrase'>;

export const labelled = (name: Phrase): Label => ({ label: english.render(name), phrase: name });

export function defaultOthers(election: Election, { rule }: Settings): string[] {
  return [rivalOf(rule), ...(officialWinners(election) ? ['official'] : [])];
}

/** Sets a count beside other outcomes. Other rules keep its utility, and all options that every rule takes. */
export async function compareWith(
  election: Election,
  result: CountResult,
  request: CompareRequest = {},
): Promise<Comparison> {
  const { settings } = result;
  const { others = defaultOthers(election, settings), ...controls } = request;
  const outcomes: LabelledOutcome[] = [
    { ...labelOf(settings.rule, undefined, request), ...awardsOf(result) },
  ];
  for (const other of others) {
    if (typeof other !== 'string') outcomes.push(other);
    else if (other === 'official')
      outcomes.push({
        ...labelled(phrase('official.result')),
        ...(await officialAwards(election, settings)),
      });
    else {
      const own = await count(election, carriedOver(settings, other, request), controls);
      outcomes.push({ ...labelOf(other, settings, request), ...awardsOf(own) });
    }
  }
  const { compareOutcomes } = await import('@pb/analysis');
  const counted = await asCounted(election, result, request);
  return compareOutcomes(counted.election, outcomes, counted.options);
}

export function carriedOver(settings: Settings, rule: string, source?: RuleSource): SettingsInput {
  const { utility, timeLimit } = settings;
  const takesUtility = findRule(rule, source).options.some(
    ({ key, choices }) => key === 'utility' && choices?.some(({ value }) => value === utility),
  );
  const common = Object.fromEntries(COMMON_OPTIONS.map(({ key }) => [key, settings[key]]));
  return { ...common, rule, utility: takesUtility ? utility : undefined, timeLimit };
}

/** The name of a rule, which may be counted beside some settings. */
export function labelOf(rule: string, beside?: Settings, source?: RuleSource): Label {
  const { name, words } = findRule(rule, source);
  return rule === beside?.rule
    ? labelled(phrase('compare.byDefault', { rule: words.name }))
    : { label: name, phrase: words.plainName };
}
