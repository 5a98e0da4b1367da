import type { RuleSource, TypedSettings } from '@pb/choices';
import {
  ballotRulesIn,
  type Procedure,
  procedureOf,
  resolveCap,
  type Terms,
  termsOf,
} from '@pb/choices/internal';
import { COMMON_OPTIONS } from '@pb/choices/kit';
import { type Election, type Money, projectIndex, type RuleOptions, withBudget } from '@pb/model';
import { oneOf, sumMoney, UTILITIES } from '@pb/model/kit';
import { noteIn, withNotes } from '@pb/pabulib-io/internal';
import { withValidBallots, withWeights } from '@pb/pabulib-io/kit';
import type { CountResult } from './result.js';

/** The last one of each election, since merging its ballots again would take as long as a count. */
const ballotsCounted = new WeakMap<Election, { key: string; election: Election }>();

/** With its valid ballots alone, one for each voter. */
export function withCountedBallots(given: Election, terms: Terms): Election {
  const valid = withValidBallots(given, ballotRulesIn(terms));
  return terms.weights === undefined ? valid : withWeights(valid, terms.weights);
}

/** The budget without what other pots have left to it. */
export function ownBudgetOf(election: Election): Money {
  const received = noteIn(election, 'budget_received') ?? [];
  return election.budget.minus(sumMoney(received.map(({ amount }) => amount)));
}

/** What a pot has received holds as long as its budget is the one that it was added to. */
function withGivenBudget(election: Election, budget?: Money): Election {
  return budget === undefined || budget.eq(election.budget) || budget.eq(ownBudgetOf(election))
    ? election
    : withNotes(withBudget(election, budget), { budget_received: undefined });
}

export async function electionFor(given: Election, terms: Terms): Promise<Election> {
  const { scoring, budget, withdraw = [] } = terms;
  const key = JSON.stringify([ballotRulesIn(terms), scoring]);
  let { election } = ballotsCounted.get(given) ?? { election: given };
  if (ballotsCounted.get(given)?.key !== key) {
    election = withCountedBallots(given, terms);
    if (scoring !== undefined)
      election = (await import('@pb/ordinal')).withPositionalScores(election, scoring);
    ballotsCounted.set(given, { key, election });
  }
  election = withGivenBudget(election, budget);
  const gone = withdraw.map((id) => projectIndex(given, id));
  if (gone.length === 0) return election;
  return {
    ...election,
    projects: election.projects.map((project, k) =>
      gone.includes(k) ? { ...project, withdrawn: true } : project,
    ),
  };
}

/** The election as a rule sees it: with its valid ballots, their weights and points, its budget and its withdrawals. */
export async function electionUnder(given: Election, settings: TypedSettings): Promise<Election> {
  return electionFor(given, termsOf(settings));
}

/** The options that every rule takes, but for the utility. A rule passes over the terms that are not for it. */
export function restrictionsOf(election: Election, terms: Terms): RuleOptions {
  const own = COMMON_OPTIONS.flatMap(({ key }) =>
    key in terms ? [[key, terms[key as keyof Terms]] as const] : [],
  );
  return {
    ...(Object.fromEntries(own) as Terms),
    caps: terms.caps?.map((cap) => resolveCap(election, cap)),
  };
}

/** A count's election and common options as its rule saw them. */
export interface AsCounted {
  readonly election: Election;
  readonly options: RuleOptions;
}

export async function underTerms(
  given: Election,
  terms: Terms,
  utility: unknown = 'cost',
): Promise<AsCounted> {
  const name = oneOf('--utility', utility, [...UTILITIES, 'lexicographic']);
  const election = await electionFor(
    given,
    name === 'lexicographic' ? { ...terms, scoring: undefined } : terms,
  );
  const own =
    name === 'lexicographic' ? (await import('@pb/ordinal')).lexicographicUtility(election) : name;
  return { election, options: { ...restrictionsOf(election, terms), utility: own } };
}

/** For work that comes after a count. */
export async function asCounted(
  given: Election,
  { settings, budget }: Pick<CountResult, 'settings'> & { readonly budget?: Money },
  source?: RuleSource,
): Promise<AsCounted & { readonly procedure: Procedure }> {
  const procedure = procedureOf(settings, source);
  const terms = { ...procedure, budget: budget ?? procedure.budget };
  return { procedure, ...(await underTerms(given, terms, settings.utility)) };
}
