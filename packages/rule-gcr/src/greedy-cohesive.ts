import {
  type Election,
  type Fraction,
  LimitError,
  OptionError,
  type Outcome,
  type Payment,
  type RuleOptions,
  type SearchControls,
} from '@pb/model';
import {
  candidatesOf,
  type Contest,
  Deadline,
  equalShareOf,
  idsOf,
  inRankOrder,
  oneOf,
  prepareContest,
  type Search,
  Selection,
  votersOf,
  warnOfMisspelt,
} from '@pb/model/kit';
import { greedy } from '@pb/rule-greedy';
import { additiveValuations } from './additive.js';
import { completeWithPrices, type FundedStep } from './completion.js';
import { monotoneValuations, type Valuation } from './monotone.js';
import { nextStep, type Step } from './step.js';
import type { Valuations } from './valuations.js';

const COMPLETIONS = ['none', 'priceable', 'exhaustive', 'greedy'] as const;

/** `priceable` is Theorem 5. `exhaustive` goes on from there by perturbation. */
export type GcrCompletion = (typeof COMPLETIONS)[number];

export interface GcrOptions extends RuleOptions, SearchControls {
  /** Default: `none`. */
  readonly completion?: GcrCompletion;
  /** Takes the place of `utility`, and may value projects that no ballot names. */
  readonly valuation?: Valuation;
}

export interface GcrStep {
  readonly beta: Fraction;
  /** T, which may hold projects that an earlier step funded. */
  readonly projects: readonly string[];
  /** S: every voter who was active and gets β from T. */
  readonly voters: readonly string[];
  /** Another T with the same β and cost, if the tie-break had to decide. */
  readonly tiedWith?: readonly string[];
}

export interface GcrOutcome extends Outcome {
  readonly steps: readonly GcrStep[];
  /** With the completions `priceable` and `exhaustive`: what this voter paid. */
  readonly payments?: (voter: string) => Payment[];
}

/**
 * The Greedy Cohesive Rule (Definition 12), which satisfies FJR. Unlike the printed definition it
 * lets T hold funded projects, at their whole cost: the proof of Theorem 4 needs any T.
 * At the time limit it throws a `LimitError`.
 */
export async function greedyCohesive(
  election: Election,
  options: GcrOptions = {},
): Promise<GcrOutcome> {
  warnOfMisspelt(options, ['completion', 'valuation', 'timeLimit']);
  const deadline = new Deadline(options);
  const completion = oneOf('completion', options.completion ?? 'none', COMPLETIONS);
  const isPriced = completion === 'priceable' || completion === 'exhaustive';
  if (options.valuation && isPriced)
    throw new OptionError(`the completion ${completion} needs additive utilities`);
  const { contest, valuations } = prepare(election, options);
  const selection = new Selection(contest);
  const steps: (Step & FundedStep)[] = [];

  const status = (): string => `step ${steps.length + 1}, with ${selection.winners.length} funded`;
  const finished = await deadline.run(takeSteps(selection, valuations, steps), () => ({
    message: `GCR: ${status()}, ${Math.ceil(deadline.secondsLeft)} s left`,
  }));
  if (finished === undefined) {
    throw new LimitError(
      `GCR reached its time limit of ${deadline.seconds} s in ${status()}, so there is no outcome; raise the limit or use Equal Shares`,
    );
  }

  if (completion === 'greedy') {
    const winners = idsOf(contest, selection.winners);
    selection.continueWith(greedy(election, { ...options, start: { winners } }));
  }
  const payments = isPriced
    ? completeWithPrices(
        selection,
        steps,
        completion === 'priceable' ? 'none' : 'perturbation',
        options,
      )
    : undefined;
  return {
    ...selection.toOutcome('gcr'),
    steps: steps.map(({ beta, projects, groups, rival }) => ({
      beta,
      projects: idsOf(contest, inRankOrder(contest, projects)),
      voters: votersOf(contest, groups),
      ...(rival && { tiedWith: idsOf(contest, inRankOrder(contest, rival)) }),
    })),
    ...(payments && { share: equalShareOf(election), payments }),
  };
}

function prepare(
  election: Election,
  options: GcrOptions,
): { contest: Contest; valuations: Valuations } {
  if (options.valuation === undefined) {
    const contest = prepareContest(election, options);
    return { contest, valuations: additiveValuations(contest) };
  }
  const apart = prepareContest(
    election,
    options,
    Int32Array.from({ length: election.voters.count }, (_, k) => k),
  );
  const candidates = candidatesOf(election, apart.profile, options, 0);
  const contest = {
    ...apart,
    candidates: candidates.filter((c) => apart.constraints.admit(c, [])),
  };
  return { contest, valuations: monotoneValuations(contest, options.valuation) };
}

function* takeSteps(
  selection: Selection,
  valuations: Valuations,
  steps: (Step & FundedStep)[],
): Search<void> {
  const { contest } = selection;
  const { costs, constraints, profile } = contest;
  const isFree = (project: number): boolean =>
    costs[project] === 0n && profile.supporters[project].voters > 0;
  // A free project can only help, so it is in every T unless that would exclude another.
  const required = contest.candidates.filter(
    (project) => isFree(project) && !constraints.bind(project),
  );
  selection.fundSet(required, { phase: 'gcr' });

  for (let active = [...profile.weights.keys()]; active.length > 0;) {
    const optional = [...selection.winners, ...selection.openProjects()].filter(
      (c) => !required.includes(c),
    );
    const step = yield* nextStep(
      contest,
      valuations,
      active,
      { optional, required, funded: [...selection.winners] },
      steps.at(-1)?.beta,
    );
    if (step === undefined) break;
    const before = selection.winners.length;
    selection.fundSet(step.projects, { phase: 'gcr' }, step.rival);
    steps.push({ ...step, funded: selection.winners.slice(before) });
    const served = new Set(step.groups);
    active = active.filter((group) => !served.has(group));
    yield;
  }
  selection.fundSet(selection.openProjects().filter(isFree), { phase: 'gcr' });
}
