/** Longitude and latitude, in the order of GeoJSON. */
export type Position = readonly [number, number];

export const MAP_SIZE = { width: 640, height: 520 };

/** Web Mercator, on a world from 0 to 1 each way. */
function onWorld([longitude, latitude]: Position): Position {
  const sine = Math.sin((Math.max(-85, Math.min(85, latitude)) * Math.PI) / 180);
  return [(longitude + 180) / 360, 0.5 - Math.atanh(sine) / (2 * Math.PI)];
}

export interface View {
  /** The width of the world, in the map's units. */
  readonly scale: number;
  /** Where the map's corner is on the world. */
  readonly corner: Position;
  readonly metresPerUnit: number;
  readonly place: (position: Position) => Position;
}

/** The view that shows all of some positions, with a margin. */
export function viewOf(positions: readonly Position[]): View {
  const points = positions.map(onWorld);
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => [
    points.reduce((least, point) => Math.min(least, point[axis]), 1),
    points.reduce((most, point) => Math.max(most, point[axis]), 0),
  ]);
  const { width, height } = MAP_SIZE;
  const scale = Math.min((width - 50) / (right - left), (height - 70) / (bottom - top), 2 ** 24);
  const corner = [(left + right - width / scale) / 2, (top + bottom - height / scale) / 2] as const;
  return {
    scale,
    corner,
    metresPerUnit: 40_075_017 / Math.cosh(Math.PI * (1 - top - bottom)) / scale,
    place(position) {
      const [x, y] = onWorld(position);
      return [Math.round((x - corner[0]) * scale), Math.round((y - corner[1]) * scale)];
    },
  };
}
