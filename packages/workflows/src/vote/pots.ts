// Several elections, each with a budget of its own, under one regulation.
import type { SettingsInput } from '@pb/choices';
import { membersOf, splitCap } from '@pb/choices/kit';
import { inputError, optionError, phrase } from '@pb/language';
import { termsOf } from '@pb/choices/internal';
import { type Election, withBudget } from '@pb/model';
import type { Transfer } from '@pb/pabulib-io';
import { withNotes } from '@pb/pabulib-io/internal';
import { quote, sumMoney } from '@pb/model/kit';
import { ownBudgetOf } from '../count/as-counted.js';
import { countPot, type VoteRequest } from './count-vote.js';
import { nameOf, type PotRecord } from './record.js';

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
  { names: potNames, ...controls }: VoteRequest & { readonly names?: readonly string[] } = {},
): Promise<PotRecord[]> {
  const currencies = new Set(
    elections.flatMap(({ meta }) => meta.currency?.trim().toUpperCase() || []),
  );
  if (currencies.size > 1)
    throw inputError(phrase('pots.currencies', { currencies: [...currencies].join(', ') }));
  const each = settingsByPot(elections, settings);
  const names = elections.map((election, k) => potNames?.[k] ?? nameOf({ election }));
  const results: PotRecord[] = [];
  const from: Transfer[] = [];
  for (const [k, election] of elections.entries()) {
    if (k === receiver) continue;
    const own = await countPot(
      { election, name: names[k] },
      { ...each[k], budget: undefined },
      controls,
    );
    results.push({ ...own, passedOn: { pot: names[receiver], amount: own.totals.unspent } });
    from.push({ pot: own.pot, amount: own.totals.unspent });
  }
  const own = termsOf(settings).budget ?? ownBudgetOf(elections[receiver]);
  const budget = own.plus(sumMoney(from.map(({ amount }) => amount)));
  const election = withNotes(withBudget(elections[receiver], budget), { budget_received: from });
  const last = await countPot(
    { election, name: names[receiver] },
    { ...each[receiver], budget: budget.toFixed() },
    controls,
  );
  return results.toSpliced(receiver, 0, last);
}
