import { Fraction, type Outcome, projectIndex, type RuleOptions, toFraction } from '@pb/model';
import {
  candidatesOf,
  type Contest,
  counted,
  formatMoney,
  projectLabel,
  supportersNeeded,
} from '@pb/model/kit';
import type { RoundExplanation } from './explain.js';
import type { SupporterMoney } from './replay.js';

export type LossReason =
  | 'withdrawn'
  | 'no-supporters'
  | 'below-threshold'
  | 'excluded'
  | 'over-cap'
  | 'completed-by-reserve'
  | 'partly-funded'
  | 'short-of-money'
  | 'did-not-fit'
  | 'not-chosen';

export interface ProjectExplanation {
  readonly project: string;
  /** The round that funded it, from 1, or why none did. */
  readonly round?: number;
  readonly reason?: LossReason;
  /** All this in a few sentences for a resident. */
  readonly text: string;
  /** Under Equal Shares, unless its supporters bought it. */
  readonly money?: SupporterMoney;
}

const COMPLETIONS: Record<string, string> = {
  greedy: 'by its votes, out of the money that was left',
  'second-pass': 'by its votes in a second pass, in which the caps no longer held',
  phragmen: 'as voters went on earning money',
  perturbation: 'with the help of voters who did not support it',
};

export function explainProject(
  contest: Contest,
  outcome: Outcome,
  rounds: readonly RoundExplanation[],
  index: number,
  options: RuleOptions,
  money?: SupporterMoney,
): ProjectExplanation {
  const { election, profile, constraints } = contest;
  const { id: project, cost, withdrawn } = election.projects[index];
  const cash = (amount: Parameters<typeof formatMoney>[0]): string =>
    formatMoney(amount, election.meta.currency);
  const label = (id: string): string => projectLabel(election.projects[projectIndex(election, id)]);
  const supporters = counted(profile.supporters[index].voters, 'supporter');
  const lost = (reason: LossReason, text: string): ProjectExplanation => ({
    project,
    reason,
    text,
    money,
  });

  function story({ started, takenBy, left, shortfall, effectiveSupport }: SupporterMoney): string {
    const never =
      started.compare(toFraction(cost)) < 0 ? ', so their shares were never enough' : '';
    const paid =
      takenBy.length === 0
        ? ''
        : ` They paid ${cash(started.minus(left))} for winners that they also voted for, most for ${label(takenBy[0].project)}, and had ${cash(left)} left.`;
    // Rounded down, so that a loser never seems to have reached the line.
    const support = effectiveSupport.times(Fraction.of(100)).floor();
    return `It costs ${cash(cost)}, and its ${supporters} started with ${cash(started)}${never}.${paid} That is ${cash(shortfall)} short. Its effective support was ${support}%; it takes 100% to win.`;
  }

  const won = rounds.find((round) => round.project === project);
  if (won) {
    const { round, phase, purchase } = won;
    const payers =
      purchase && counted(purchase.paidInFull.voters + purchase.paidAllTheyHad.voters, 'voter');
    const text = payers
      ? `It won in round ${round}, when ${payers} paid its ${cash(cost)} out of their shares.`
      : money
        ? `${story(money)} It was then funded ${COMPLETIONS[phase] ?? `in round ${round}`}.`
        : `It won in round ${round}, with ${supporters}, for ${cash(cost)}${phase === 'second-pass' ? `, ${COMPLETIONS[phase]}` : ''}.`;
    return { project, round, text, money };
  }
  if (withdrawn) return lost('withdrawn', 'It was withdrawn.');
  if (profile.supporters[index].voters === 0) return lost('no-supporters', 'Nobody voted for it.');
  const { reserve, partial } = outcome;
  const misfit = `With ${supporters} it was the first project that did not fit`;
  if (reserve?.project === project)
    return lost(
      'completed-by-reserve',
      `${misfit}. Enough of its ${cash(cost)} was left for the reserve to complete it: ${cash(reserve.fromBudget)} comes from the budget, and ${cash(reserve.fromReserve)} from the reserve.`,
    );
  if (partial?.project === project)
    return lost(
      'partly-funded',
      `${misfit}, so it gets what was left: ${cash(partial.fromBudget)} of its ${cash(cost)}.`,
    );
  if (
    !contest.candidates.includes(index) &&
    !candidatesOf(election, profile, options).includes(index)
  ) {
    const needed = supportersNeeded(election, options)(index);
    const why = options.minSupportForCost === undefined ? '' : ' at its cost';
    const isFewer = profile.supporters[index].voters < needed && Number.isFinite(needed);
    return lost(
      'below-threshold',
      `With ${supporters} it did not reach the minimum that a project needs${isFewer && (options.minVoterPart ?? options.minSupportForCost) !== undefined ? `, which is ${counted(needed, 'supporter')}${why}` : ''}.`,
    );
  }
  const winners = outcome.winners.map((id) => projectIndex(election, id));
  const rival = winners.findIndex((winner) => constraints.conflicts[index].includes(winner));
  if (rival >= 0)
    return lost(
      'excluded',
      `It cannot be funded together with ${label(outcome.winners[rival])}, which won.`,
    );
  const underCaps = winners.filter((_, k) => rounds[k].phase !== 'second-pass');
  const cap = constraints.capAgainst(index, underCaps);
  if (cap !== undefined) {
    const { name = 'its group', amount } = constraints.caps[cap].given;
    const room = Fraction.of(constraints.roomIn(cap, underCaps), contest.moneyScale);
    const isAlone = constraints.capAgainst(index, []) === cap;
    const limit = `It costs ${cash(cost)}, and at most ${cash(toFraction(amount))} may go to ${name}`;
    const later = underCaps.length < winners.length ? ' Nor did it fit in the second pass.' : '';
    return lost(
      'over-cap',
      `${limit}${isAlone ? '' : `. The winners there left ${cash(room)} of that`}.${later}`,
    );
  }

  const tie = outcome.ties.findLast(
    ({ projects, chosen }) => chosen !== project && projects.includes(project),
  );
  const tied = tie ? ` It was tied with ${label(tie.chosen)}, and lost on the tie-break.` : '';
  if (money) return lost('short-of-money', story(money) + tied);
  const isTooMuch = (left: Fraction): boolean => left.compare(toFraction(cost)) < 0;
  if (isTooMuch(toFraction(election.budget)))
    return lost('did-not-fit', `It costs ${cash(cost)}, which is more than the whole budget.`);
  const last = rounds.find(({ budgetLeft }) => isTooMuch(toFraction(budgetLeft)));
  const completed = (reserve ?? partial)?.project;
  if (!last && completed !== undefined)
    return lost(
      'not-chosen',
      `It has ${supporters}, but the rule ended before it came to this project, and what was left went to ${label(completed)}.${tied}`,
    );
  return last
    ? lost(
        'did-not-fit',
        `It has ${supporters} and costs ${cash(cost)}. The rule put other projects first, and after round ${last.round} only ${cash(last.budgetLeft)} was left.${tied}`,
      )
    : lost(
        'not-chosen',
        `It has ${supporters}, and its ${cash(cost)} would fit in what is left, but the rule ended before it came to this project.${tied}`,
      );
}
