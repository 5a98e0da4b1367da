import { projectName } from '@pb/language';
import { isFunded } from '@pb/model/internal';
import { type Content, markup, projectOf } from '@pb/report/kit';
import { projectPath, type Publication, type Site } from '../publication.js';
import { pathOf } from './boundaries.js';
import { MAP_SIZE, type Position, viewOf } from './projection.js';
import { licenceOf, tileImages } from './tiles.js';

/** In degrees, about 100 km. */
const FAR = 1;

/** Beyond so many, the names of a whole vote's projects would make its front page slow to load. */
const MOST_TITLED = 400;

/** The projects that have a place. One that is far from all others has a wrong one, and is left off. */
export function placesOf<Pot extends Pick<Publication, 'election'>>(
  pots: readonly Pot[],
): { pot: Pot; id: string; position: Position }[] {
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

/** Markers are at least so far apart, which on a phone is the width of a fingertip's aim. */
const APART = 40;

/** Each item joins the nearest marker that it would touch, or else gets one of its own. */
function groupsOf<Item>(
  items: readonly Item[],
  placeOf: (item: Item) => Position,
): { at: Position; members: Item[] }[] {
  const groups: { at: Position; members: Item[] }[] = [];
  for (const item of items) {
    const at = placeOf(item);
    const gap = (group: (typeof groups)[number]): number =>
      Math.hypot(group.at[0] - at[0], group.at[1] - at[1]);
    const near = groups
      .filter((group) => gap(group) < APART)
      .sort((a, b) => gap(a) - gap(b))
      .at(0);
    if (near) near.members.push(item);
    else groups.push({ at, members: [item] });
  }
  return groups;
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
  const markers = groupsOf(places, ({ position }) => view.place(position)).map(
    ({ at: [x, y], members }) => {
      const won = members.filter(isWon).length;
      const shape =
        members.length > 1
          ? markup`<rect class="${won === 0 ? 'none' : won < members.length ? 'some' : 'all'}" x="${x - 15}" y="${y - 13}" width="30" height="26" rx="6"/><text x="${x}" y="${y + 6}">${members.length}</text>`
          : won > 0
            ? markup`<circle cx="${x}" cy="${y}" r="10"/>`
            : markup`<path d="M${x} ${y - 9}l9 9 -9 9 -9 -9z"/>`;
      const names = members.map(({ pot, id }) =>
        language.render(projectName(projectOf(pot.result, id))),
      );
      const pages = members.map(({ pot, id }) => projectPath(pot, id).slice(from));
      return markup`<g data-page="${pages.join(' ')}">${hasTitles && markup`<title>${names.join('\n')}</title>`}${shape}</g>`;
    },
  );
  const metres =
    [1, 2, 5]
      .map((digit) => digit * 10 ** Math.floor(Math.log10(150 * view.metresPerUnit)))
      .findLast((own) => own <= 150 * view.metresPerUnit) ?? 1;
  const distance = new Intl.NumberFormat(language.locale, {
    style: 'unit',
    unit: metres < 1000 ? 'meter' : 'kilometer',
  }).format(metres < 1000 ? metres : metres / 1000);
  const { width, height } = MAP_SIZE;
  const licence = tiles && licenceOf(tiles);
  const missing = pots.reduce((sum, { result }) => sum + result.projects.length, 0) - places.length;
  return markup`<section id="map" aria-label="${say('site.map')}">
<svg class="map" viewBox="0 0 ${width} ${height}" role="img" aria-label="${say('site.map.about')}">${tiles && tileImages(tiles, view)}
<path class="${tiles ? 'border' : 'land'}" d="${pathOf(boundaries, true, view)}"/><path class="border" d="${pathOf(boundaries, false, view)}"/>${markers}
<path class="ruler" d="M14 ${height - 18}v6h${Math.round(metres / view.metresPerUnit)}v-6"/><text x="20" y="${height - 20}">${distance}</text></svg>
<div class="key"><span><i class="first dot"></i>${say('status.won')}</span><span><i class="second diamond"></i>${say('status.lost')}</span>${markers.length < places.length && markup`<span>${say('site.map.groups')}</span>`}${missing > 0 && markup`<span>${say('site.map.missing', { count: missing })}</span>`}${tiles && markup`<span>${licence ? markup`<a href="${licence}" rel="license">${tiles.credit}</a>` : tiles.credit}</span>`}</div>
<ul id="here" class="projects" aria-live="polite"></ul></section>`;
}
