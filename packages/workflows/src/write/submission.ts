import type { SettingsInput } from '@pb/choices';
import { USUAL_RULE } from '@pb/choices/internal';
import { ruleNameOf } from '@pb/choices/kit';
import { type Controls, type Election, tally, withMeta } from '@pb/model';
import { sumMoney } from '@pb/model/kit';
import { writeForPabulib } from '@pb/pabulib-io';
import { count } from '../count/count.js';
import type { CountResult } from '../count/result.js';
import { withResult, type WriteResultOptions } from './write-result.js';

/**
 * A result as a file that Pabulib's checker accepts. Its settings are in `comment`. Its `rule` is
 * `unknown` unless the checker's own recount by that name is sure to agree.
 */
export async function writeResultForPabulib(
  election: Election,
  result: CountResult,
  { onWarning, regulation, ...controls }: WriteResultOptions & Controls = {},
): Promise<string> {
  const name = ruleNameOf({ ...result.settings, add1Start: undefined });
  const isSure =
    !name.startsWith('equalshares') || (await checkerAgrees(election, result, name, controls));
  if (!isSure)
    onWarning?.(
      `for Pabulib: its recount by ${name} may give other winners; rule becomes "unknown"`,
    );
  const recorded = withResult(election, result, { regulation, onWarning });
  return writeForPabulib(withMeta(recorded, { rule: isSure ? name : 'unknown' }), { onWarning });
}

/**
 * The checker knows no threshold and no blank ballot, drops cents, steps Add1 from the whole share,
 * stops only at overspending, and fails on a tie between projects of equal cost and votes.
 */
async function checkerAgrees(
  election: Election,
  { winners, budget }: CountResult,
  name: string,
  controls: Controls,
): Promise<boolean> {
  const { projects, ballots, ballotType } = election;
  if (ballotType !== 'approval') return true;
  const tallies = tally(election);
  const supported = [...projects.keys()].filter(
    (k) => tallies[k].supporters > 0 && !projects[k].withdrawn,
  );
  const costs = supported.map((k) => projects[k].cost);
  const hasTwins =
    new Set(supported.map((k) => `${tallies[k].supporters} ${projects[k].cost.toFixed()}`)).size <
    supported.length;
  if (
    hasTwins ||
    ballots.offsets.some((offset, k) => offset === ballots.offsets[k + 1]) ||
    [budget, ...costs].some((amount) => !amount.round().eq(amount)) ||
    (name.includes('add1') && sumMoney(costs).lte(budget))
  )
    return false;
  const settings = { preset: name, add1Start: 'whole' };
  const keyOf = (ids: readonly string[]): string => ids.toSorted().join();
  const recount = async (own: SettingsInput): Promise<string> =>
    keyOf((await count(election, { ...own, budget: budget.toFixed() }, controls)).winners);
  return (
    (await recount(settings)) === keyOf(winners) &&
    (!name.endsWith('comparison') ||
      (await recount({ rule: USUAL_RULE })) ===
        (await recount({ rule: USUAL_RULE, tieBreak: 'file-order' })))
  );
}
