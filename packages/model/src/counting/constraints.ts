import { type Numeric, numericOption } from '../numbers/amounts.js';
import { type Election, projectIndex } from '../election/election.js';
import { OptionError } from '../errors.js';
import { Fraction } from '../numbers/fraction.js';

/** The funded projects among these may together cost at most the amount. */
export interface Cap {
  readonly projects: readonly string[];
  readonly amount: Numeric;
  /** What the projects have in common, for explanations. */
  readonly name?: string;
  /** Or the value that they share in a column, which can be said in any language. */
  readonly shared?: { readonly column: string; readonly value: string };
}

/** A cap with projects by position, in a contest's units. */
export interface ScaledCap {
  readonly given: Cap;
  readonly members: readonly number[];
  readonly amount: bigint;
}

/**
 * Which projects may be funded together, apart from the budget: exclusive groups and caps. Whatever
 * may be funded may also be funded with less, and rules, searches and axioms rely on nothing else.
 */
export class Constraints {
  /** For each project, the places in `caps` of those that its cost counts against. */
  readonly capsOf: readonly (readonly number[])[];

  /** @param conflicts For each project, those that cannot be funded with it. */
  constructor(
    private readonly costs: readonly bigint[],
    readonly conflicts: readonly (readonly number[])[],
    readonly caps: readonly ScaledCap[],
  ) {
    const capsOf = costs.map((): number[] => []);
    caps.forEach(({ members }, cap) => members.forEach((project) => capsOf[project].push(cap)));
    this.capsOf = capsOf;
  }

  /** Whether anything can keep this project from being funded with others. */
  bind(project: number): boolean {
    return this.conflicts[project].length + this.capsOf[project].length > 0;
  }

  excludes(project: number, other: number): boolean {
    return this.conflicts[project].includes(other);
  }

  /** Whether a project may join others, which it is not among. */
  admit(project: number, taken: readonly number[]): boolean {
    return (
      !this.conflicts[project].some((other) => taken.includes(other)) &&
      this.capAgainst(project, taken) === undefined
    );
  }

  allow(projects: readonly number[]): boolean {
    return projects.every(
      (project, k) => !this.bind(project) || this.admit(project, projects.slice(0, k)),
    );
  }

  /** The projects that can no longer join `taken`, now that it has this one. */
  shutOutBy(project: number, taken: readonly number[]): readonly number[] {
    if (this.capsOf[project].length === 0) return this.conflicts[project];
    const capped = this.capsOf[project].flatMap((cap) => {
      const room = this.roomIn(cap, taken);
      return this.caps[cap].members.filter(
        (other) => this.costs[other] > room && !taken.includes(other),
      );
    });
    return [...this.conflicts[project], ...capped];
  }

  /** A cap that has no room for the project beside others. */
  capAgainst(project: number, taken: readonly number[]): number | undefined {
    return this.capsOf[project].find((cap) => this.costs[project] > this.roomIn(cap, taken));
  }

  /** What some projects leave of a cap. It is negative if they exceed it. */
  roomIn(cap: number, taken: readonly number[]): bigint {
    const { members, amount } = this.caps[cap];
    return members.reduce(
      (room, project) => (taken.includes(project) ? room - this.costs[project] : room),
      amount,
    );
  }
}

export function constraintsOf(
  election: Election,
  costs: readonly bigint[],
  moneyScale: bigint,
  {
    exclusive = [],
    caps = [],
  }: { exclusive?: readonly (readonly string[])[]; caps?: readonly Cap[] },
): Constraints {
  const isList = (value: unknown): boolean => Array.isArray(value);
  if (!isList(exclusive) || !exclusive.every(isList))
    throw new OptionError('exclusive must be a list of lists of project ids');
  if (!isList(caps) || !caps.every((cap) => isList((cap as Cap | null)?.projects)))
    throw new OptionError('caps must be a list, each with its projects and its amount');
  const positionsOf = (ids: readonly string[]): number[] => [
    ...new Set(ids.map((id) => projectIndex(election, id))),
  ];
  const conflicts = costs.map((): number[] => []);
  for (const members of exclusive.map(positionsOf)) {
    for (const member of members)
      conflicts[member] = [...new Set([...conflicts[member], ...members])].filter(
        (other) => other !== member,
      );
  }
  const scaled = caps.map((given) => ({
    given,
    members: positionsOf(given.projects).filter((project) => costs[project] > 0n),
    amount: numericOption('a cap', given.amount).times(Fraction.of(moneyScale)).floor(),
  }));
  const canBind = ({ members, amount }: ScaledCap): boolean =>
    members.reduce((sum, project) => sum + costs[project], 0n) > amount;
  return new Constraints(costs, conflicts, scaled.filter(canBind));
}
