// What becomes of the money that a rule leaves.
import type { Procedure } from '@pb/choices/internal';
import { type Election, type Outcome, type RuleOptions, toFraction } from '@pb/model';
import { compareIntegers, prepareContest, Selection } from '@pb/model/kit';

/** The second pass comes first, then the reserve, and partial funding only if the reserve is not used. */
export async function spendLeftover(
  election: Election,
  outcome: Outcome,
  { secondPass, reserve, partial, settings }: Procedure,
  restrictions: RuleOptions,
): Promise<Outcome> {
  const options: RuleOptions = {
    ...restrictions,
    utility: settings.utility === 'approval' ? 'approval' : 'points',
  };
  const own = secondPass === true ? { ...options, caps: [] } : options;
  const funded = secondPass === true ? await withSecondPass(election, outcome, own) : outcome;
  if (reserve === undefined && partial !== true) return funded;

  const selection = new Selection(prepareContest(election, own), funded.winners);
  const scoreOf = (project: number): bigint => selection.contest.profile.supporters[project].score;
  const misfits = selection
    .openProjects()
    .filter((project) => !selection.fits(project))
    .sort((a, b) => compareIntegers(scoreOf(b), scoreOf(a)));
  if (misfits.length === 0) return funded;
  const { id: project, cost } =
    election.projects[selection.choose(misfits.filter((c) => scoreOf(c) === scoreOf(misfits[0])))];
  const fromBudget = election.budget.minus(funded.cost);
  const isNew = funded.ties.at(-1)?.chosen !== project;
  const ties = [...funded.ties, ...(isNew ? selection.ties : [])];
  if (reserve && toFraction(fromBudget).compare(reserve.times(toFraction(cost))) >= 0)
    return {
      ...funded,
      ties,
      reserve: { project, fromBudget, fromReserve: cost.minus(fromBudget) },
    };
  return partial === true && fromBudget.gt(0)
    ? { ...funded, ties, partial: { project, fromBudget } }
    : { ...funded, ties };
}

async function withSecondPass(
  election: Election,
  outcome: Outcome,
  options: RuleOptions,
): Promise<Outcome> {
  const { greedy } = await import('@pb/rule-greedy');
  const { winners, cost, rounds, ties } = greedy(election, {
    ...options,
    misfit: 'skip',
    start: { winners: outcome.winners },
  });
  const added = rounds
    .slice(outcome.rounds.length)
    .map((round) => ({ ...round, phase: 'second-pass' }));
  return {
    ...outcome,
    winners,
    cost,
    rounds: [...outcome.rounds, ...added],
    ties: [...outcome.ties, ...ties],
  };
}
