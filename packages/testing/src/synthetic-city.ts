import type { ElectionInput } from '@pb/model';

export interface CityShape {
  readonly voters: number;
  readonly projects: number;
  /** The mean number of projects on a ballot. Default: 5. */
  readonly ballotLength?: number;
  /** Default: 400. */
  readonly budgetPerVoter?: number;
  readonly seed?: number;
}

/** The Lehmer generator with the multiplier 48271: numbers in (0, 1), the same on every machine. */
export function randomNumbers(seed: number): () => number {
  let state = (Math.abs(Math.trunc(seed)) % 2147483646) + 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/**
 * An approval election of any size that resembles a city's. Costs and popularity are skewed, the
 * projects cost three budgets in all, and voters lean to their own district. The projects depend
 * on the seed alone, so that the number of voters can be varied by itself.
 */
export function syntheticCity(shape: CityShape): ElectionInput {
  const { ballotLength = 5, budgetPerVoter = 400, seed = 1 } = shape;
  const random = randomNumbers(seed);
  const budget = shape.voters * budgetPerVoter;
  const ids = Array.from({ length: shape.projects }, (_, project) => String(project + 1));
  const sizes = ids.map(() => 0.03 + random() ** 3);
  const totalSize = sizes.reduce((a, b) => a + b, 0);
  const districts = Math.ceil(Math.sqrt(shape.projects) / 2);
  const pickUpTo = (count: number): number => Math.floor(count * random() ** 1.7);

  const voters = Array.from({ length: shape.voters }, () => {
    const district = Math.floor(random() * districts);
    const local = Math.ceil((shape.projects - district) / districts);
    const length = Math.min(1 + Math.floor(random() * (2 * ballotLength - 1)), shape.projects);
    const ballot = new Set<string>();
    while (ballot.size < length) {
      ballot.add(
        ids[random() < 0.4 ? district + districts * pickUpTo(local) : pickUpTo(ids.length)],
      );
    }
    return { ballot: [...ballot] };
  });
  return {
    budget,
    meta: { description: `Synthetic city, seed ${seed}` },
    projects: ids.map((id, k) => ({ id, cost: Math.ceil((3 * budget * sizes[k]) / totalSize) })),
    voters,
  };
}
