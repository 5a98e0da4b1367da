import { compareIntegers, type Contest, Pace, type Search } from '@pb/model/kit';
import { floatBoundsOf } from './float-bounds.js';

/** An (α, T)-cohesive claim (Definition 4): groups that all give each project at least a value. */
export interface Claim {
  readonly projects: readonly number[];
  /** Σ α(c), in the contest's units of utility. */
  readonly value: bigint;
  /** Every group that agrees and may be short of that value, and perhaps some that are not. */
  readonly groups: readonly number[];
}

export interface ClaimSearch<Result> {
  readonly winners: ReadonlySet<number>;
  /** What the winners are worth to each group. */
  readonly satisfaction: readonly bigint[];
  /** Whether a voter is short only if one more project of T would not take them past the value. */
  readonly upToOne: boolean;
  /** Decides a claim exactly. A result ends the search. */
  readonly judge: (claim: Claim) => Search<Result | undefined>;
}

/** A group, and the value that a claim must reach for the group to be short. */
interface Member {
  readonly group: number;
  readonly target: number;
}

/**
 * Shows `judge` every claim whose short-changed voters may afford it. As T grows, its supporters
 * get fewer and its cost higher, so this is a pruned depth-first search, as in itemset mining.
 */
export function* searchClaims<Result>(
  contest: Contest,
  { winners, satisfaction, upToOne, judge }: ClaimSearch<Result>,
): Search<Result | undefined> {
  const { offsets, projects, levelCodes, levels, weights } = contest.profile;
  const bounds = floatBoundsOf(contest);
  const { costs, utilities, moneySlack, utilitySlack } = bounds;
  const byRate = entriesByRate(contest);
  const had = satisfaction.map((value) => bounds.utility(value));
  const pace = new Pace();
  const moneyOf = (members: readonly Member[]): number =>
    members.reduce((sum, { group }) => sum + weights[group], 0);

  /** The fractional knapsack of a group's own utilities, which no further α can exceed. */
  function mostGain(group: number, open: Uint8Array, room: number): number {
    let gain = 0;
    for (let k = offsets[group], left = room; k < offsets[group + 1] && left > 0; k++) {
      const entry = byRate[k];
      const cost = costs[projects[entry]];
      if (open[projects[entry]] === 0 || cost > room) continue;
      gain += cost <= left ? utilities[entry] : (utilities[entry] * left) / cost;
      left -= cost;
    }
    return gain * (1 + 2 ** -40) + utilitySlack;
  }

  /** Drops members who cannot come to be short, which leaves the others less money, and so on. */
  function hopeful(
    members: readonly Member[],
    open: Uint8Array,
    value: number,
    spent: number,
  ): readonly Member[] {
    for (let kept = members; ;) {
      const room = moneyOf(kept) - spent + moneySlack;
      if (room < 0) return [];
      const fewer = kept.filter(
        ({ group, target }) => value + mostGain(group, open, room) >= target,
      );
      if (fewer.length >= 0.95 * kept.length) return fewer;
      kept = fewer;
    }
  }

  /** For each open project, the members who support it, with their entry for it. */
  function supportersAmong(
    members: readonly Member[],
    open: Uint8Array,
  ): Map<number, [Member, number][]> {
    const supporters = new Map<number, [Member, number][]>();
    for (const member of members) {
      for (let entry = offsets[member.group]; entry < offsets[member.group + 1]; entry++) {
        const project = projects[entry];
        if (open[project] === 0) continue;
        if (!supporters.get(project)?.push([member, entry]))
          supporters.set(project, [[member, entry]]);
      }
    }
    return supporters;
  }

  function* explore(
    taken: readonly number[],
    value: bigint,
    spent: number,
    agreeing: readonly Member[],
    open: Uint8Array,
  ): Search<Result | undefined> {
    if (pace.isDue(100 * agreeing.length + open.length)) yield;
    const rough = bounds.utility(value);
    const members = hopeful(agreeing, open, rough, spent);
    const short = members.filter(({ target }) => rough + utilitySlack >= target);
    if (taken.length > 0 && short.length > 0 && moneyOf(short) + moneySlack >= spent) {
      const result = yield* judge({
        projects: taken,
        value,
        groups: short.map(({ group }) => group),
      });
      if (result !== undefined) return result;
    }

    const extensions = [...supportersAmong(members, open)].filter(([project, supporters]) => {
      const money = supporters.reduce((sum, [{ group }]) => sum + weights[group], moneySlack);
      if (money < spent + costs[project]) open[project] = 0;
      // Nobody is short of a set of winners, so T may as well begin with a loser.
      return open[project] === 1 && (taken.length > 0 || !winners.has(project));
    });
    // The rarest first, so that the common projects have few others left to combine with.
    extensions.sort((a, b) => a[1].length - b[1].length || a[0] - b[0]);
    for (const [project, supporters] of extensions) {
      open[project] = 0;
      const raises = upToOne && !winners.has(project);
      const offered = [...new Set(supporters.map(([, entry]) => levels[levelCodes[entry]]))];
      for (const level of offered.sort(compareIntegers)) {
        const next = supporters
          .filter(([, entry]) => offered.length === 1 || levels[levelCodes[entry]] >= level)
          .map(([member, entry]) =>
            raises
              ? { ...member, target: Math.max(member.target, had[member.group] + utilities[entry]) }
              : member,
          );
        const stillOpen = open.slice();
        const larger = [...taken, project];
        for (const other of contest.constraints.shutOutBy(project, larger)) stillOpen[other] = 0;
        const more = value + level * contest.factors[project];
        const result = yield* explore(larger, more, spent + costs[project], next, stillOpen);
        if (result !== undefined) return result;
      }
    }
    return undefined;
  }

  const open = new Uint8Array(costs.length);
  for (const project of contest.candidates) open[project] = contest.factors[project] > 0n ? 1 : 0;
  const everyone = satisfaction.map((value, group) => ({
    group,
    target: bounds.utility(value + 1n),
  }));
  return yield* explore([], 0n, 0, everyone, open);
}

/** Each group's entries, with the most utility for the money first. */
function entriesByRate(contest: Contest): Int32Array {
  const { offsets, projects, count } = contest.profile;
  const { costs, utilities } = floatBoundsOf(contest);
  const prices = new Float64Array(projects.length);
  const order = new Int32Array(projects.length);
  for (let entry = 0; entry < projects.length; entry++) {
    prices[entry] = Math.min(costs[projects[entry]] / utilities[entry] || 0, Number.MAX_VALUE);
    order[entry] = entry;
  }
  for (let group = 0; group < count; group++) {
    const [start, end] = [offsets[group], offsets[group + 1]];
    let inOrder = start + 1;
    while (inOrder < end && prices[inOrder - 1] <= prices[inOrder]) inOrder++;
    if (inOrder < end) order.subarray(start, end).sort((a, b) => prices[a] - prices[b]);
  }
  return order;
}
