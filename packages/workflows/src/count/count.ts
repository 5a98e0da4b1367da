import { resolveSettings, type RuleSource, type Settings, type TypedSettings } from '@pb/choices';
import { everyOption, type Procedure, procedureOf } from '@pb/choices/internal';
import {
  type Controls,
  type Election,
  type Outcome,
  projectIndex,
  type RuleOptions,
  tally,
} from '@pb/model';
import { fundingOf } from '@pb/model/internal';
import {
  prepareContest,
  profileOf,
  requireElection,
  sumMoney,
  warnOfMisspelt,
} from '@pb/model/kit';
import { noteIn } from '@pb/pabulib-io/internal';
import { setAsideIn } from '@pb/pabulib-io/kit';
import { requireSettled } from '../vote/alone.js';
import { electionFor, restrictionsOf } from './as-counted.js';
import { loadRule } from './load-rule.js';
import { compareWithOfficial, paidFromOutside } from './official.js';
import {
  type BallotTotals,
  type Caution,
  type Completed,
  type CountResult,
  totalsOf,
} from './result.js';

/** Counts by fixed settings. The options of a call come on top of them. */
export type Counter = (election: Election, options?: RuleOptions) => Promise<CountResult>;

/** Imports the rule that the settings name. */
export async function loadCounter(settings: Settings, source?: RuleSource): Promise<Counter> {
  const procedure = procedureOf(settings, source);
  const rule = await loadRule(procedure);
  return async (given, more) => {
    const election = await electionFor(given, procedure);
    return resultOf(election, procedure, await rule(election, more));
  };
}

/** Counts one election. It is what `countVote` does with each pot. */
export async function count(
  election: Election,
  input: TypedSettings = {},
  { rules, ...controls }: Controls & RuleSource = {},
): Promise<CountResult> {
  requireElection(election);
  warnOfMisspelt(
    input,
    everyOption({ rules }).map(({ key }) => key),
  );
  const settings = resolveSettings(input, { election, rules });
  requireSettled(election, input, settings);
  const counter = await loadCounter(settings, { rules });
  return counter(election, controls);
}

function resultOf(election: Election, procedure: Procedure, counted: Outcome): CountResult {
  const { settings } = procedure;
  const official = compareWithOfficial(election, counted, settings);
  const outside = paidFromOutside(election, counted, official?.same === true, procedure.outside);
  const outcome = outside.length > 0 ? { ...counted, outside } : counted;
  const [tallies, funding] = [tally(election), fundingOf(election.projects, outcome)];
  const rounds = new Map(outcome.winners.map((id, round) => [id, round + 1]));
  const projects = election.projects.map(({ id, name, cost, withdrawn }, project) => {
    const { supporters: votes, score } = tallies[project];
    const points = score.toDecimal() ?? score.toJSON();
    return {
      id,
      name,
      cost,
      votes,
      score: points,
      withdrawn,
      round: rounds.get(id),
      ...funding[project],
    };
  });
  const totals = totalsOf(projects, election.budget, election);
  const [receivedFrom, passedOn] = [
    noteIn(election, 'budget_received'),
    noteIn(election, 'budget_passed_on'),
  ];
  const cautions: Caution[] = [];
  if (haveCapsEndedAdd1(election, procedure, outcome)) cautions.push('caps-end-add1');
  if (procedure.outside?.some((id) => !outside.includes(id))) cautions.push('outside-not-lost');
  return {
    settings,
    ...outcome,
    budget: election.budget,
    ...(receivedFrom && {
      received: sumMoney(receivedFrom.map(({ amount }) => amount)),
      receivedFrom,
    }),
    ...(passedOn?.amount.eq(totals.unspent) && { passedOn }),
    left: election.budget.minus(outcome.cost),
    currency: election.meta.currency || undefined,
    voters: election.voters.count,
    ballots: ballotTotals(election),
    official,
    projects,
    totals,
    ...(cautions.length > 0 && { cautions }),
  };
}

function ballotTotals(election: Election): BallotTotals {
  const blank = profileOf(election, 'points').blankVoters;
  const setAside = setAsideIn(election);
  const valid = election.voters.count;
  return { cast: Object.values(setAside).reduce((a, b) => a + b, valid), valid, blank, setAside };
}

/** Whether the shares were raised until caps, and not the budget, had shut out every loser. */
function haveCapsEndedAdd1(
  election: Election,
  procedure: Procedure,
  { add1, rounds }: Completed,
): boolean {
  if (!procedure.caps || add1?.stoppedBy !== 'all-funded' || add1.steps === '0') return false;
  const { candidates, constraints } = prepareContest(election, restrictionsOf(election, procedure));
  const winners = rounds
    .filter(({ phase }) => phase !== 'second-pass')
    .map(({ project }) => projectIndex(election, project));
  return candidates.some(
    (project) =>
      !winners.includes(project) && constraints.capAgainst(project, winners) !== undefined,
  );
}
