import {
  BALLOT_TYPES,
  type BallotInput,
  type BallotType,
  type ElectionInput,
  Fraction,
  type RuleOptions,
  toFraction,
} from '@pb/model';
import fc from 'fast-check';

export interface ElectionShape {
  readonly ballotTypes?: readonly BallotType[];
  readonly maxProjects?: number;
  readonly maxVoters?: number;
  /** Every project costs 1 and the budget is a whole number. */
  readonly unitCosts?: boolean;
  /** Every ballot names every project. */
  readonly completeBallots?: boolean;
}

const COSTS = fc.oneof(
  { weight: 12, arbitrary: fc.integer({ min: 1, max: 12 }) },
  { weight: 3, arbitrary: fc.integer({ min: 1, max: 1200 }).map((cents) => cents / 100) },
  { weight: 1, arbitrary: fc.constant(0) },
);
const POINTS = fc.constantFrom(1, 1, 2, 2, 3, 4, 5, 9, 0, 0.5, 2.25);

function ballots(ids: string[], type: BallotType, complete: boolean): fc.Arbitrary<BallotInput> {
  const lengths = type === 'choose-1' ? { maxLength: 1 } : { minLength: complete ? ids.length : 0 };
  const lists = fc.shuffledSubarray(ids, lengths);
  if (type !== 'cumulative' && type !== 'scoring') return lists;
  const points = fc.array(POINTS, { minLength: ids.length, maxLength: ids.length });
  return fc
    .tuple(lists, points)
    .map(([list, given]) => Object.fromEntries(list.map((id, place) => [id, given[place]])));
}

/** Elections small enough for brute force, with blank and equal ballots, free projects and cents. */
export function smallElections(shape: ElectionShape = {}): fc.Arbitrary<ElectionInput> {
  const { ballotTypes = BALLOT_TYPES, maxProjects = 7, maxVoters = 10, unitCosts } = shape;
  const costs = fc.array(unitCosts ? fc.constant(1) : COSTS, {
    minLength: 1,
    maxLength: maxProjects,
    size: 'max',
  });
  return fc.tuple(fc.constantFrom(...ballotTypes), costs).chain(([ballotType, list]) => {
    const projects = list.map((cost, project) => ({ id: `c${project + 1}`, cost }));
    const ids = projects.map(({ id }) => id);
    const bloc = fc.tuple(
      ballots(ids, ballotType, shape.completeBallots ?? false),
      fc.constantFrom(1, 1, 1, 2, 3),
    );
    return fc.record(
      {
        ballotType: fc.constant(ballotType),
        projects: fc.constant(projects),
        budget: fc.integer({ min: 0, max: Math.ceil(list.reduce((a, b) => a + b)) + 1 }),
        voters: fc
          .array(bloc, { minLength: 1, maxLength: maxVoters, size: 'max' })
          .map((blocs) =>
            blocs
              .flatMap(([ballot, copies]) => Array.from({ length: copies }, () => ({ ballot })))
              .slice(0, maxVoters),
          ),
      },
      { noNullPrototype: true },
    );
  });
}

/**
 * Elections built around ties: few distinct costs, shares that just reach them, and some amounts
 * off by one part in 10⁹ to 10²⁴, which is on both sides of what doubles can tell apart.
 */
export function tiedElections(shape: ElectionShape = {}): fc.Arbitrary<ElectionInput> {
  const nudge = fc.constantFrom(0n, 0n, 0n, 1n, -1n);
  const amounts = fc.array(fc.tuple(fc.constantFrom(1n, 2n, 2n, 3n, 4n, 6n), nudge), {
    minLength: 8,
    maxLength: 8,
  });
  return fc
    .tuple(smallElections(shape), amounts, fc.constantFrom(9, 12, 13, 14, 15, 16, 17, 24))
    .map(([election, [[share, offset], ...costs], digits]) => {
      const near = (whole: bigint, off: bigint): string =>
        `${whole * 10n ** BigInt(digits) + off}e-${digits}`;
      return {
        ...election,
        budget: near((share * BigInt(election.voters.length) + 1n) / 2n, offset),
        projects: election.projects.map(({ id }, project) => ({
          id,
          cost: near(...costs[project % costs.length]),
        })),
      };
    });
}

export interface Restricted {
  readonly input: ElectionInput;
  readonly restrictions: RuleOptions & { exclusive: string[][] };
}

/** Elections with any mix of withdrawn projects, thresholds, and exclusive groups and caps that may overlap. */
export function restricted(elections: fc.Arbitrary<ElectionInput>): fc.Arbitrary<Restricted> {
  return elections.chain((input) => {
    const ids = input.projects.map(({ id }) => id);
    return fc
      .tuple(
        fc.array(fc.subarray(ids), { maxLength: 2 }),
        fc.constantFrom(0, 0, 0, 2, 3.5),
        fc.constantFrom(0, 0, 0, 2),
        fc.nat(3 * ids.length),
        fc.array(fc.tuple(fc.subarray(ids), fc.subarray(ids), fc.constantFrom(0, 0, 0.5)), {
          maxLength: 3,
        }),
        fc.constantFrom({}, {}, {}, { minVoterPart: '1/3' }, { minSupportForCost: '1/2' }),
      )
      .map(([exclusive, minScore, minSupporters, gone, groups, relative]) => ({
        input: {
          ...input,
          projects: input.projects.map((own, k) => ({ ...own, withdrawn: k === gone })),
        },
        restrictions: {
          ...{ exclusive, minScore, minSupporters, ...relative },
          // Most caps are just what some projects cost.
          caps: groups.map(([projects, paid, more]) => ({
            projects,
            amount: Fraction.sum(
              input.projects
                .filter(({ id }) => projects.includes(id) && paid.includes(id))
                .map(({ cost }) => toFraction(cost)),
            ).plus(toFraction(more)),
          })),
        },
      }));
  });
}
