// What scripts add to pages that read without them: search, the map's links, and the way to the engine.
import type { Claim, EngineRequest, Listed, Opinion, OpinionRequest, Recount } from './requests.js';

const all = <Found extends Element = HTMLElement>(selector: string): Found[] => [
  ...document.querySelectorAll<Found>(selector),
];
const address = (path: string): string =>
  new URL((document.body.dataset.root ?? '') + path, location.href).href;
const folded = (text: string): string =>
  text.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '').replaceAll('ł', 'l');
const matches = ({ textContent }: { textContent: string }, search = ''): boolean =>
  folded(search)
    .split(/\s+/)
    .every((word) => folded(textContent).includes(word));

const workers = new Map<string, Worker>();

/** Undefined if the worker cannot run or fails. */
function ask<Answer>(
  request: EngineRequest | OpinionRequest,
  script = 'engine',
): Promise<Answer | undefined> {
  return new Promise<Answer | undefined>((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }: MessageEvent<Answer | undefined>): void => resolve(data);
    const worker = workers.get(script) ?? new Worker(address(`assets/${script}.js`));
    workers.set(script, worker);
    worker.onerror = (): void => resolve(void workers.delete(script));
    worker.postMessage(request, [port2]);
  }).catch(() => undefined);
}

function show(state: string, pot = ''): void {
  for (const place of all('[data-state] b')) place.textContent = pot && `${pot}: `;
  for (const line of all('[data-state]')) line.hidden = line.dataset.state !== state;
}

function filterProjects(form: HTMLFormElement): void {
  const { search, district, category } = Object.fromEntries(new FormData(form)) as Record<
    string,
    string | undefined
  >;
  const shown = new Set<string | undefined>();
  for (const item of all('#won li, #lost li')) {
    const { dataset } = item;
    item.hidden = !(
      matches(item, search) &&
      (!district || dataset.district === district) &&
      (!category || dataset.category?.split(' ').includes(category))
    );
    if (!item.hidden) shown.add(item.querySelector('a')?.getAttribute('href') ?? '');
  }
  for (const list of all('#won, #lost'))
    list.hidden = list.querySelector('li:not([hidden])') === null;
  markFound(shown);
}

let found: ReadonlySet<string | undefined> | undefined;

const pagesAt = ({ dataset: { page = '' } }: SVGElement): string[] =>
  page.split(' ').filter((own) => found?.has(own) ?? true);

/** Names the projects of the marker that is nearest to a tap, under the map. */
async function showNearest({ clientX, clientY }: MouseEvent): Promise<void> {
  const gap = (marker: SVGElement): number => {
    const { x, y, width, height } = marker.getBoundingClientRect();
    return Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
  };
  const markers = all<SVGElement>('.map [data-page]:not(.out)');
  const nearest = markers
    .filter((own) => gap(own) < 44)
    .sort((a, b) => gap(a) - gap(b))
    .at(0);
  for (const marker of markers) marker.classList.toggle('chosen', marker === nearest);
  const pages = nearest ? pagesAt(nearest) : [];
  const items = all('#find').at(0)
    ? (await (listing ??= loadListed())).filter(({ page }) => pages.includes(page)).map(itemOf)
    : all('#won li, #lost li')
        .filter((item) => pages.includes(item.querySelector('a')?.getAttribute('href') ?? ''))
        .map((item) => item.cloneNode(true) as HTMLElement);
  all('#here')[0].replaceChildren(...items);
  items.at(0)?.scrollIntoView({ block: 'nearest' });
}

/** @param pages Those of the projects that match. */
function markFound(pages: ReadonlySet<string | undefined>): void {
  found = pages;
  for (const marker of all<SVGElement>('.map [data-page]')) {
    const { length } = pagesAt(marker);
    marker.classList.toggle('out', length === 0);
    marker.classList.remove('chosen');
    marker.querySelector('text')?.replaceChildren(String(length));
  }
  all('#here').at(0)?.replaceChildren();
  all('#no-match')[0].hidden = pages.size > 0;
}

let listing: Promise<Listed[]> | undefined;

/** As a script, the list also loads where the site is opened from a disk. */
function loadListed(): Promise<Listed[]> {
  return new Promise((resolve) => {
    const onload = (): void => resolve((globalThis as { listed?: Listed[] }).listed ?? []);
    const onerror = (): void => void (listing = undefined);
    document.head.append(
      Object.assign(document.createElement('script'), { src: 'search.js', onload, onerror }),
    );
  });
}

function element(tag: string, properties: object, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** The search over the projects of all pots. */
async function findProjects(form: HTMLFormElement): Promise<void> {
  const field = form.elements.namedItem('search') as HTMLInputElement;
  if (field.value === '' && listing === undefined) return;
  const listed = await (listing ??= loadListed());
  const matching = listed.filter(({ name, about }) =>
    matches({ textContent: `${name} ${about}` }, field.value),
  );
  markFound(new Set(matching.map(({ page }) => page)));
  all('#found')[0].replaceChildren(...(field.value.trim() === '' ? [] : matching).map(itemOf));
}

function itemOf({ page, name, about, status, isFunded }: Listed): HTMLElement {
  return element(
    'li',
    {},
    element('a', { href: page }, element('bdi', {}, name)),
    element('span', { className: 'id' }, about),
    element(
      'span',
      {},
      element('span', { className: `tag ${isFunded ? 'good' : 'plain'}` }, status),
    ),
  );
}

/** Recounts each pot, and sees that each has received what the others have left. */
async function check({ dataset }: HTMLFormElement): Promise<void> {
  show('working');
  const claims = JSON.parse(dataset.claims ?? '') as Claim[];
  const recounts = new Map<string, Recount>();
  const progress = Object.assign(all<HTMLProgressElement>('progress')[0], {
    max: claims.length,
    value: 0,
  });
  for (const { pot, path, sha256, winners } of claims) {
    const recount = await ask<Recount>({ ballots: address(path) });
    const fault = !recount
      ? 'failed'
      : recount.sha256 !== sha256
        ? 'changed'
        : recount.winners?.toSorted().join() !== winners.toSorted().join() && 'differs';
    if (!recount || fault) return show(fault || 'failed', claims.length > 1 ? pot : '');
    recounts.set(pot, recount);
    progress.value++;
  }
  const wrong = [...recounts].find(([, { received = [] }]) =>
    received.some(
      ({ pot, amount }) => claims.length > 1 && (recounts.get(pot)?.unspent ?? amount) !== amount,
    ),
  );
  show(wrong ? 'differs' : 'matches', wrong?.[0]);
}

/** Runs `recount.mjs` beside the engine, and shows its verdict and its report. */
async function askSecondOpinion(form: HTMLFormElement): Promise<void> {
  const [report, text] = all('#report, #report pre');
  const tell = (state: string): void => {
    for (const line of all('[data-opinion]')) line.hidden = line.dataset.opinion !== state;
  };
  report.hidden = true;
  tell('working');
  const opinion = await ask<Opinion>(
    {
      root: new URL('.', address('recount.mjs')).href,
      absent: 'regulation' in form.dataset ? [] : ['regulation.json'],
      everyStep: new FormData(form).has('every-step'),
    },
    'second-opinion',
  );
  tell(opinion ? ['right', 'wrong', 'unchecked'][opinion.code] : 'failed');
  text.textContent = opinion?.lines.join('\n') ?? '';
  report.hidden = !opinion;
}

/** One check at a time, so that no late answer is shown for another request. */
async function checkTwice(form: HTMLFormElement): Promise<void> {
  const [button] = all<HTMLButtonElement>('#check button');
  if (form.ariaBusy === 'true') return;
  [form.ariaBusy, button.ariaDisabled] = ['true', 'true'];
  await Promise.all([check(form), askSecondOpinion(form)]);
  [form.ariaBusy, button.ariaDisabled] = [null, null];
}

async function followShare({ dataset: { kind, result = '' } }: HTMLFormElement): Promise<void> {
  const chosen = all<HTMLInputElement>('.ballot input').filter((input) =>
    kind === 'tick' ? input.checked : input.valueAsNumber > 0,
  );
  if (kind === 'rank') chosen.sort((a, b) => a.valueAsNumber - b.valueAsNumber);
  const ballot =
    kind === 'points'
      ? chosen.map(({ dataset, value }): [string, string] => [dataset.id ?? '', value])
      : chosen.map(({ dataset }) => dataset.id ?? '');
  const code = document.documentElement.lang;
  // The engine has escaped all users' text.
  const markup =
    chosen.length > 0
      ? await ask<string>({
          result: address(result),
          messages: address(`assets/${code}.json`),
          code,
          ballot,
        })
      : '';
  show(markup === undefined ? 'failed' : '');
  all('#answer')[0].innerHTML = markup ?? '';
}

function search(form: HTMLFormElement): void {
  if (form.id === 'find') void findProjects(form);
  else filterProjects(form);
}

for (const form of all<HTMLFormElement>('form')) {
  form.hidden = false;
  form.onsubmit = (event): void => {
    event.preventDefault();
    if (form.id === 'check') void checkTwice(form);
  };
  form.oninput = ({ target }): void => {
    const { type, value } = target as HTMLInputElement;
    if (form.id === 'check') return;
    if (form.id !== 'share') search(form);
    else if (type === 'search')
      for (const item of all('.ballot li')) item.hidden = !matches(item, value);
    else void followShare(form);
  };
}
// The browser fills the fields in again when a resident comes back from a project.
onpageshow = (): void => all<HTMLFormElement>('form.filters').forEach(search);
for (const map of all<SVGElement>('.map')) map.onclick = (event): void => void showNearest(event);
for (const button of all('#print'))
  Object.assign(button, { hidden: false, onclick: () => print() });
