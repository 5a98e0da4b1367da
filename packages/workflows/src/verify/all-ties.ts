import type { RuleSource } from '@pb/choices';
import { type Election, LimitError, type Outcome, type SearchControls } from '@pb/model';
import { prepareContest } from '@pb/model/kit';
import { type AsCounted, asCounted } from '../count/as-counted.js';
import type { CountResult } from '../count/result.js';
import { recounterOf } from '../margins/recount.js';
import { type Precedence, searchTies, tiesBehind } from './tie-search.js';

export interface AllTiesRequest extends SearchControls, RuleSource {
  /** The most sets of winners to list. Default: 100. */
  readonly limit?: number;
}

interface Leftover {
  readonly project: string;
  readonly status: 'reserve' | 'partial';
}

export interface AllTies {
  /** The sets of projects to which some tie-break gives money, each in the order of the file. The count's own comes first. */
  readonly outcomes: readonly (readonly string[])[];
  /** Under a reserve or partial funding: for each set, the project in it that is no winner but gets what is left. */
  readonly leftovers?: readonly (Leftover | null)[];
  readonly outcomesLimit: number;
  /** Whether some tie-break gives yet another set. `unknown` if that was not settled in time. */
  readonly moreOutcomes: boolean | 'unknown';
}

/** Under a rule that chooses one set after another, every order is tried of up to so many projects. */
const MOST_PERMUTED = 7;

/**
 * Each project that only a tie-break can tell from an earlier one, with the last such. To swap the two
 * in an order swaps them in its outcome, so one order of them is enough to count.
 */
function clonesIn({ election, options }: AsCounted): Precedence[] {
  const { candidates, costs, profile, constraints } = prepareContest(election, {
    ...options,
    utility: 'points',
  });
  const last = new Map<string, string>();
  return candidates
    .filter((project) => !constraints.bind(project))
    .flatMap((project): Precedence[] => {
      const { groups, levelCodes } = profile.supporters[project];
      const key = [costs[project], groups, levelCodes.subarray(0, groups.length)].join(' ');
      const [before, { id }] = [last.get(key), election.projects[project]];
      last.set(key, id);
      return before === undefined ? [] : [[before, id]];
    });
}

/** Recounts under every order of the projects that could settle a tie otherwise. */
export async function allTies(
  given: Election,
  result: CountResult,
  { limit = 100, ...controls }: AllTiesRequest = {},
): Promise<AllTies> {
  const counted = await asCounted(given, result, controls);
  const { election, procedure } = counted;
  const { traits } = procedure;
  const recounter = await recounterOf(given, result, {
    ...controls,
    timeLimit: controls.timeLimit ?? 60,
  });
  const hasLeftover = procedure.reserve !== undefined || procedure.partial === true;
  const ids = election.projects.map(({ id }) => id);
  const found = new Map<string, { funded: string[]; leftover: Leftover | null }>();
  const isTooMany = (): boolean => found.size > limit;
  const clones = clonesIn(counted);
  function note({ winners, reserve, partial }: Outcome): boolean {
    const status = reserve ? 'reserve' : 'partial';
    for (
      const queue = [{ winners, last: (reserve ?? partial)?.project }];
      queue.length > 0 && !isTooMany();
    ) {
      const { winners: won, last } = queue.pop() as (typeof queue)[number];
      const own = new Set(won);
      const funded = ids.filter((id) => own.has(id) || id === last);
      const leftover = last === undefined ? null : ({ project: last, status } as const);
      const key = JSON.stringify([funded, leftover]);
      if (found.has(key)) continue;
      found.set(key, { funded, leftover });
      for (const [a, b] of clones) {
        const swapped = (id: string): string => (id === a ? b : id === b ? a : id);
        if (own.has(a) !== own.has(b) || last === a || last === b)
          queue.push({ winners: won.map(swapped), last: last && swapped(last) });
      }
    }
    return isTooMany();
  }
  const recount = (order: readonly string[]): Promise<Outcome> =>
    recounter.recount(election, `Trying ties: ${found.size} sets of winners so far`, {
      tieBreak: { order },
    });

  /** Every best set that holds these projects differs from the one found by a project that this lacks. */
  const tried = new Set<string>();
  async function withFirst(first: readonly string[]): Promise<void> {
    const key = JSON.stringify(first.toSorted());
    if (tried.has(key) || isTooMany()) return;
    tried.add(key);
    const outcome = await recount(first);
    note(outcome);
    // A project that was level with the first misfit can take its place beside the same winners.
    for (const id of hasLeftover ? outcome.ties.flatMap(({ projects }) => projects) : [])
      if (!outcome.winners.includes(id)) note(await recount([...outcome.winners, id]));
    if (!first.every((id) => outcome.winners.includes(id))) return;
    for (const id of ids) if (!outcome.winners.includes(id)) await withFirst([...first, id]);
  }

  async function inEveryOrder(first: readonly string[]): Promise<void> {
    if (first.length === ids.length) note(await recount(first));
    for (const id of ids)
      if (!first.includes(id) && !isTooMany()) await inEveryOrder([...first, id]);
  }

  async function search(): Promise<boolean> {
    if (tiesBehind(result).length === 0) return !('optimal' in result) || result.optimal === true;
    if (!traits.choosesSets)
      return (await searchTies(procedure, ids, recount, note, Infinity, clones)).exhausted;
    const isOneSet = traits.isOptimum === true && !procedure.secondPass;
    await (isOneSet || ids.length > MOST_PERMUTED ? withFirst([]) : inEveryOrder([]));
    return isOneSet || ids.length <= MOST_PERMUTED;
  }

  note(result);
  const isComplete = await search().catch((error: unknown) => {
    if (error instanceof LimitError) return false;
    throw error;
  });
  const listed = [...found.values()].slice(0, limit);
  return {
    outcomes: listed.map(({ funded }) => funded),
    ...(hasLeftover && { leftovers: listed.map(({ leftover }) => leftover) }),
    outcomesLimit: limit,
    moreOutcomes: isTooMany() || (isComplete ? false : 'unknown'),
  };
}
