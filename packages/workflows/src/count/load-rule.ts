import { ruleOf, type Settings } from '@pb/choices';
import {
  type Election,
  OptionError,
  type Outcome,
  projectIndex,
  type RuleOptions,
} from '@pb/model';
import { prepareContest } from '@pb/model/kit';
import { restrictionsOf } from './as-counted.js';
import { spendLeftover } from './leftover.js';

/** The rule that the settings name, with their restrictions and their use of what is left. It takes an `electionUnder` them. */
export async function loadRule(
  settings: Settings,
): Promise<(election: Election, options?: RuleOptions) => Promise<Outcome>> {
  const { load, name } = ruleOf(settings.rule);
  const rule = await load(settings);
  return async (election, more) => {
    const common = { ...restrictionsOf(election, settings), ...more };
    const outcome = await rule(election, { ...(settings as RuleOptions), ...common });
    const winners = (): number[] => outcome.winners.map((id) => projectIndex(election, id));
    if (
      common.caps?.length &&
      !prepareContest(election, { caps: common.caps }).constraints.allow(winners())
    )
      throw new OptionError(`${name} cannot keep to caps`);
    const utility = settings.utility === 'approval' ? 'approval' : 'points';
    return spendLeftover(election, outcome, settings, { ...common, utility });
  };
}
