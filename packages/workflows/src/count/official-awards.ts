// The official result as an outcome, to audit it or to compare with it.
import type { SettingsInput } from '@pb/choices';
import { procedureOf } from '@pb/choices/internal';
import { inputError, phrase } from '@pb/language';
import { type Election, type Money, OptionError, projectIndex } from '@pb/model';
import type { Awards } from '@pb/model/internal';
import { sumMoney } from '@pb/model/kit';
import { officialWinners } from '@pb/pabulib-io';
import { electionFor, restrictionsOf } from './as-counted.js';
import { spendLeftover } from './leftover.js';
import { paidFromOutside, reservedIn } from './official.js';
import { ownSettingsOf } from './standing.js';

/**
 * The winners that the file marks, with the projects that get money beside them. No mark says which project
 * is partly funded, so that follows from the file's own settings.
 *
 * @param settings With a reserve, they too make the mark 2 that of the reserve.
 */
export async function officialAwards(election: Election, settings: SettingsInput): Promise<Awards> {
  const winners = officialWinners(election);
  if (winners === undefined) throw inputError(phrase('official.missing'));
  const costOf = (id: string): Money => election.projects[projectIndex(election, id)].cost;
  const cost = sumMoney(winners.map(costOf));
  const left = election.budget.minus(cost);
  const own = ownSettingsOf(election);
  const [project, second] = reservedIn(election, { reserve: settings.reserve ?? own?.reserve });
  let awards: Awards = { winners };
  if (project !== undefined && second === undefined && left.gte(0) && left.lt(costOf(project))) {
    const fromReserve = costOf(project).minus(left);
    awards = { winners, reserve: { project, fromBudget: left, fromReserve } };
  } else if (own?.partial && left.gt(0)) {
    const procedure = { ...procedureOf(own), reserve: undefined };
    const counted = await electionFor(election, procedure);
    const outcome = { rule: own.rule, winners, cost, rounds: [], ties: [] };
    const { partial } = await spendLeftover(
      counted,
      outcome,
      procedure,
      restrictionsOf(counted, procedure),
    ).catch(unlessUnfit);
    awards = { winners, ...(partial && { partial }) };
  }
  const outside = paidFromOutside(election, awards);
  return outside.length > 0 ? { ...awards, outside } : awards;
}

/** Official winners that break their own settings leave nothing that those could hand out. */
function unlessUnfit(error: unknown): Partial<Awards> {
  if (error instanceof OptionError) return {};
  throw error;
}
