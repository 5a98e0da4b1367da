import { figure, money, percent, type Phrase, phrase, projectName, type Value } from '@pb/language';
import { Fraction, toMoney } from '@pb/model';
import { costOf, utilitiesOf } from '@pb/model/kit';
import type { AxiomId } from './axioms.js';
import { type Subject, votersIn } from './subject.js';
import type { Violation } from './verdict.js';

const MOST_NAMED = 6;

/** What a violation is: how many voters, what their share is, what it would buy, and what they got. */
export function explain(
  subject: Subject,
  axiom: AxiomId,
  { projects, groups, weights }: Violation,
): Phrase {
  const { contest, winners, satisfaction } = subject;
  const { election, moneyScale, budget } = contest;
  const { currency } = election.meta;
  const cash = (units: bigint): Value => money(toMoney(Fraction.of(units, moneyScale)), currency);
  const voters = votersIn(contest, groups);
  const names = listOf(subject, projects);
  const cost = cash(costOf(contest, projects));
  const spent = costOf(contest, winners);
  const part = Fraction.of(voters, election.voters.count);
  const share = money(part.times(Fraction.of(budget, moneyScale)), currency);
  const claim = phrase('violation.claim', { voters, part: percent(part), share });
  const worth = (byGroup: readonly bigint[]): Phrase =>
    rangeOf(
      subject,
      groups.map((group) => byGroup[group]),
    );
  const gotNothing = groups.every((group) => satisfaction[group] === 0n);
  const got = gotNothing
    ? phrase('violation.gotNothing')
    : phrase('violation.got', { worth: worth(satisfaction) });
  const offered = (): Phrase => worth(utilitiesOf(contest, projects));

  switch (axiom) {
    case 'feasibility':
      if (spent > budget)
        return phrase('violation.overBudget', { cost, excess: cash(spent - budget) });
      return contest.constraints.excludes(projects[0], projects[1])
        ? phrase('violation.exclusive', { names })
        : phrase('violation.overCap', { names, cost });
    case 'exhaustiveness':
      return phrase('violation.exhaustiveness', {
        left: cash(subject.left),
        names,
        cost,
        voters,
      });
    case 'pareto':
      return phrase('violation.pareto', { names, cost, voters });
    case 'psc':
      return phrase('violation.psc', {
        claim,
        names,
        won: projects.filter((c) => winners.has(c)).length,
      });
    case 'priceability':
      return explainPrices(subject, projects, weights ?? []);
    case 'stable-priceability':
      return explainPrices(subject, projects, weights ?? [], true);
    case 'ejr+':
      return phrase('violation.ejrPlus', { claim, names, cost, got, gotNothing });
    case 'jr':
    case 'ejr':
      return phrase('violation.ejr', { claim, names, cost, got, gotNothing, offered: offered() });
    case 'pjr':
      return phrase('violation.pjr', { claim, names, cost, got });
    case 'ejr1':
      return phrase('violation.ejr1', { claim, names, cost, got });
    case 'fjr':
    case 'core':
    case 'alpha-core':
      return phrase('violation.core', { claim, names, cost, got, offered: offered() });
  }
}

function explainPrices(
  subject: Subject,
  projects: readonly number[],
  weights: readonly Fraction[],
  isStable = false,
): Phrase {
  const matters = (sign: number): number[] =>
    projects.filter((_, k) => sign * weights[k].toNumber() > 1e-6);
  const dear = matters(-1);
  const wanted = matters(1).filter((project) => !subject.winners.has(project));
  if (wanted.length === 0) return phrase('violation.unsupported', { names: listOf(subject, dear) });
  if (isStable)
    return phrase('violation.stable', { count: wanted.length, losers: listOf(subject, wanted) });
  return phrase('violation.priceability', {
    dearCount: dear.length,
    dear: listOf(subject, dear),
    count: wanted.length,
    losers: listOf(subject, wanted),
  });
}

function listOf({ contest }: Subject, projects: readonly number[]): Value {
  const names = projects.slice(0, MOST_NAMED).map((c) => projectName(contest.election.projects[c]));
  const count = projects.length - MOST_NAMED;
  return { all: count > 0 ? [...names, phrase('more', { count })] : names };
}

/** The least and the greatest of some utilities, in the unit that suits them. */
function rangeOf({ contest, utility }: Subject, values: readonly bigint[]): Phrase {
  const { ballotType, meta } = contest.election;
  const isApproval = ballotType === 'approval' || ballotType === 'choose-1';
  const [least, most] = [
    values.reduce((a, b) => (a < b ? a : b)),
    values.reduce((a, b) => (a > b ? a : b)),
  ].map((value) => {
    const amount = Fraction.of(value, contest.utilityScale);
    return amount.toDecimal() ?? amount.toNumber().toPrecision(6);
  });
  const isMoney = utility === 'cost' && isApproval;
  const to: Value = isMoney ? { money: most, currency: meta.currency } : figure(most);
  const range = least === most ? to : phrase('range', { from: figure(least), to });
  if (isMoney) return phrase('violation.worthMoney', { range });
  if (utility === 'approval' || (utility === 'points' && isApproval))
    return phrase('violation.worthProjects', { range });
  return phrase('violation.worthValue', { range, utility });
}
