// How few ballots a winner rests on. Every figure is proved by a recount without them.
import { type Election, projectIndex } from '@pb/model';
import { withVoters } from '@pb/model/kit';
import { personOf } from '@pb/pabulib-io/internal';
import type { CountResult } from '../count/result.js';
import { inTime, type MarginsRequest, recounterOf } from './recount.js';
import { boundary, gallop } from './search.js';

export interface ToLose {
  /** Without so many of its supporters' ballots it is no winner. */
  readonly ballots: number;
  /** Whose they are, as `--void` takes them. A row with a weight is several ballots. These must not be published. */
  readonly voters: readonly string[];
  /** Whether it is proved that no fewer will do. */
  readonly isFewest: boolean;
}

/** One supporter, who may have several ballots. */
interface Supporter {
  readonly id: string;
  readonly ballots: number[];
  /** The other projects that they name. */
  readonly others: readonly number[];
  /** The part of their points that the project has, and those points. */
  readonly part: number;
  readonly points: number;
}

/** Up to so many supporters, every shorter start of an order is tried too, and each of them left out. */
const FEW = 40;
/** Up to so many different ballots, each is tried alone. */
const MOST_SINGLES = 200;

/** Null if it is no winner, or still wins without all its supporters, and `unknown` if time ran out before any was found. */
export async function findToLose(
  given: Election,
  result: CountResult,
  id: string,
  request: MarginsRequest = {},
): Promise<ToLose | null | 'unknown'> {
  if (!result.winners.includes(id)) return null;
  const { election, recount } = await recounterOf(given, result, request);
  const supporters = supportersOf(election, projectIndex(election, id));
  const sizeOf = (some: readonly Supporter[]): number =>
    some.reduce((sum, { ballots }) => sum + ballots.length, 0);
  let best: readonly Supporter[] | undefined;
  async function unseat(some: readonly Supporter[]): Promise<boolean> {
    const gone = new Set(some.flatMap(({ ballots }) => ballots));
    const rest = Int32Array.from({ length: election.voters.count }, (_, voter) => voter).filter(
      (voter) => !gone.has(voter),
    );
    if (rest.length === 0 || gone.size === 0) return false;
    const { winners } = await recount(withVoters(election, rest), `Recounting for project ${id}`);
    if (winners.includes(id)) return false;
    if (best === undefined || gone.size < sizeOf(best)) best = some;
    return true;
  }

  const isFewest = await inTime(async () => {
    for (const order of ordersOf(supporters, result)) {
      const without = (count: bigint): Promise<boolean> => unseat(order.slice(0, Number(count)));
      // A count needs a voter.
      const all = order.length - Number(sizeOf(order) === election.voters.count);
      const range = await gallop(0n, 1n, BigInt(best ? Math.min(best.length, all) : all), without);
      if (range) await boundary(range[1], range[0], without);
      // Under Add1 a few ballots may do what more do not.
      for (let count = 2; best && best.length <= FEW && count < best.length; count++)
        await without(BigInt(count));
    }
    for (const one of best && best.length <= FEW ? best : [])
      await unseat(best?.filter((own) => own !== one) ?? []);
    if (best === undefined || sizeOf(best) !== 2) return best !== undefined && sizeOf(best) === 1;
    const singles = supporters.filter(({ ballots }) => ballots.length === 1);
    const kinds = new Map(singles.map((own) => [ballotText(election, own.ballots[0]), own]));
    if (kinds.size > MOST_SINGLES) return false;
    for (const own of kinds.values()) if (await unseat([own])) return true;
    return singles.length === supporters.length;
  });
  if (best === undefined) return isFewest === 'unknown' ? isFewest : null;
  return { ballots: sizeOf(best), voters: best.map((own) => own.id), isFewest: isFewest === true };
}

function ballotText(
  { ballots: { offsets, projects, pointCodes } }: Election,
  voter: number,
): string {
  return [projects, pointCodes]
    .map((own) => own?.subarray(offsets[voter], offsets[voter + 1]))
    .join(' ');
}

function supportersOf({ ballots, voters }: Election, project: number): Supporter[] {
  const { offsets, projects, pointCodes, pointValues } = ballots;
  const values = pointValues.map((value) => value.toNumber());
  const [people, found] = [new Map<string, number[]>(), new Map<string, Supporter>()];
  for (let voter = 0; voter < voters.count; voter++) {
    const id = personOf(voters.id(voter));
    const own = people.get(id) ?? [];
    people.set(id, own);
    own.push(voter);
    const named = [...projects.subarray(offsets[voter], offsets[voter + 1])];
    const given = named.map((_, k) => values[pointCodes?.[offsets[voter] + k] ?? 0]);
    const points = given[named.indexOf(project)];
    if (!(points > 0)) continue;
    const others = named.filter((other, k) => other !== project && given[k] > 0);
    const part = points / given.reduce((a, b) => a + b);
    found.set(id, { id, ballots: own, others, points, part });
  }
  return [...found.values()];
}

/** First those who bring it most: in points, in money that no other winner takes, or in a lead over the losers. */
function ordersOf(supporters: readonly Supporter[], { projects }: CountResult): Supporter[][] {
  const sum = ({ others }: Supporter, of: (own: (typeof projects)[number]) => number): number =>
    others.reduce((all, other) => all + of(projects[other]), 0);
  const paid = (own: Supporter): number =>
    sum(own, ({ round, cost, votes }) => (round === undefined ? 0 : cost.toNumber() / votes));
  const lifted = (own: Supporter): number =>
    sum(own, ({ round, votes }) => (round === undefined ? votes : 0));
  const keys: ((own: Supporter) => number[])[] = [
    (own) => [-own.points, lifted(own), paid(own)],
    (own) => [paid(own), -own.part, lifted(own)],
    (own) => [-own.part, paid(own)],
    (own) => [-own.points, own.others.length],
  ];
  const orders = keys.map((keyOf) =>
    supporters
      .map((own) => ({ own, key: keyOf(own) }))
      .sort((a, b) => a.key.map((value, k) => value - b.key[k]).find(Boolean) ?? 0)
      .map(({ own }) => own),
  );
  return orders.filter(
    (order, k) => !orders.slice(0, k).some((other) => other.every((own, at) => own === order[at])),
  );
}
