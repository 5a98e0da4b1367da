import { Fraction, type Outcome, type PaidRound, projectIndex } from '@pb/model';
import { hasTerms, phaseOf } from '@pb/model/internal';
import type { Contest } from '@pb/model/kit';
import { rhoOf, Scale } from './scale.js';

/** The supporters of one winner, or its helpers, as they pay. */
export interface Charge {
  readonly group: number;
  readonly level: bigint;
  readonly balance: bigint;
  /** Undefined if they owe all they have. */
  readonly due?: bigint;
  readonly payment: bigint;
}

/** Follows what voters pay, round by round, in exact balances and apart from the rule that counted. */
export class Replay {
  readonly scale: Scale;
  /** What each voter has earned on top of their share. */
  earned = 0n;
  /** By group, without what was earned. */
  private readonly kept: bigint[];
  /** For rounds that do not state their terms: the mean of each group's `payments` in the outcome. */
  private readonly listed = new Map<string, Map<number, Fraction>>();

  constructor(
    readonly contest: Contest,
    private readonly outcome: Outcome<PaidRound>,
  ) {
    const { election, profile, utilityScale } = contest;
    const { rounds, share = Fraction.ZERO, payments } = outcome;
    for (const round of payments ? rounds : [])
      if (!hasTerms(round) && !phaseOf(round.phase).isUnpaid)
        this.listed.set(round.project, new Map());
    if (this.listed.size > 0)
      profile.groupOf.forEach((group, voter) => {
        for (const { project, amount } of payments?.(election.voters.id(voter)) ?? []) {
          const means = this.listed.get(project);
          const part = amount.dividedBy(Fraction.of(profile.weights[group]));
          means?.set(group, part.plus(means.get(group) ?? Fraction.ZERO));
        }
      });
    const amounts = rounds.map((round) => {
      const { project, rho, levy, time } = round;
      const perUtility = rhoOf(round)?.dividedBy(Fraction.of(utilityScale));
      const flat = rho && 'position' in rho ? rho.payment : round.equalPayment;
      return [perUtility, flat, levy, time, ...(this.listed.get(project)?.values() ?? [])].filter(
        (amount) => amount !== undefined,
      );
    });
    this.scale = new Scale(contest, share, amounts);
    this.kept = new Array<bigint>(profile.count).fill(this.scale.of(share));
  }

  isPaid(round: PaidRound): boolean {
    return hasTerms(round) || this.listed.has(round.project);
  }

  balanceOf(group: number): bigint {
    return this.earned === 0n ? this.kept[group] : this.kept[group] + this.earned;
  }

  /** What a supporter of a project owes for each level at a round's ρ. */
  priceAt(rho: Fraction, project: number): bigint {
    const { factors, utilityScale } = this.contest;
    return (
      this.scale.of({ ...rho, denominator: rho.denominator * utilityScale }) * factors[project]
    );
  }

  /** Moves on to a round, and tells who pays what in it. `settle` then takes that from them. */
  chargesIn(position: number): { supporters: Charge[]; helpers: Charge[] } {
    const round = this.outcome.rounds[position];
    const { election, profile } = this.contest;
    const project = projectIndex(election, round.project);
    if (round.time) this.earned = this.scale.of(round.time);
    const chargeOf = (group: number, level: bigint, due?: bigint): Charge => {
      const balance = this.balanceOf(group);
      const isCovered = due !== undefined && (due <= balance || this.listed.has(round.project));
      return { group, level, balance, due, payment: isCovered ? due : balance };
    };
    const { groups, levelCodes } = profile.supporters[project];
    const dueOf = this.duesIn(round, project);
    const supporters = Array.from(groups, (group, k) =>
      chargeOf(group, profile.levels[levelCodes[k]], dueOf(group, levelCodes[k])),
    );
    const levy = round.levy && this.scale.of(round.levy);
    const listed = this.listed.get(round.project);
    const supporting = new Set(levy || listed ? groups : []);
    const helpers = [...(levy ? this.kept.keys() : (listed?.keys() ?? []))]
      .filter((group) => !supporting.has(group) && (listed ?? this.balanceOf(group) > 0n))
      .map((group) => chargeOf(group, 0n, levy ?? dueOf(group, 0)));
    return { supporters, helpers };
  }

  settle(charges: readonly Charge[]): void {
    // Those who held and paid the same go on sharing one long number.
    const seen = new Map<bigint, { payment: bigint; kept: bigint }>();
    for (const { group, payment, balance } of charges) {
      let after = seen.get(balance);
      if (after?.payment !== payment)
        seen.set(balance, (after = { payment, kept: balance - payment - this.earned }));
      this.kept[group] = after.kept;
    }
  }

  private duesIn(
    round: PaidRound,
    project: number,
  ): (group: number, levelCode: number) => bigint | undefined {
    const { election, profile, costs } = this.contest;
    const listed = this.listed.get(round.project);
    if (listed) return (group) => this.scale.of(listed.get(group) ?? Fraction.ZERO);
    if (costs[project] === 0n) return () => 0n;
    const part = round.equalPayment && this.scale.of(round.equalPayment);
    if (part) return (group) => (this.balanceOf(group) >= part ? part : 0n);
    const rho = rhoOf(round);
    if (rho) {
      const price = this.priceAt(rho, project);
      const dues: bigint[] = [];
      return (_, code) => (dues[code] ??= profile.levels[code] * price);
    }
    if (!round.rho || !('position' in round.rho)) return () => undefined;
    const [{ position }, payment] = [round.rho, this.scale.of(round.rho.payment)];
    const { offsets, projects } = election.ballots;
    return (group) => {
      const start = offsets[profile.firstVoters[group]];
      const own = projects.indexOf(project, start) - start + 1;
      return own < position ? undefined : own === position ? payment : 0n;
    };
  }
}
