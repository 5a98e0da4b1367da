// Whether a tie settled who gets money, or only an order.
import type { Election, Outcome, Tie } from '@pb/model';
import { prepareContest } from '@pb/model/kit';
import { asCounted } from '../count/as-counted.js';
import type { CountResult } from '../count/result.js';
import { inTime, type MarginsRequest, recounterOf } from '../margins/recount.js';
import { orderUnder, type Precedence } from './tie-search.js';

export interface DecidedTie extends Tie {
  /** Whether other projects get money, or get it otherwise, if another of these comes first and the ties before it stay. */
  readonly decides: boolean | 'unknown';
  /** If so: one that would have come first, and who would then have gained and lost. */
  readonly otherwise?: {
    readonly first: string;
    readonly gained: readonly string[];
    readonly lost: readonly string[];
  };
}

/** How much each project that gets money gets: all, with a reserve, or a part. */
function awardsOf({ winners, reserve, partial }: Outcome): Map<string, number> {
  const last = (reserve ?? partial)?.project;
  return new Map([...winners.map((id) => [id, 2] as const), ...(last ? [[last, 1] as const] : [])]);
}

/** Recounts with each tie broken in each other way. The time limit is 60 seconds unless one is given. */
export async function decideTies(
  given: Election,
  result: CountResult,
  request: MarginsRequest = {},
): Promise<DecidedTie[]> {
  if (result.ties.length === 0) return [];
  const { procedure, election, recount } = await recounterOf(given, result, {
    timeLimit: 60,
    ...request,
  });
  const counted = await asCounted(given, result, request);
  const { ranks } = prepareContest(counted.election, counted.options);
  const preferred = [...election.projects.keys()]
    .sort((a, b) => ranks[a] - ranks[b])
    .map((project) => election.projects[project].id);
  const ours = awardsOf(result);
  const more = (a: typeof ours, b: typeof ours): string[] =>
    preferred.filter((id) => (a.get(id) ?? 0) > (b.get(id) ?? 0));
  const settled: Precedence[] = [];
  const decided: DecidedTie[] = [];
  for (const tie of result.ties) {
    const before = (winner: string): Precedence[] =>
      tie.projects.filter((other) => other !== winner).map((other) => [winner, other]);
    const verdict = await inTime(async (): Promise<Omit<DecidedTie, keyof Tie>> => {
      // A rule that chooses whole sets can be tied in ways that no single project shows.
      let isComplete = !procedure.traits.choosesSets;
      for (const first of tie.projects.filter((id) => id !== tie.chosen)) {
        const order = orderUnder(preferred, [...settled, ...before(first)]);
        isComplete &&= order !== undefined;
        if (order === undefined) continue;
        const theirs = awardsOf(await recount(election, 'Trying ties', { tieBreak: { order } }));
        const [gained, lost] = [more(theirs, ours), more(ours, theirs)];
        if (gained.length + lost.length > 0)
          return { decides: true, otherwise: { first, gained, lost } };
      }
      return { decides: isComplete ? false : 'unknown' };
    });
    decided.push({ ...tie, ...(verdict === 'unknown' ? { decides: verdict } : verdict) });
    settled.push(...before(tie.chosen));
  }
  return decided;
}
