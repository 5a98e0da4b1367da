// What it would have taken to change a project's fate. Every figure is proved by recounts.
import type { RuleSource, Settings } from '@pb/choices';
import { type Procedure, procedureOf } from '@pb/choices/internal';
import { type Election, type Money, projectIndex, toFraction, toMoney } from '@pb/model';
import { statesPoints, withMoreVoters } from '@pb/model/kit';
import { LIMITS } from '@pb/pabulib-io';
import { restrictionsOf } from '../count/as-counted.js';
import type { CountResult } from '../count/result.js';
import { type FurtherBallot, furtherBallots } from './further-ballots.js';
import { inTime, type MarginsRequest, recounterOf } from './recount.js';
import { boundary, gallop } from './search.js';

/** Null where there is none, and `unknown` where time ran out. */
type Margin<Value> = Value | null | 'unknown';

export interface Margins {
  readonly project: string;
  /** For a loser. */
  readonly toWin?: {
    /** A whole cost at which it wins, while at one more it loses. Null if it loses even for free. */
    readonly cost: Margin<`${bigint}`>;
    /** So many further voters, each with a valid ballot for it, make it win, and one fewer does not. */
    readonly newVoters: Margin<number>;
  };
  /** For a winner: a whole cost, not below its own, at which it wins, while at one more it loses. */
  readonly stillWinsAt?: Margin<`${bigint}`>;
  /** Whether it is proved that no higher cost wins, and that no fewer voters do. */
  readonly isExtreme: { readonly cost: boolean; readonly newVoters: boolean };
  /** Set where a project can also get money without winning, from a reserve or in part. */
  readonly isFromBudget?: boolean;
  /** What each further voter gives it, if ballots state their points. */
  readonly newVoterPoints?: string;
  /** Where a valid ballot must name further projects: those, in its order, with their points if ballots state them. */
  readonly filledWith?: readonly { readonly project: string; readonly points?: string }[];
}

/** Whether margins take only so many recounts by a rule that is never slow. */
export function hasQuickMargins(settings: Settings, source?: RuleSource): boolean {
  return !procedureOf(settings, source).traits.isSearch;
}

/** Gives a function that finds the margins of one project of a count after another. */
export async function prepareMargins(
  given: Election,
  result: CountResult,
  request: MarginsRequest = {},
): Promise<(id: string) => Promise<Margins>> {
  const { procedure, election, recount } = await recounterOf(given, result, request);
  const isExtreme = monotonyOf(procedure);
  const caps = procedure.secondPass ? [] : (restrictionsOf(election, procedure).caps ?? []);
  const whole = (amount: Money): bigint => toFraction(amount).floor();
  const dearest = whole(election.budget) + 1n;

  return async (id) => {
    const project = projectIndex(election, id);
    const { cost, withdrawn } = election.projects[project];
    const wins = async (changed: Election): Promise<boolean> =>
      (await recount(changed, `Recounting for project ${id}`)).winners.includes(id);
    const winsAt = async (price: bigint): Promise<boolean> =>
      price < dearest &&
      wins({
        ...election,
        projects: election.projects.with(project, {
          ...election.projects[project],
          cost: toMoney(price),
        }),
      });
    const isWhole = cost.eq(toMoney(whole(cost)));
    const above = whole(cost) + (isWhole ? 0n : 1n);

    /** From a cost that wins. */
    async function highestFrom(price: bigint): Promise<`${bigint}`> {
      const [last, first] = (await gallop(
        price,
        price / 4n,
        dearest,
        async (own) => !(await winsAt(own)),
      )) as [bigint, bigint];
      return `${await boundary(last, first, winsAt)}`;
    }

    async function costToWin(): Promise<`${bigint}` | null> {
      if (!isWhole && (await winsAt(above))) return highestFrom(above);
      const top = above < dearest ? above : dearest;
      for (const price of [top / 2n, 0n]) {
        if (price < top && (await winsAt(price)))
          return `${await boundary(price, price === 0n && top > 1n ? top / 2n : top, winsAt)}`;
      }
      return null;
    }

    async function votersToWin(
      lowerCost: Margin<`${bigint}`>,
      { points, others }: FurtherBallot,
      most: number,
    ): Promise<number | null> {
      const winsWith = (count: bigint): Promise<boolean> =>
        wins(withMoreVoters(election, Number(count), project, points, others));
      const isOverCap = caps.some(
        ({ projects, amount }) =>
          projects.includes(id) && toFraction(cost).compare(toFraction(amount)) > 0,
      );
      if (isOverCap || cost.gt(election.budget)) return null;
      // As a guess, support has to rise as the cost would have to fall.
      const ratio = cost.toNumber() / Math.max(Number(lowerCost) || 0, cost.toNumber() / 4, 1);
      const guess = Math.ceil(result.projects[project].votes * Math.max(ratio - 1, 0)) || 1;
      const range = await gallop(0n, BigInt(guess), BigInt(most), winsWith);
      return range ? Number(await boundary(range[1], range[0], winsWith)) : null;
    }

    const isFromBudget = procedure.reserve !== undefined || procedure.partial;
    const common = { project: id, isExtreme, ...(isFromBudget && { isFromBudget }) };
    if (result.winners.includes(id))
      return {
        ...common,
        stillWinsAt: await inTime(async () =>
          isWhole || (await winsAt(above)) ? highestFrom(above) : null,
        ),
      };
    const lowerCost = withdrawn ? null : await inTime(costToWin);
    const ballots = await furtherBallots(election, given.ballotType, result, project, procedure);
    let best: { voters: Margin<number>; ballot?: FurtherBallot } = {
      voters: null,
      ballot: ballots[0],
    };
    for (const ballot of withdrawn ? [] : ballots) {
      const most =
        typeof best.voters === 'number' ? best.voters - 1 : LIMITS.voters - election.voters.count;
      const voters = await inTime(() => votersToWin(lowerCost, ballot, most));
      if (typeof voters === 'number' || best.voters === null) best = { voters, ballot };
    }
    const hasPoints = statesPoints(given.ballotType);
    const filledWith = best.ballot?.others.map(([other, points]) => ({
      project: election.projects[other].id,
      ...(hasPoints && { points: points.toDecimal() }),
    }));
    return {
      ...common,
      toWin: { cost: lowerCost, newVoters: best.voters },
      newVoterPoints: hasPoints ? best.ballot?.points.toDecimal() : undefined,
      // Another filling might take fewer.
      ...(filledWith?.[0] && { filledWith, isExtreme: { ...isExtreme, newVoters: false } }),
    };
  };
}

/** The margins of some projects, or of all. */
export async function findMargins(
  election: Election,
  result: CountResult,
  {
    projects = result.projects.map(({ id }) => id),
    ...request
  }: MarginsRequest & { readonly projects?: readonly string[] } = {},
): Promise<Margins[]> {
  const found: Margins[] = [];
  const onProgress = (): void =>
    request.onProgress?.({
      message: `What it would have taken: ${found.length} of ${projects.length} projects`,
      fraction: found.length / projects.length,
    });
  const marginsOf = await prepareMargins(election, result, { ...request, onProgress });
  for (const id of projects) found.push(await marginsOf(id));
  return found;
}

/** The rule's own, unless a later step or a tie-break can undo it, or more voters raise the threshold for others. */
function monotonyOf(procedure: Procedure): Margins['isExtreme'] {
  const { traits, secondPass, tieBreak, minVoterPart, minSupportForCost } = procedure;
  const isPlain = !secondPass && !tieBreak?.includes('higher-cost');
  return {
    cost: isPlain && traits.isMonotoneInCost === true,
    newVoters:
      isPlain &&
      traits.isMonotoneInVotes === true &&
      (minVoterPart ?? minSupportForCost) === undefined,
  };
}
