import { inputError, type Phrase, phrase } from '@pb/language';
import type { Position, View } from './projection.js';

/** The outlines and lines of a GeoJSON file. Its names and other properties are not kept. */
export type Boundaries = readonly {
  readonly isArea: boolean;
  /** It is cut out of the area before it. */
  readonly isHole?: boolean;
  readonly positions: readonly Position[];
}[];

interface GeoJson {
  readonly type?: string;
  readonly features?: readonly GeoJson[];
  readonly geometries?: readonly GeoJson[];
  readonly geometry?: GeoJson | null;
  readonly coordinates?: unknown[];
}

/** How deep the lists of positions lie in each kind of geometry. */
const DEPTHS = new Map(
  Object.entries({ LineString: 0, MultiLineString: 1, Polygon: 1, MultiPolygon: 2 }),
);

export function parseBoundaries(text: string, file?: string): Boundaries {
  function linesOf({
    type = '',
    features,
    geometries,
    geometry,
    coordinates = [],
  }: GeoJson): Boundaries {
    const depth = DEPTHS.get(type);
    if (depth === undefined)
      return (features ?? geometries ?? (geometry ? [geometry] : [])).flatMap(linesOf);
    const isArea = type.endsWith('Polygon');
    const shapes = [[coordinates]].flat(depth) as Position[][][];
    return shapes.flatMap((rings) =>
      rings.map((positions, k) => ({
        isArea,
        ...(isArea && k > 0 && { isHole: true }),
        positions: positions.map(([x, y]): Position => [x, y]),
      })),
    );
  }
  let lines: Boundaries;
  try {
    lines = linesOf(JSON.parse(text) as GeoJson).filter(({ positions }) => positions.length > 1);
  } catch {
    throw inputError(phrase('publish.badGeoJson'), { file });
  }
  if (lines.length === 0) throw inputError(phrase('publish.badGeoJson'), { file });
  const isDegrees = ([x, y]: Position): boolean =>
    typeof x === 'number' && typeof y === 'number' && Math.abs(x) <= 180 && Math.abs(y) <= 90;
  if (!lines.every(({ positions }) => positions.every(isDegrees)))
    throw inputError(phrase('publish.notDegrees'), { file });
  return lines;
}

/** Boundaries that lie far from the projects, and around them once turned, have their latitudes first. */
export function around(
  boundaries: Boundaries,
  places: readonly { readonly position: Position }[],
  onWarning: (warning: Phrase) => void,
): Boundaries {
  const points = boundaries.flatMap(({ positions }) => positions);
  const isNear = (of: (position: Position) => Position): boolean =>
    places
      .slice(0, 20)
      .some(({ position: [x, y] }) =>
        points.some((own) => Math.hypot(of(own)[0] - x, of(own)[1] - y) < 1),
      );
  const turned = ([x, y]: Position): Position => [y, x];
  if (places.length === 0 || isNear((own) => own)) return boundaries;
  const isTurned = isNear(turned);
  onWarning(phrase(isTurned ? 'publish.latitudeFirst' : 'publish.farBoundaries'));
  return isTurned
    ? boundaries.map((own) => ({ ...own, positions: own.positions.map(turned) }))
    : boundaries;
}

/** All areas run one way round and their holes the other, so that one within another stays filled. */
function wound({ isArea, isHole = false, positions }: Boundaries[number]): readonly Position[] {
  const turn = positions.reduce((sum, [x, y], k) => {
    const [nextX, nextY] = positions[(k + 1) % positions.length];
    return sum + (nextX - x) * (nextY + y);
  }, 0);
  return isArea && turn > 0 !== isHole ? positions.toReversed() : positions;
}

/** One path for all areas or all lines. Points that fall close together are one. */
export function pathOf(boundaries: Boundaries, areAreas: boolean, { place }: View): string {
  const paths = boundaries
    .filter(({ isArea }) => isArea === areAreas)
    .map(wound)
    .map((positions) => {
      let [x, y] = place(positions[0]);
      let path = `M${x} ${y}l0 0`;
      for (const [nextX, nextY] of positions.map(place)) {
        if (Math.abs(nextX - x) + Math.abs(nextY - y) < 3) continue;
        path += ` ${nextX - x} ${nextY - y}`;
        [x, y] = [nextX, nextY];
      }
      return areAreas ? `${path}z` : path;
    });
  return paths.join('');
}
