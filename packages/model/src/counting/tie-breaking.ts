import { type Election, projectIndex } from '../election/election.js';
import type { Supporters } from '../election/profile.js';
import { OptionError, quote } from '../errors.js';
import { sha256Of } from '../runtime/sha256.js';

export const TIE_CRITERIA = [
  'lower-cost',
  'higher-cost',
  'more-supporters',
  'more-points',
  'file-order',
] as const;

/**
 * One way to rank tied projects. `order` is an order drawn beforehand, with unlisted projects last.
 * `lot` ranks by the SHA-256 of `seed:id`, lowest first, which anyone can recompute.
 */
export type TieCriterion =
  | (typeof TIE_CRITERIA)[number]
  | { readonly order: readonly string[] }
  | { readonly lot: string | number };

/** Criteria, each for what those before it left tied. File order always comes last. */
export type TieBreak = TieCriterion | readonly TieCriterion[];

export const DEFAULT_TIE_BREAK: readonly TieCriterion[] = Object.freeze([
  'lower-cost',
  'more-supporters',
  'file-order',
]);

/** Each project's place in the order that settles ties; the lowest wins. */
export function tieRanks(
  election: Election,
  costs: readonly bigint[],
  supporters: readonly Supporters[],
  tieBreak: TieBreak = DEFAULT_TIE_BREAK,
): Int32Array {
  const keys = [tieBreak].flat().map((criterion) => keysOf(criterion, election, costs, supporters));
  const order = costs.map((_, project) => project);
  order.sort((a, b) => {
    for (let k = 0; k < keys.length; k++)
      if (keys[k][a] !== keys[k][b]) return keys[k][a] < keys[k][b] ? -1 : 1;
    return a - b;
  });
  const ranks = new Int32Array(order.length);
  order.forEach((project, rank) => (ranks[project] = rank));
  return ranks;
}

/** A key for each project, where less is better. */
function keysOf(
  criterion: TieCriterion,
  election: Election,
  costs: readonly bigint[],
  supporters: readonly Supporters[],
): readonly (bigint | number | string)[] {
  if (typeof criterion === 'object' && criterion !== null && 'lot' in criterion) {
    const seed = String(criterion.lot);
    return election.projects.map(({ id }) => sha256Of(`${seed}:${id}`));
  }
  if (typeof criterion === 'object' && criterion !== null && 'order' in criterion) {
    const places = costs.map(() => Infinity);
    criterion.order.forEach((id, place) => {
      const project = projectIndex(election, id);
      if (places[project] < place)
        throw new OptionError(`the drawn order has ${quote(id)} twice`, {
          id: 'settings.drawnTwice',
          values: { id: quote(id) },
        });
      places[project] = place;
    });
    return places;
  }
  if (!TIE_CRITERIA.includes(criterion))
    throw new OptionError(
      `tie-break must be one of ${TIE_CRITERIA.join(', ')}, { lot: SEED } or { order: IDS }, not ${quote(criterion)}`,
    );
  switch (criterion) {
    case 'lower-cost':
      return costs;
    case 'higher-cost':
      return costs.map((cost) => -cost);
    case 'more-supporters':
      return supporters.map(({ voters }) => -voters);
    case 'more-points':
      return supporters.map(({ score }) => -score);
    case 'file-order':
      return costs.map((_, project) => project);
  }
}
