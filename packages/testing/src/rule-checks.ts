import {
  createElection,
  type ElectionInput,
  Fraction,
  type Outcome,
  type Rule,
  type RuleOptions,
  tally,
  toFraction,
} from '@pb/model';
import { type ElectionShape, smallElections } from './arbitraries.js';
import { forAll } from './property.js';

export interface RuleCheck {
  readonly name: string;
  /** Rejects with a smallest counterexample. */
  readonly run: () => Promise<void>;
}

export interface RuleTraits extends ElectionShape {
  /** The number of elections for each check. Default: 100. */
  readonly runs?: number;
}

function demand(condition: boolean, fault: string): void {
  if (!condition) throw new Error(fault);
}

/** What must be true of every rule. A rule's tests run each check. */
export function ruleChecks(rule: Rule, traits: RuleTraits = {}): RuleCheck[] {
  const count = async (input: ElectionInput, options?: RuleOptions): Promise<Outcome> =>
    rule(createElection(input), options);
  const winnersOf = async (input: ElectionInput): Promise<string> =>
    (await count(input)).winners.join();

  const checks: Record<string, (input: ElectionInput) => Promise<void>> = {
    async 'no outcome overspends, and its cost is that of its winners'(input) {
      const { winners, cost, rounds } = await count(input);
      const funded = input.projects.filter(({ id }) => winners.includes(id));
      demand(funded.length === winners.length, 'a winner is unknown or listed twice');
      const total = Fraction.sum(funded.map((project) => toFraction(project.cost)));
      demand(total.equals(toFraction(cost)), 'the cost is not that of the winners');
      demand(total.compare(toFraction(input.budget)) <= 0, 'the outcome overspends');
      demand(rounds.map(({ project }) => project).join() === winners.join(), 'the rounds differ');
    },
    async 'a project without a supporter never wins, and a free one with a supporter always does'(
      input,
    ) {
      const { winners } = await count(input);
      tally(createElection(input)).forEach(({ supporters }, project) => {
        const { id, cost } = input.projects[project];
        if (supporters === 0) demand(!winners.includes(id), `${id} has no supporter`);
        else if (toFraction(cost).sign === 0) demand(winners.includes(id), `${id} is free`);
      });
    },
    async 'a withdrawn project never wins'(input) {
      const projects = input.projects.map((project, k) => ({ ...project, withdrawn: k === 0 }));
      const { winners } = await count({ ...input, projects });
      demand(!winners.includes(projects[0].id), 'the withdrawn project won');
    },
    async 'thresholds and exclusive groups are respected'(input) {
      const group = input.projects.slice(0, 3).map(({ id }) => id);
      const { winners } = await count(input, { minSupporters: 2, exclusive: [group] });
      demand(group.filter((id) => winners.includes(id)).length <= 1, 'exclusive projects won');
      tally(createElection(input)).forEach(({ supporters }, project) => {
        const { id } = input.projects[project];
        demand(supporters >= 2 || !winners.includes(id), `${id} is below the threshold`);
      });
    },
    async 'the order of the ballots changes nothing'(input) {
      const reversed = { ...input, voters: [...input.voters].reverse() };
      demand((await winnersOf(input)) === (await winnersOf(reversed)), 'the winners differ');
    },
    async 'casting every ballot twice changes nothing'(input) {
      const doubled = { ...input, voters: [...input.voters, ...input.voters] };
      demand((await winnersOf(input)) === (await winnersOf(doubled)), 'the winners differ');
    },
    async 'a common scale of money changes nothing'(input) {
      const scale = toFraction('7e21');
      const scaled = {
        ...input,
        budget: toFraction(input.budget).times(scale),
        projects: input.projects.map((p) => ({ ...p, cost: toFraction(p.cost).times(scale) })),
      };
      demand((await winnersOf(input)) === (await winnersOf(scaled)), 'the winners differ');
    },
    async 'an aborted signal stops the count'(input) {
      const reason = new Error('stopped');
      const result = await count(input, { signal: AbortSignal.abort(reason) }).catch(
        (e: unknown) => e,
      );
      demand(result === reason, 'the count went on');
    },
  };
  return Object.entries(checks).map(([name, check]) => ({
    name,
    run: () => forAll(smallElections(traits), check, traits.runs ?? 100),
  }));
}
