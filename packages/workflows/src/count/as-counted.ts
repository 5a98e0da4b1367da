import { ballotRulesOf, type SettingsInput } from '@pb/choices';
import { capOf, parseTieBreak } from '@pb/choices/kit';
import { type Election, projectIndex, type RuleOptions, withBudget } from '@pb/model';
import { oneOf, UTILITIES } from '@pb/model/kit';
import { withValidBallots, withWeights } from '@pb/pabulib-io/kit';

/** The last one of each election, since merging its ballots again would take as long as a count. */
const ballotsCounted = new WeakMap<Election, { key: string; election: Election }>();

/** The election as a rule sees it: with its valid ballots, their weights and points, its budget and its withdrawals. */
export async function electionUnder(given: Election, settings: SettingsInput): Promise<Election> {
  const { scoring, budget, withdraw } = settings as {
    scoring?: string;
    budget?: string;
    withdraw?: string[];
  };
  const rules = ballotRulesOf(settings);
  const key = JSON.stringify([rules, scoring]);
  let { election } = ballotsCounted.get(given) ?? { election: given };
  if (ballotsCounted.get(given)?.key !== key) {
    election = withValidBallots(given, rules);
    if (rules.weights !== undefined) election = withWeights(election, rules.weights);
    if (scoring !== undefined) {
      const { withPositionalScores } = await import('@pb/ordinal');
      election = withPositionalScores(
        election,
        /^[\d.]/.test(scoring) ? scoring.split(',') : (scoring as 'borda'),
      );
    }
    ballotsCounted.set(given, { key, election });
  }
  if (budget !== undefined) election = withBudget(election, budget);
  const gone = withdraw?.map((id) => projectIndex(given, id)) ?? [];
  if (gone.length === 0) return election;
  return {
    ...election,
    projects: election.projects.map((project, k) =>
      gone.includes(k) ? { ...project, withdrawn: true } : project,
    ),
  };
}

/** The options that every rule takes, but for the utility. */
export function restrictionsOf(election: Election, settings: SettingsInput): RuleOptions {
  const { minScore, minSupporters, minVoterPart, minSupportForCost, exclusive } =
    settings as RuleOptions;
  return {
    ...{ minScore, minSupporters, minVoterPart, minSupportForCost, exclusive },
    caps: (settings.caps as string[] | undefined)?.map((cap) => capOf(election, cap)),
    tieBreak: typeof settings.tieBreak === 'string' ? parseTieBreak(settings.tieBreak) : undefined,
  };
}

/** The election and the common options as the rule saw them, for work that comes after a count. */
export async function asCounted(
  given: Election,
  settings: SettingsInput,
): Promise<{ election: Election; options: RuleOptions }> {
  const name = oneOf('--utility', settings.utility ?? 'cost', [...UTILITIES, 'lexicographic']);
  const election = await electionUnder(
    given,
    name === 'lexicographic' ? { ...settings, scoring: undefined } : settings,
  );
  const utility =
    name === 'lexicographic' ? (await import('@pb/ordinal')).lexicographicUtility(election) : name;
  return { election, options: { ...restrictionsOf(election, settings), utility } };
}
