import { english, joined } from '@pb/language';
import {
  type Election,
  type Outcome,
  projectIndex,
  type RuleDescriptor,
  type RuleOptions,
} from '@pb/model';
import { fundingOf } from '@pb/model/internal';
import { prepareContest } from '@pb/model/kit';
import { RELEASED_PHASES } from './deprecated.js';
import type { Explanation, ProjectExplanation, RoundExplanation } from './explanation.js';
import { followMoney } from './money/follow.js';
import type { CountFacts } from './reasons/facts.js';
import { explainLoser } from './reasons/loser.js';
import { notesOn } from './reasons/notes.js';
import { explainWinner, whyWon } from './reasons/winner.js';

/** The options with which the outcome was counted. */
export interface ExplainOptions extends RuleOptions {
  /** Of the rule that counted. It says how the rule's own phases are told. */
  readonly descriptor?: Pick<RuleDescriptor, 'phases' | 'messages'>;
  /** How many rivals to list for each round. Default: 5. */
  readonly rivals?: number;
  /** The ids of the only projects to explain. Other rounds then have no `purchase`. */
  readonly projects?: readonly string[];
}

/** Explains any rule's outcome by round and by project. Where voters pay, it follows their money. */
export function explainOutcome(
  election: Election,
  outcome: Outcome,
  options: ExplainOptions = {},
): Explanation {
  const contest = prepareContest(election, options);
  const wanted = new Set(
    options.projects?.map((id) => projectIndex(election, id)) ?? election.projects.keys(),
  );
  const trail = followMoney(contest, outcome, wanted, options);
  let left = election.budget;
  const budgetLeft = outcome.winners.map(
    (id) => (left = left.minus(election.projects[projectIndex(election, id)].cost)),
  );
  const { descriptor = { phases: RELEASED_PHASES } } = options;
  const funding = fundingOf(election.projects, outcome);
  const count: CountFacts = { contest, outcome, options, descriptor, funding, trail, budgetLeft };
  const rounds = outcome.rounds.map(({ project, phase, tiedWith }, k): RoundExplanation => ({
    round: k + 1,
    project,
    phase,
    tiedWith,
    budgetLeft: budgetLeft[k],
    [trail && k >= trail.ownRounds ? 'paidInCompletion' : 'purchase']: trail?.purchases[k],
    phrase: whyWon(count, k),
  }));
  const projects = [...wanted].map((index): ProjectExplanation => {
    const { id: project } = election.projects[index];
    const position = outcome.winners.indexOf(project);
    const { paragraphs, ...verdict } =
      position < 0
        ? explainLoser(count, index)
        : { round: position + 1, paragraphs: explainWinner(count, position) };
    return {
      project,
      status: funding[index].status,
      ...verdict,
      text: english.render(joined(paragraphs)),
      paragraphs,
      money: trail?.supporters.get(index),
    };
  });
  return { rounds, projects, notes: notesOn(count) };
}
