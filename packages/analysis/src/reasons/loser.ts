import { figure, phrase, type Phrase, type Value } from '@pb/language';
import { Fraction, projectIndex, toFraction } from '@pb/model';
import { candidatesOf, supportersNeeded } from '@pb/model/kit';
import type { LossReason } from '../explanation.js';
import {
  cash,
  type CountFacts,
  countsPoints,
  isCompleted,
  nameOf,
  spendingOf,
  supportOf,
} from './facts.js';

interface Loss {
  readonly reason: LossReason;
  readonly paragraphs: Value[];
}

const lost = (reason: LossReason, ...paragraphs: Value[]): Loss => ({ reason, paragraphs });

export function explainLoser(count: CountFacts, project: number): Loss {
  const { contest, outcome } = count;
  const { id, cost: price, withdrawn } = contest.election.projects[project];
  if (withdrawn) return lost('withdrawn', phrase('lost.withdrawn'));
  if (contest.profile.supporters[project].voters === 0)
    return lost('no-supporters', phrase('lost.noVotes'));
  const { reserve, partial } = outcome;
  const [cost, support] = [cash(count, price), supportOf(count, project)];
  if (reserve?.project === id) {
    const [fromBudget, fromReserve] = [
      cash(count, reserve.fromBudget),
      cash(count, reserve.fromReserve),
    ];
    return lost(
      'completed-by-reserve',
      phrase('lost.reserve', { support, cost, fromBudget, fromReserve }),
    );
  }
  if (partial?.project === id)
    return lost(
      'partly-funded',
      phrase('lost.partial', { support, cost, fromBudget: cash(count, partial.fromBudget) }),
    );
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
  const { election, profile, candidates } = contest;
  if (candidates.includes(project) || candidatesOf(election, profile, options).includes(project))
    return undefined;
  const { voters } = profile.supporters[project];
  const needed = supportersNeeded(election, options)(project);
  if (needed === Infinity) return lost('below-threshold', overBudget(count, project));
  if (voters < needed)
    return lost(
      'below-threshold',
      phrase('lost.fewSupporters', {
        voters,
        needed,
        isByCost: options.minSupportForCost !== undefined,
      }),
    );
  const least = toFraction(options.minScore ?? 0);
  const all = { ...count, options: { ...options, utility: undefined } };
  return lost(
    'below-threshold',
    phrase('lost.fewPoints', {
      support: supportOf(all, project),
      needed: figure(least.toDecimal() ?? least.toFixed(2)),
    }),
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
  const { name, amount } = constraints.caps[cap].given;
  const why = phrase('lost.overCap', {
    group: name ?? phrase('lost.itsGroup'),
    cap: cash(count, toFraction(amount)),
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

function overBudget(count: CountFacts, project: number): Phrase {
  const { projects, budget } = count.contest.election;
  return phrase('lost.overBudget', {
    cost: cash(count, projects[project].cost),
    budget: cash(count, budget),
  });
}

/** For a project that nothing barred. */
function outbid(count: CountFacts, project: number): Loss {
  const { contest, outcome, trail, budgetLeft } = count;
  const { budget, projects } = contest.election;
  const price = projects[project].cost;
  const held = trail?.supporters.get(project);
  const isShort = held !== undefined && trail?.endsWithShares === true;
  if (price.gt(budget))
    return lost(isShort ? 'short-of-money' : 'did-not-fit', overBudget(count, project));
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

  const phase = outcome.rounds.at(last)?.phase ?? outcome.rule;
  const hasPoints = countsPoints(count);
  if (last >= 0) {
    const values = { support, cost, left, round: last + 1, hasPoints };
    const isWhole = phase === 'pav' || phase === 'max-welfare';
    const id = isWhole
      ? 'lost.notInBest'
      : phase === 'greedy' && !isCompleted(count)
        ? 'lost.outvoted'
        : 'lost.ranOut';
    return lost('did-not-fit', phrase(id, values), ...spending);
  }
  const next = (outcome.reserve ?? outcome.partial)?.project;
  if (next !== undefined)
    return lost(
      'not-chosen',
      phrase('lost.leftToOther', { support, other: nameOf(count, next) }),
      ...spending,
    );
  const id = phase === 'greedy' || phase === 'phragmen' ? 'lost.stopped' : 'lost.notChosen';
  return lost('not-chosen', phrase(id, { support, cost, left }), ...spending);
}
