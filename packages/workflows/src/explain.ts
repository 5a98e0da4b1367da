import type { ExplainOptions, Explanation, VoterExplanation } from '@pb/analysis';
import type { RuleSource } from '@pb/choices';
import { termsOf } from '@pb/choices/internal';
import {
  type BallotInput,
  type Controls,
  createElection,
  type Election,
  type ElectionInput,
  type Outcome,
} from '@pb/model';
import { asCounted, underTerms } from './count/as-counted.js';
import type { CountResult } from './count/result.js';

export async function explain(
  election: Election,
  result: CountResult,
  options: Controls & RuleSource & Pick<ExplainOptions, 'projects'> = {},
): Promise<Explanation> {
  const { explainOutcome } = await import('@pb/analysis');
  const counted = await asCounted(election, result, options);
  const { descriptor } = counted.procedure.rule;
  return explainOutcome(counted.election, result, { ...counted.options, descriptor, ...options });
}

/** Where the share of a voter with this ballot went. It needs no ballot of the election. */
export async function followBallot(
  { projects, budget, ballotType }: Pick<ElectionInput, 'projects' | 'budget' | 'ballotType'>,
  result: Outcome & Pick<CountResult, 'settings'>,
  ballot: BallotInput,
): Promise<VoterExplanation> {
  const { explainBallot } = await import('@pb/analysis');
  const { utility, scoring } = result.settings;
  const own = createElection({ projects, budget, ballotType, voters: [{ ballot }] });
  const counted = await underTerms(own, termsOf({ scoring }), utility);
  return explainBallot(counted.election, result, counted.options);
}
