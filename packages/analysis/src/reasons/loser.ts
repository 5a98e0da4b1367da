import { phrase, type Value, type Values } from '@pb/language';
import { capName } from '@pb/language/internal';
import { Fraction, projectIndex, toFraction } from '@pb/model';
import { missedThreshold } from '@pb/model/internal';
import type { LossReason } from '../explanation.js';
import { cash, type CountFacts, nameOf, phaseIn, spendingOf, supportOf, toldOf } from './facts.js';

interface Loss {
  readonly reason: LossReason;
  readonly paragraphs: Value[];
}

const lost = (reason: LossReason, ...paragraphs: Value[]): Loss => ({ reason, paragraphs });

export function explainLoser(count: CountFacts, project: number): Loss {
  const { contest, outcome } = count;
  const { id, cost } = contest.election.projects[project];
  const { status, fromBudget: part } = count.funding[project];
  const fromBudget = cash(count, part);
  if (status === 'withdrawn') return lost('withdrawn', phrase('lost.withdrawn'));
  if (status === 'outside')
    return lost('paid-from-outside', toldOf(count, project, 'lost.outside'));
  if (status === 'partial')
    return lost('partly-funded', toldOf(count, project, 'lost.partial', { fromBudget }));
  if (status === 'reserve') {
    const fromReserve = cash(count, cost.minus(part));
    return lost(
      'completed-by-reserve',
      toldOf(count, project, 'lost.reserve', { fromBudget, fromReserve }),
    );
  }
  if (contest.profile.supporters[project].voters === 0)
    return lost('no-supporters', phrase('lost.noVotes'));
  const barred = belowThreshold(count, project) ?? shutOut(count, project);
  if (barred) return barred;

  const {
    reason,
    paragraphs: [first, ...details],
  } = outbid(count, project);
  const tie = outcome.ties.findLast(
    ({ projects, chosen }) => chosen !== id && projects.includes(id),
  );
  return lost(
    reason,
    first,
    ...(tie ? [phrase('explain.lostTie', { other: nameOf(count, tie.chosen) })] : []),
    ...details,
  );
}

function belowThreshold(count: CountFacts, project: number): Loss | undefined {
  const { contest, options } = count;
  if (contest.candidates.includes(project)) return undefined;
  const missed = missedThreshold(contest.election, contest.profile, options)(project);
  // A threshold goes by the points on the ballots, whatever the utility.
  const all = { ...count, options: { ...options, utility: undefined } };
  return (
    missed && lost('below-threshold', toldOf(all, project, missed.id, missed.values as Values))
  );
}

function shutOut(count: CountFacts, project: number): Loss | undefined {
  const { contest, outcome } = count;
  const { election, constraints } = contest;
  const winners = outcome.winners.map((id) => projectIndex(election, id));
  const rival = winners.findIndex((winner) => constraints.excludes(winner, project));
  if (rival >= 0)
    return lost(
      'excluded',
      phrase('lost.excluded', { other: nameOf(count, outcome.winners[rival]) }),
    );
  const underCaps = winners.filter((_, k) => outcome.rounds[k].phase !== 'second-pass');
  const cap = constraints.capAgainst(project, underCaps);
  if (cap === undefined) return undefined;
  const { given } = constraints.caps[cap];
  const why = phrase('lost.overCap', {
    group: capName(given) ?? phrase('lost.itsGroup'),
    cap: cash(count, toFraction(given.amount)),
    cost: cash(count, election.projects[project].cost),
    isAlone: constraints.capAgainst(project, []) === cap,
    room: cash(count, Fraction.of(constraints.roomIn(cap, underCaps), contest.moneyScale)),
  });
  return lost(
    'over-cap',
    why,
    ...(underCaps.length < winners.length ? [phrase('lost.secondPass')] : []),
  );
}

/** For a project that nothing barred. */
function outbid(count: CountFacts, project: number): Loss {
  const { contest, outcome, trail, budgetLeft } = count;
  const { budget, projects } = contest.election;
  const price = projects[project].cost;
  const held = trail?.supporters.get(project);
  const isShort = held !== undefined && trail?.endsWithShares === true;
  if (price.gt(budget))
    return lost(
      isShort ? 'short-of-money' : 'did-not-fit',
      toldOf(count, project, 'lost.overBudget'),
    );
  const [cost, support] = [cash(count, price), supportOf(count, project)];
  const last = budgetLeft.findIndex((left) => left.lt(price));
  const left = cash(count, budgetLeft.at(last) ?? budget);
  const spending = held ? spendingOf(count, held) : [];
  if (isShort) {
    const { voters } = contest.profile.supporters[project];
    const why =
      held.started.compare(toFraction(price)) < 0
        ? phrase('lost.neverEnough', { voters, started: cash(count, held.started), cost })
        : phrase(held.shortfall.sign > 0 ? 'lost.short' : 'lost.uneven', {
            voters,
            left: cash(count, held.left),
            cost,
          });
    const later =
      last >= trail.ownRounds ? [phrase('lost.inCompletion', { round: last + 1, left })] : [];
    return lost('short-of-money', why, ...spending, ...later);
  }

  const phase = phaseIn(count, outcome.rounds.at(last)?.phase ?? outcome.rule);
  if (last >= 0) {
    const why = toldOf(count, project, phase.lost ?? 'lost.ranOut', { left, round: last + 1 });
    return lost('did-not-fit', why, ...spending);
  }
  const next = (outcome.reserve ?? outcome.partial)?.project;
  if (next !== undefined)
    return lost(
      'not-chosen',
      phrase('lost.leftToOther', { support, other: nameOf(count, next) }),
      ...spending,
    );
  const why = toldOf(count, project, phase.stopped ?? 'lost.notChosen', { left });
  return lost('not-chosen', why, ...spending);
}
