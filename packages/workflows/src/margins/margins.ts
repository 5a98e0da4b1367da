// What it would have taken to change a project's fate. Every figure is proved by recounts.
import type { RuleSource, Settings } from '@pb/choices';
import { type Procedure, procedureOf } from '@pb/choices/internal';
import {
  type Controls,
  type Election,
  Fraction,
  LimitError,
  type Money,
  type Numeric,
  projectIndex,
  toFraction,
  toMoney,
} from '@pb/model';
import { Deadline, statesPoints, withMoreVoters } from '@pb/model/kit';
import { LIMITS } from '@pb/pabulib-io';
import { readNumber } from '@pb/pabulib-io/kit';
import { electionFor, restrictionsOf } from '../count/as-counted.js';
import type { CountResult } from '../count/result.js';
import { loadRule } from '../count/load-rule.js';
import { boundary, gallop } from './search.js';

/** Null where there is none, and `unknown` where time ran out. */
type Margin<Value> = Value | null | 'unknown';

export interface Margins {
  readonly project: string;
  /** For a loser. */
  readonly toWin?: {
    /** A whole cost at which it wins, while at one more it loses. Null if it loses even for free. */
    readonly cost: Margin<`${bigint}`>;
    /** So many further voters, who back it alone, make it win, and one fewer does not. */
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
}

export interface MarginsRequest extends Controls, RuleSource {
  /** In seconds, for all the projects that are asked about. Default: 300. */
  readonly timeLimit?: Numeric;
}

/** Whether margins take only so many recounts by a rule that is never slow. */
export function hasQuickMargins(settings: Settings, source?: RuleSource): boolean {
  return !procedureOf(settings, source).traits.isSearch;
}

/** Gives a function that finds the margins of one project of a count after another. */
export async function prepareMargins(
  given: Election,
  result: CountResult,
  { timeLimit = 300, ...controls }: MarginsRequest = {},
): Promise<(id: string) => Promise<Margins>> {
  const procedure = procedureOf(result.settings, controls);
  const deadline = new Deadline({ ...controls, timeLimit });
  const election = await electionFor(given, { ...procedure, budget: result.budget });
  const rule = await loadRule(procedure);
  const points = pointsOfNewVoter(election, procedure);
  const isExtreme = monotonyOf(procedure);
  const caps = procedure.secondPass ? [] : (restrictionsOf(election, procedure).caps ?? []);
  const whole = (amount: Money): bigint => toFraction(amount).floor();
  const dearest = whole(election.budget) + 1n;

  return async (id) => {
    const project = projectIndex(election, id);
    const { cost, withdrawn } = election.projects[project];
    async function wins(changed: Election): Promise<boolean> {
      deadline.pulse(() => ({ message: `Recounting for project ${id}` }));
      if (deadline.secondsLeft === 0) throw new LimitError('time ran out');
      const options = { signal: controls.signal, timeLimit: deadline.secondsLeft };
      const outcome = await rule(changed, options);
      if ('optimal' in outcome && !outcome.optimal) throw new LimitError('time ran out');
      return outcome.winners.includes(id);
    }
    const winsAt = async (price: bigint): Promise<boolean> =>
      price < dearest &&
      wins({
        ...election,
        projects: election.projects.with(project, {
          ...election.projects[project],
          cost: toMoney(price),
        }),
      });
    const winsWith = (count: bigint): Promise<boolean> =>
      wins(withMoreVoters(election, Number(count), project, points));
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

    async function votersToWin(lowerCost: Margin<`${bigint}`>): Promise<number | null> {
      const isOverCap = caps.some(
        ({ projects, amount }) =>
          projects.includes(id) && toFraction(cost).compare(toFraction(amount)) > 0,
      );
      if (isOverCap || cost.gt(election.budget)) return null;
      // As a guess, support has to rise as the cost would have to fall.
      const ratio = cost.toNumber() / Math.max(Number(lowerCost) || 0, cost.toNumber() / 4, 1);
      const guess = Math.ceil(result.projects[project].votes * Math.max(ratio - 1, 0)) || 1;
      const range = await gallop(
        0n,
        BigInt(guess),
        BigInt(LIMITS.voters - election.voters.count),
        winsWith,
      );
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
    const newVoters = withdrawn ? null : await inTime(() => votersToWin(lowerCost));
    return {
      ...common,
      toWin: { cost: lowerCost, newVoters },
      newVoterPoints: statesPoints(given.ballotType) ? points.toDecimal() : undefined,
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

async function inTime<Value>(search: () => Promise<Value>): Promise<Value | 'unknown'> {
  try {
    return await search();
  } catch (error) {
    if (error instanceof LimitError) return 'unknown';
    throw error;
  }
}

/** The most that the election lets a ballot give to one project. A ranking of one gives 1, unless the settings score it. */
function pointsOfNewVoter(
  { ballotType, ballots, meta }: Election,
  { scoring }: Procedure,
): Fraction {
  if (!statesPoints(ballotType)) return Fraction.ONE;
  const limits = (scoring === undefined ? [meta.max_points, meta.max_sum_points] : [])
    .map((text) => readNumber(text ?? ''))
    .flatMap((reading) => ('decimal' in reading ? [toFraction(reading.decimal)] : []))
    .filter(({ sign }) => sign > 0);
  const highest = ballots.pointValues.reduce((a, b) => Fraction.max(a, b), Fraction.ZERO);
  return limits.length > 0
    ? limits.reduce((a, b) => Fraction.min(a, b))
    : highest.sign > 0
      ? highest
      : Fraction.ONE;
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
