import type { Procedure } from '@pb/choices/internal';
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

/** A procedure's rule, with its restrictions and its use of what is left. It takes an `electionFor` the procedure. */
export async function loadRule(
  procedure: Procedure,
): Promise<(election: Election, options?: RuleOptions) => Promise<Outcome>> {
  const { settings } = procedure;
  const rule = await procedure.rule.load(settings);
  return async (election, more) => {
    const common = { ...restrictionsOf(election, procedure), ...more };
    const outcome = await rule(election, { ...(settings as RuleOptions), ...common });
    const winners = (): number[] => outcome.winners.map((id) => projectIndex(election, id));
    if (
      common.caps?.length &&
      !prepareContest(election, { caps: common.caps }).constraints.allow(winners())
    )
      throw new OptionError(`${procedure.rule.name} cannot keep to caps`);
    return spendLeftover(election, outcome, procedure, common);
  };
}
