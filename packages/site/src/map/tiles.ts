import { OptionError } from '@pb/model';
import { quote } from '@pb/model/kit';
import { type Html, markup } from '@pb/report/kit';
import { MAP_SIZE, type View } from './projection.js';

/** A source of map tiles. Residents' browsers then ask its host for them. */
export interface Tiles {
  /** With `{z}`, `{x}` and `{y}`. */
  readonly url: string;
  /** What its licence asks to be shown. */
  readonly credit: string;
  /** The address of that licence. Default: one in the credit, or OpenStreetMap's if the credit names that. */
  readonly licence?: string;
}

export function licenceOf({ licence, credit }: Tiles): string | undefined {
  const osm = /openstreetmap/i.test(credit) ? 'https://www.openstreetmap.org/copyright' : undefined;
  return licence ?? /https?:\/\/[^\s<>"]*[\w/]/.exec(credit)?.[0] ?? osm;
}

export function checkTiles({ url, credit, licence }: Tiles): void {
  if (licence !== undefined && !/^https?:\/\/\S+$/i.test(licence))
    throw new OptionError(`--tiles-licence takes a web address, not ${quote(licence)}`);
  if (
    !/^https?:\/\/[a-z\d.-]+(:\d+)?\/\S*$/i.test(url) ||
    !['{z}', '{x}', '{y}'].every((part) => url.includes(part))
  )
    throw new OptionError(
      `--tiles takes an address like https://tiles.example.org/{z}/{x}/{y}.png, not ${quote(url)}`,
    );
  if (!credit.trim())
    throw new OptionError('--tiles needs --tiles-credit, the notice that their licence asks for');
}

export function tileImages({ url }: Tiles, { scale, corner }: View): Html[] {
  const zoom = Math.max(0, Math.min(18, Math.round(Math.log2(scale / 256))));
  const size = scale / 2 ** zoom;
  const range = (start: number, length: number): number[] => {
    const [first, last] = [start * scale, start * scale + length].map((edge) =>
      Math.floor(edge / size),
    );
    return Array.from({ length: last - first + 1 }, (_, k) => first + k).filter(
      (k) => k >= 0 && k < 2 ** zoom,
    );
  };
  return range(corner[0], MAP_SIZE.width).flatMap((x) =>
    range(corner[1], MAP_SIZE.height).map((y) => {
      const href = url
        .replaceAll('{z}', `${zoom}`)
        .replaceAll('{x}', `${x}`)
        .replaceAll('{y}', `${y}`);
      const [left, top] = [x * size - corner[0] * scale, y * size - corner[1] * scale].map(
        Math.floor,
      );
      return markup`<image href="${href}" x="${left}" y="${top}" width="${Math.ceil(size) + 1}" height="${Math.ceil(size) + 1}"/>`;
    }),
  );
}
