// Several elections, each with a budget of its own, under one regulation.
import type { SettingsInput } from '@pb/choices';
import { membersOf, splitCap } from '@pb/choices/kit';
import { inputError, optionError, phrase } from '@pb/language';
import { type Controls, type Election, type Money, toMoney } from '@pb/model';
import { quote, sumMoney } from '@pb/model/kit';
import { count, type CountResult } from './count.js';

/** For each election, the settings with only those projects that it has. Each must be in one of them. */
function settingsByPot(elections: readonly Election[], settings: SettingsInput): SettingsInput[] {
  const has = ({ projects }: Election, id: string): boolean =>
    projects.some((project) => project.id === id);
  const { withdraw, exclusive, caps } = settings as {
    withdraw?: string[];
    exclusive?: string[][];
    caps?: string[];
  };
  const lost = [...(withdraw ?? []), ...(exclusive ?? []).flat()].find(
    (id) => !elections.some((own) => has(own, id)),
  );
  if (lost !== undefined) throw optionError(phrase('pots.unknownProject', { id: quote(lost) }));
  const concerns = (election: Election, cap: string): boolean =>
    membersOf(election, splitCap(cap).group).ids.some((id) => has(election, id));
  const idle = caps?.find((cap) => !elections.some((own) => concerns(own, cap)));
  if (idle !== undefined) throw optionError(phrase('pots.emptyCap', { cap: quote(idle) }));
  return elections.map((election) => ({
    ...settings,
    withdraw: withdraw?.filter((id) => has(election, id)),
    // A group that reaches into another file is refused by the count.
    exclusive: exclusive?.filter((group) => group.some((id) => has(election, id))),
    caps: caps?.filter((cap) => concerns(election, cap)),
  }));
}

/** What a count leaves to others, once a reserve's project or a partly funded one has had its part. */
const unspentOf = ({ left, reserve, partial }: CountResult): Money =>
  left.minus((reserve ?? partial)?.fromBudget ?? 0);

/**
 * Counts the other elections first, and adds what they leave to the budget of one. A `budget` among
 * the settings is that one's, before the addition.
 *
 * @param receiver Its position among the elections.
 */
export async function countPots(
  elections: readonly Election[],
  receiver: number,
  settings: SettingsInput = {},
  controls: Controls = {},
): Promise<CountResult[]> {
  const currencies = new Set(
    elections.flatMap(({ meta }) => meta.currency?.trim().toUpperCase() || []),
  );
  if (currencies.size > 1)
    throw inputError(phrase('pots.currencies', { currencies: [...currencies].join(', ') }));
  const each = settingsByPot(elections, settings);
  const results: CountResult[] = [];
  for (const [k, election] of elections.entries())
    if (k !== receiver)
      results.push(await count(election, { ...each[k], budget: undefined }, controls));
  const received = sumMoney(results.map(unspentOf));
  const own =
    typeof settings.budget === 'string' ? toMoney(settings.budget) : elections[receiver].budget;
  const last = await count(
    elections[receiver],
    { ...each[receiver], budget: own.plus(received).toFixed() },
    controls,
  );
  return results.toSpliced(receiver, 0, { ...last, received });
}
