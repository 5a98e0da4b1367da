import { Fraction, toMoney } from '@pb/model';
import {
  costOf,
  counted,
  formatMoney,
  formatNumber,
  formatPercent,
  projectLabel,
  utilitiesOf,
} from '@pb/model/kit';
import type { AxiomId } from './axioms.js';
import { type Subject, votersIn } from './subject.js';
import type { Violation } from './verdict.js';

const MOST_NAMED = 6;

/** A violation in words: how many voters, what their share is, what it would buy, and what they got. */
export function explain(
  subject: Subject,
  axiom: AxiomId,
  { projects, groups, weights }: Violation,
): string {
  const { contest, winners, satisfaction } = subject;
  const { election, moneyScale, budget } = contest;
  const { currency } = election.meta;
  const money = (units: bigint): string =>
    formatMoney(toMoney(Fraction.of(units, moneyScale)), currency);
  const voters = votersIn(contest, groups);
  const people = counted(voters, 'voter');
  const names = listOf(subject, projects);
  const cost = money(costOf(contest, projects));
  const spent = costOf(contest, winners);
  const part = Fraction.of(voters, election.voters.count);
  const share = formatMoney(part.times(Fraction.of(budget, moneyScale)), currency);
  const claim = `${people} (${formatPercent(part)} of all) ${voters === 1 ? 'has' : 'have'} a share of ${share}.`;
  const values = (byGroup: readonly bigint[]): string =>
    rangeOf(
      subject,
      groups.map((group) => byGroup[group]),
    );
  const isEmptyHanded = groups.every((group) => satisfaction[group] === 0n);
  const got = isEmptyHanded ? 'They got nothing' : `They each got ${values(satisfaction)}`;
  const offer = `${claim} That would buy ${names}, for ${cost}`;

  switch (axiom) {
    case 'feasibility':
      if (spent <= budget)
        return `The winners ${names} cost ${cost}, which is more than their cap.`;
      return `The winners cost ${cost}, which is ${money(spent - budget)} over the budget.`;
    case 'exhaustiveness':
      return `${money(budget - spent)} is left. That would buy ${names}, for ${cost}, which ${people} voted for.`;
    case 'pareto':
      return `Funding ${names} instead, for ${cost}, would be better for ${people} and worse for nobody.`;
    case 'psc':
      return `${claim} They all rank ${names} on top, and their share pays for more of those than the ${projects.filter((c) => winners.has(c)).length} that won.`;
    case 'priceability':
      return explainPrices(subject, projects, weights ?? []);
    case 'ejr+':
      return `${offer}, which they all voted for. ${got}${isEmptyHanded ? '' : ', and their share would cover this project on top of that'}.`;
    case 'jr':
    case 'ejr':
      return `${offer}, which they all voted for. ${got}${isEmptyHanded ? '' : `, where this would give them ${values(utilitiesOf(contest, projects))}`}.`;
    case 'pjr':
      return `${offer}, which they all voted for. ${got}, and even all their winners together are worth less.`;
    case 'ejr1':
      return `${offer}, which they all voted for. ${got}, and one more of these projects would not put any of them ahead.`;
    case 'fjr':
    case 'core':
    case 'alpha-core':
      return `${offer}, and give each of them ${values(utilitiesOf(contest, projects))}. ${got}, so every one of them would be better off.`;
  }
}

function explainPrices(
  subject: Subject,
  projects: readonly number[],
  weights: readonly Fraction[],
): string {
  const matters = (sign: number): number[] =>
    projects.filter((_, k) => sign * weights[k].toNumber() > 1e-6);
  const dear = matters(-1);
  const wanted = matters(1).filter((project) => !subject.winners.has(project));
  if (wanted.length === 0)
    return `Nobody voted for ${listOf(subject, dear)}, so nobody can have paid for it.`;
  const shares =
    dear.length > 0
      ? `equal shares that are large enough to pay for ${listOf(subject, dear)}`
      : 'equal shares of the budget';
  return `With ${shares}, however voters pay, enough is kept for ${wanted.length > 1 ? 'one of these losers' : 'this loser'}: ${listOf(subject, wanted)}.`;
}

function listOf({ contest }: Subject, projects: readonly number[]): string {
  const names = projects
    .slice(0, MOST_NAMED)
    .map((c) => projectLabel(contest.election.projects[c]));
  if (projects.length > MOST_NAMED) names.push(`${projects.length - MOST_NAMED} more`);
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : names[0];
}

/** The least and the greatest of some utilities, in the unit that suits them. */
function rangeOf({ contest, utility }: Subject, values: readonly bigint[]): string {
  const { ballotType, meta } = contest.election;
  const isApproval = ballotType === 'approval' || ballotType === 'choose-1';
  const ends = [
    values.reduce((a, b) => (a < b ? a : b)),
    values.reduce((a, b) => (a > b ? a : b)),
  ].map((value) => {
    const amount = Fraction.of(value, contest.utilityScale);
    return formatNumber(amount.toDecimal() ?? amount.toNumber().toPrecision(6));
  });
  const range = ends[0] === ends[1] ? ends[0] : `${ends[0]} to ${ends[1]}`;
  if (utility === 'cost' && isApproval)
    return `${range}${meta.currency ? ` ${meta.currency}` : ''} worth of their projects`;
  if (utility === 'approval' || (utility === 'points' && isApproval))
    return `${range} of their projects`;
  return `a value of ${range} (${utility === 'cost' ? 'points × cost' : utility})`;
}
