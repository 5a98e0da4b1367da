// A pot that is taken without the others of its vote.
import type { SettingsInput, TypedSettings } from '@pb/choices';
import { entriesIn, termsOf } from '@pb/choices/internal';
import { optionError, phrase } from '@pb/language';
import type { Election } from '@pb/model';
import { quote } from '@pb/model/kit';
import { noteIn, potKey, potNameIn } from '@pb/pabulib-io/internal';
import { rulesAcrossPots } from './across-pots.js';

/** Refuses to count by itself a pot whose budget depends on others. */
export function requireOwnBudget(election: Election, name: string, settings: TypedSettings): void {
  const receivers = [settings, ...entriesIn(settings).map(([, entry]) => entry)].map(
    ({ leftoverTo }) => leftoverTo,
  );
  const receives = receivers.some((own) => typeof own === 'string' && potKey(own) === potKey(name));
  if (receives && noteIn(election, 'budget_received') === undefined)
    throw optionError(phrase('pots.needsSenders', { pot: quote(name) }));
}

/**
 * Refuses an election whose budget or ballots depend on other pots, unless it has been counted with them.
 *
 * @param own The settings of its pot.
 */
export function requireSettled(
  election: Election,
  settings: TypedSettings,
  own: SettingsInput,
): void {
  const name = potNameIn(election.meta);
  requireOwnBudget(election, name, settings);
  const rules = rulesAcrossPots(termsOf(own));
  if (rules !== '' && noteIn(election, 'pot_rules_applied')?.rules !== rules)
    throw optionError(phrase('pots.needsOthers', { pot: quote(name) }));
}
