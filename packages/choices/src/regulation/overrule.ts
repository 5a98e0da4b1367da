import { everyOption } from '../all-options.js';
import type { SettingsInput } from '../option-spec.js';
import type { Option } from '../option.js';
import type { RuleSource } from '../registry.js';
import { resolveSettings } from '../settings.js';
import { checked, COMMON_OPTIONS } from '../terms.js';
import type { Regulation, RegulationStamp } from './file.js';
import { layered } from './layers.js';
import { entriesIn } from './pots.js';

/** What is known only after the vote. To say it departs from no regulation that is silent on it. */
export const AFTER_THE_VOTE = ['leftoverTo', 'outside'];

/**
 * A regulation under settings that overrule it, in every pot. Another rule or a preset voids what
 * belongs to its own rule.
 */
export function overrule(
  regulation: Regulation,
  given: SettingsInput,
  source?: RuleSource,
): { settings: SettingsInput; stamp: RegulationStamp } {
  const { settings: own, ...names } = regulation;
  const before = own.preset === 'file' ? own : { ...own, ...resolveSettings(own, source) };
  const entries = entriesIn(own);
  const isAdded = (key: string): boolean =>
    AFTER_THE_VOTE.includes(key) && before[key] === undefined;
  const differs = (option: Option): boolean => {
    const { key, kind } = option;
    const earlier = [
      before[key] ?? (kind === 'switch' ? false : undefined),
      ...entries.flatMap(([, entry]) => (key in entry ? [entry[key]] : [])),
    ];
    return (
      given[key] !== undefined &&
      !isAdded(key) &&
      earlier.some((value) => JSON.stringify(value) !== JSON.stringify(checked(option, given[key])))
    );
  };
  const overruled = everyOption(source)
    .filter(differs)
    .map(({ key }) => key);
  const isTaken = (key: string): boolean =>
    overruled.includes(key) ||
    ((overruled.includes('rule') || overruled.includes('preset')) &&
      !COMMON_OPTIONS.some((option) => option.key === key));
  const kept = entries.map(([pattern, entry]) => {
    const left = Object.entries(entry).filter(([key]) => !isTaken(key));
    return [pattern, Object.fromEntries(left)] as const;
  });
  const isChanged = own.pots !== undefined && overruled.length > 0;
  const below = isChanged ? { ...own, pots: JSON.stringify(Object.fromEntries(kept)) } : own;
  return { settings: layered(below, given, source), stamp: { ...names, overruled } };
}
