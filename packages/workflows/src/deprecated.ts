import { registryOf } from '@pb/choices/internal';
import { english, type Language } from '@pb/language';

/**
 * The name of a rule or another outcome, as a resident would call it.
 *
 * @deprecated It goes by the English label. Render the outcome's `phrase` instead.
 */
export function outcomeName(label: string, { render, translate }: Language = english): string {
  const rule = registryOf().find(({ name }) => name === label);
  return rule ? render(rule.words.plainName) : translate(label);
}
