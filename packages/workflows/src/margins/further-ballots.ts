// The ballots that further voters could cast for a project.
import { limitsIn, type Procedure, termsOf } from '@pb/choices/internal';
import { type BallotType, createElection, type Election, Fraction, toFraction } from '@pb/model';
import { statesPoints } from '@pb/model/kit';
import { breachesOf } from '@pb/pabulib-io/internal';
import { electionFor } from '../count/as-counted.js';
import type { CountResult } from '../count/result.js';

export interface FurtherBallot {
  /** What it gives the project in the count. */
  readonly points: Fraction;
  /** What else it must name to be valid. A place in a ranking may bring no points. */
  readonly others: readonly (readonly [project: number, points: Fraction])[];
}

const MOST_NAMED = 200;

/**
 * That which backs the project alone, if that is valid. Otherwise the shortest valid one in each of three
 * ways: filled with the weakest losers, with the first winners, or with the cheapest projects.
 *
 * @param ballotType That in which ballots are cast, before any scoring of rankings.
 */
export async function furtherBallots(
  election: Election,
  ballotType: BallotType,
  result: CountResult,
  project: number,
  procedure: Procedure,
): Promise<FurtherBallot[]> {
  const limits = limitsIn(election.meta);
  const alone = { points: pointsOfNewVoter(election, procedure), others: [] };
  if (Object.keys(limits).length === 0) return [alone];
  const all = [...result.projects.keys()].filter(
    (other) => other !== project && !result.projects[other].withdrawn,
  );
  const by = (key: (own: CountResult['projects'][number]) => number): number[] =>
    all.toSorted((a, b) => key(result.projects[a]) - key(result.projects[b]));
  const orders = [
    by(({ round, votes }) => (round === undefined ? votes : 2 * result.voters - round)),
    by(({ round, votes }) => round ?? all.length + 1 + votes),
    by(({ cost }) => cost.toNumber()),
  ];
  const found = new Map<string, FurtherBallot>();
  for (const order of orders) {
    const least = Math.max(Math.ceil(Number(limits.min_length ?? 1)) - 1, 0);
    for (let count = least; count <= Math.min(order.length, MOST_NAMED); count++) {
      const named = [project, ...order.slice(0, count)];
      const one = electionOf({ ...election, ballotType }, named, limits, alone.points);
      if (one === undefined || [...breachesOf(one)].length > 0) continue;
      if (count === 0 && !statesPoints(ballotType)) return [alone];
      const { ballots } = await electionFor(one, termsOf({ scoring: result.settings.scoring }));
      const [[, points], ...others] = named.map((own) => {
        const entry = ballots.projects.indexOf(own);
        return [
          own,
          entry < 0 ? Fraction.ZERO : ballots.pointValues[ballots.pointCodes?.[entry] ?? 0],
        ] as const;
      });
      found.set(named.join(), { points, others });
      break;
    }
  }
  return [...found.values()];
}

/** An election with one ballot, which gives the first of some projects as many points as it can. */
function electionOf(
  { projects, budget, ballotType }: Election,
  named: readonly number[],
  limits: Readonly<Record<string, string>>,
  usual: Fraction,
): Election | undefined {
  const ids = named.map((project) => projects[project].id);
  const [least, most, leastSum, mostSum] = [
    'min_points',
    'max_points',
    'min_sum_points',
    'max_sum_points',
  ].map((key) => (key in limits ? toFraction(limits[key]) : undefined));
  const points = ids.map(() => (least?.sign ? least : Fraction.ONE));
  const rest = Fraction.sum(points.slice(1));
  points[0] = mostSum ? Fraction.min(usual, mostSum.minus(rest)) : usual;
  for (const k of points.keys()) {
    const lacking = (leastSum ?? Fraction.ZERO).minus(Fraction.sum(points));
    if (lacking.sign > 0)
      points[k] = Fraction.min(points[k].plus(lacking), most ?? points[k].plus(lacking));
  }
  if (statesPoints(ballotType) && points[0].sign <= 0) return undefined;
  if (ballotType === 'choose-1' && ids.length > 1) return undefined;
  const ballot = statesPoints(ballotType)
    ? Object.fromEntries(ids.map((id, k) => [id, points[k].toDecimal() ?? '0']))
    : ids;
  return createElection({ projects, budget, ballotType, meta: limits, voters: [{ ballot }] });
}

/** The most that the election lets a ballot give to one project. A ranking of one gives 1, unless the settings score it. */
function pointsOfNewVoter(
  { ballotType, ballots, meta }: Election,
  { scoring }: Procedure,
): Fraction {
  if (!statesPoints(ballotType)) return Fraction.ONE;
  const limits = Object.entries(scoring === undefined ? limitsIn(meta) : {})
    .flatMap(([key, limit]) => (/^max_.*points$/.test(key) ? toFraction(limit) : []))
    .filter(({ sign }) => sign > 0);
  const highest = ballots.pointValues.reduce((a, b) => Fraction.max(a, b), Fraction.ZERO);
  return limits.length > 0
    ? limits.reduce((a, b) => Fraction.min(a, b))
    : highest.sign > 0
      ? highest
      : Fraction.ONE;
}
