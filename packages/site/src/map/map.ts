import { projectName } from '@pb/language';
import { isFunded } from '@pb/model/internal';
import { type Content, markup, projectOf } from '@pb/report/kit';
import { projectPath, type Publication, type Site } from '../publication.js';
import { pathOf } from './boundaries.js';
import { MAP_SIZE, type Position, viewOf } from './projection.js';
import { tileImages } from './tiles.js';

/** In degrees, about 100 km. */
const FAR = 1;

/** Beyond so many, the names of a whole vote's projects would make its front page slow to load. */
const MOST_TITLED = 400;

/** The projects that have a place. One that is far from all others has a wrong one, and is left off. */
function placesOf(
  pots: readonly Publication[],
): { pot: Publication; id: string; position: Position }[] {
  const degrees = (text = ''): number => (text.trim() ? Number(text.replace(',', '.')) : NaN);
  const all = pots
    .flatMap((pot) => pot.election.projects.map((project) => ({ ...project, pot })))
    .map(({ pot, id, attributes }) => ({
      pot,
      id,
      position: [degrees(attributes.longitude), degrees(attributes.latitude)] as const,
    }))
    .filter(
      ({ position: [x, y] }) => Math.abs(x) <= 180 && Math.abs(y) <= 90 && (x !== 0 || y !== 0),
    );
  const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];
  const [x, y] = [0, 1].map((axis) => median(all.map(({ position }) => position[axis])));
  const distanceOf = ({ position }: (typeof all)[number]): number =>
    Math.hypot(position[0] - x, position[1] - y);
  const reach = Math.max(FAR, 10 * median(all.map(distanceOf)));
  return all.filter((place) => distanceOf(place) <= reach);
}

/** Winners and losers differ in shape as well as in colour. The lists say all that the map does. */
export function mapSection(site: Site | Publication, pots: readonly Publication[]): Content {
  const { boundaries = [], tiles, language } = site;
  const places = placesOf(pots);
  const from = 'folder' in site ? site.folder.length : 0;
  const hasTitles = pots.length === 1 || places.length <= MOST_TITLED;
  const isWon = ({ pot, id }: (typeof places)[number]): boolean =>
    isFunded(projectOf(pot.result, id));
  if (places.length === 0) return undefined;
  const { say } = language;
  const view = viewOf([
    ...places.map(({ position }) => position),
    ...boundaries.flatMap(({ positions }) => positions),
  ]);
  const size = places.length > 300 ? 4 : 7;
  const markers = places
    .sort((a, b) => Number(isWon(a)) - Number(isWon(b)))
    .map((place) => {
      const { pot, id, position } = place;
      const [x, y] = view.place(position);
      const shape = isWon(place)
        ? markup`<circle cx="${x}" cy="${y}" r="${size + 1}"/>`
        : markup`<path d="M${x} ${y - size}l${size} ${size} -${size} ${size} -${size} -${size}z"/>`;
      return markup`<g data-page="${projectPath(pot, id).slice(from)}">${hasTitles && markup`<title>${language.render(projectName(projectOf(pot.result, id)))}</title>`}${shape}</g>`;
    });
  const metres =
    [1, 2, 5]
      .map((digit) => digit * 10 ** Math.floor(Math.log10(150 * view.metresPerUnit)))
      .findLast((own) => own <= 150 * view.metresPerUnit) ?? 1;
  const distance = new Intl.NumberFormat(language.locale, {
    style: 'unit',
    unit: metres < 1000 ? 'meter' : 'kilometer',
  }).format(metres < 1000 ? metres : metres / 1000);
  const { width, height } = MAP_SIZE;
  const missing = pots.reduce((sum, { result }) => sum + result.projects.length, 0) - places.length;
  return markup`<section id="map" aria-label="${say('site.map')}">
<svg class="map" viewBox="0 0 ${width} ${height}" role="img" aria-label="${say('site.map.about')}">${tiles && tileImages(tiles, view)}
<path class="${tiles ? 'border' : 'land'}" d="${pathOf(boundaries, true, view)}"/><path class="border" d="${pathOf(boundaries, false, view)}"/>${markers}
<path class="ruler" d="M14 ${height - 18}v6h${Math.round(metres / view.metresPerUnit)}v-6"/><text x="20" y="${height - 20}">${distance}</text></svg>
<div class="key"><span><i class="first dot"></i>${say('status.won')}</span><span><i class="second diamond"></i>${say('status.lost')}</span>${missing > 0 && markup`<span>${say('site.map.missing', { count: missing })}</span>`}${tiles && markup`<span>${tiles.credit}</span>`}</div></section>`;
}
