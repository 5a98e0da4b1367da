import {
  type Election,
  LimitError,
  type Outcome,
  type SearchControls,
  withBudget,
} from '@pb/model';
import { Deadline, prepareContest } from '@pb/model/kit';
import { asCounted, electionUnder } from '../count/as-counted.js';
import type { CountResult } from '../count/count.js';
import { loadRule } from '../count/load-rule.js';
import { choosesSets, type Precedence, searchTies, tiesBehind } from './tie-search.js';

export interface AllTiesRequest extends SearchControls {
  /** The most sets of winners to list. Default: 100. */
  readonly limit?: number;
}

export interface AllTies {
  /** Sets of winners that some tie-break gives, each in the order of the file. The count's own comes first. */
  readonly outcomes: readonly (readonly string[])[];
  readonly outcomesLimit: number;
  /** Whether some tie-break gives yet another set. `unknown` if that was not settled in time. */
  readonly moreOutcomes: boolean | 'unknown';
}

/** Under GCR, every order is tried of up to so many projects. */
const MOST_PERMUTED = 7;

/**
 * Each project that only a tie-break can tell from an earlier one, with the last such. To swap the two
 * in an order swaps them in its outcome, so one order of them is enough to count.
 */
async function clonesIn(given: Election, { settings }: CountResult): Promise<Precedence[]> {
  const { election, options } = await asCounted(given, settings);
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
  const deadline = new Deadline(controls);
  const election = withBudget(await electionUnder(given, result.settings), result.budget);
  const rule = await loadRule(result.settings);
  const ids = election.projects.map(({ id }) => id);
  const found = new Map<string, string[]>();
  const isTooMany = (): boolean => found.size > limit;
  const clones = await clonesIn(given, result);
  function note({ winners }: Pick<Outcome, 'winners'>): boolean {
    for (const queue = [winners]; queue.length > 0 && !isTooMany();) {
      const own = new Set(queue.pop());
      const set = ids.filter((id) => own.has(id));
      if (found.has(JSON.stringify(set))) continue;
      found.set(JSON.stringify(set), set);
      for (const [a, b] of clones)
        if (own.has(a) !== own.has(b))
          queue.push(set.map((id) => (id === a ? b : id === b ? a : id)));
    }
    return isTooMany();
  }
  async function recount(order: readonly string[]): Promise<Outcome> {
    deadline.pulse(() => ({ message: `Trying ties: ${found.size} sets of winners so far` }));
    if (deadline.secondsLeft === 0) throw new LimitError('time ran out');
    const options = {
      tieBreak: { order },
      signal: controls.signal,
      timeLimit: deadline.secondsLeft,
    };
    const outcome = await rule(election, options);
    if ('optimal' in outcome && !outcome.optimal) throw new LimitError('time ran out');
    return outcome;
  }

  /** Every best set that holds these projects differs from the one found by a project that this lacks. */
  const tried = new Set<string>();
  async function withFirst(first: readonly string[]): Promise<void> {
    const key = JSON.stringify(first.toSorted());
    if (tried.has(key) || isTooMany()) return;
    tried.add(key);
    const outcome = await recount(first);
    note(outcome);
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
    if (!choosesSets(result))
      return (await searchTies(ids, recount, note, Infinity, clones)).exhausted;
    const isOneSet = result.rule !== 'gcr' && result.settings.secondPass !== true;
    await (isOneSet || ids.length > MOST_PERMUTED ? withFirst([]) : inEveryOrder([]));
    return isOneSet || ids.length <= MOST_PERMUTED;
  }

  note(result);
  const isComplete = await search().catch((error: unknown) => {
    if (error instanceof LimitError) return false;
    throw error;
  });
  return {
    outcomes: [...found.values()].slice(0, limit),
    outcomesLimit: limit,
    moreOutcomes: isTooMany() || (isComplete ? false : 'unknown'),
  };
}
