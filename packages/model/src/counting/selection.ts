import { sumMoney } from '../numbers/amounts.js';
import type { Contest } from './contest.js';
import { projectIndex } from '../election/election.js';
import { OptionError, quote } from '../errors.js';
import { idsOf, inRankOrder } from './project-sets.js';
import type { Outcome, Round, Tie } from './rule.js';

/** An outcome in the making. It knows what may still be funded, and records rounds and ties. */
export class Selection<RoundType extends Round = Round> {
  /** Projects by position, in the order funded. */
  readonly winners: number[] = [];
  readonly rounds: RoundType[] = [];
  readonly ties: Tie[] = [];
  private unspent: bigint;
  private readonly open: Uint8Array;

  /** @param given Ids of projects that are funded from the start. */
  constructor(
    readonly contest: Contest,
    given: readonly string[] = [],
  ) {
    this.unspent = contest.budget;
    this.open = new Uint8Array(contest.costs.length);
    for (const project of contest.candidates) this.open[project] = 1;
    for (const id of given) this.fundGiven(id);
  }

  /** What is left of the budget, in the contest's units. */
  get left(): bigint {
    return this.unspent;
  }

  /** Whether the project is a candidate that is neither funded nor shut out by the winners. */
  isOpen(project: number): boolean {
    return this.open[project] === 1;
  }

  fits(project: number): boolean {
    return this.contest.costs[project] <= this.unspent;
  }

  openProjects(): number[] {
    return this.contest.candidates.filter((project) => this.isOpen(project));
  }

  /** The open projects that fit. The selection is exhaustive (Definition 10) if there are none. */
  fittingProjects(): number[] {
    return this.openProjects().filter((project) => this.fits(project));
  }

  /** Picks one of equally good projects, and records the tie if there are several. */
  choose(tied: readonly number[]): number {
    if (tied.length === 1) return tied[0];
    const ranked = inRankOrder(this.contest, tied);
    const projects = idsOf(this.contest, ranked);
    this.ties.push({ chosen: projects[0], projects });
    return ranked[0];
  }

  /** Funds a project. Its round gets the details, and the tie that `choose` has just settled for it. */
  fund(project: number, details: Omit<RoundType, 'project' | 'tiedWith'>): void {
    const { id } = this.contest.election.projects[project];
    const tie = this.ties.at(-1);
    const tiedWith = tie?.chosen === id ? tie.projects.slice(1) : [];
    this.rounds.push({ project: id, ...details, tiedWith } as unknown as RoundType);
    this.winners.push(project);
    this.unspent -= this.contest.costs[project];
    this.open[project] = 0;
    for (const other of this.contest.constraints.shutOutBy(project, this.winners))
      this.open[other] = 0;
  }

  /**
   * Funds what is new in a set, in tie-break order. A `rival` set that was as good is recorded as
   * a tie between the best-ranked projects in which the two differ.
   */
  fundSet(
    projects: readonly number[],
    details: Omit<RoundType, 'project' | 'tiedWith'>,
    rival?: readonly number[],
  ): void {
    const own = inRankOrder(this.contest, projects);
    const others = inRankOrder(this.contest, rival ?? []).filter((c) => !own.includes(c));
    const decisive = rival && own.find((project) => !rival.includes(project));
    for (const project of own) {
      if (project === decisive && others.length > 0) this.choose([project, others[0]]);
      if (this.isOpen(project)) this.fund(project, details);
    }
  }

  /** Takes over what a completion, started from this selection's winners, has added. */
  continueWith(completed: Outcome<RoundType>): void {
    for (const round of completed.rounds.slice(this.rounds.length)) {
      this.fund(projectIndex(this.contest.election, round.project), round);
      this.rounds[this.rounds.length - 1] = round;
    }
    this.ties.push(...completed.ties);
  }

  toOutcome(rule: string): Outcome<RoundType> {
    const { projects } = this.contest.election;
    return {
      rule,
      winners: this.rounds.map((round) => round.project),
      cost: sumMoney(this.winners.map((project) => projects[project].cost)),
      rounds: [...this.rounds],
      ties: [...this.ties],
    };
  }

  private fundGiven(id: string): void {
    const { election, constraints } = this.contest;
    const project = projectIndex(election, id);
    const refuse = (cause: string): never => {
      throw new OptionError(`the given winner ${quote(id)} ${cause}`);
    };
    if (this.winners.includes(project)) refuse('is listed twice');
    if (election.projects[project].withdrawn) refuse('is withdrawn');
    if (constraints.capAgainst(project, this.winners) !== undefined) refuse('exceeds a cap');
    if (!constraints.admit(project, this.winners)) refuse('is excluded by another');
    if (!this.fits(project)) refuse('does not fit in the budget');
    this.fund(project, { phase: 'given' } as Omit<RoundType, 'project' | 'tiedWith'>);
  }
}
