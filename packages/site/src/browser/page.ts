// What scripts add to pages that read without them: search, the map's links, and the way to the engine.
import type { EngineRequest, Recount } from './requests.js';

const all = <Found extends Element = HTMLElement>(selector: string): Found[] => [
  ...document.querySelectorAll<Found>(selector),
];
const address = (path: string): string =>
  new URL((document.body.dataset.root ?? '') + path, location.href).href;
const folded = (text: string): string =>
  text.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '').replaceAll('ł', 'l');
const matches = (item: Element, search = ''): boolean =>
  folded(search)
    .split(/\s+/)
    .every((word) => folded(item.textContent).includes(word));

let engine: Worker | undefined;

/** Undefined if the engine cannot run or fails. */
function ask<Answer>(request: EngineRequest): Promise<Answer | undefined> {
  return new Promise<Answer | undefined>((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }: MessageEvent<Answer | undefined>): void => resolve(data);
    engine ??= new Worker(address('assets/engine.js'));
    engine.onerror = (): void => resolve((engine = undefined));
    engine.postMessage(request, [port2]);
  }).catch(() => undefined);
}

function show(state: string): void {
  for (const line of all('[data-state]')) line.hidden = line.dataset.state !== state;
}

function filterProjects(form: HTMLFormElement): void {
  const { search, district, category } = Object.fromEntries(new FormData(form)) as Record<
    string,
    string | undefined
  >;
  const shown = new Set<string | undefined>();
  for (const item of all('.projects li')) {
    const { dataset } = item;
    item.hidden = !(
      matches(item, search) &&
      (!district || dataset.district === district) &&
      (!category || dataset.category?.split(' ').includes(category))
    );
    if (!item.hidden) shown.add(dataset.slug);
  }
  for (const list of all('#won, #lost'))
    list.hidden = list.querySelector('li:not([hidden])') === null;
  for (const marker of all<SVGElement>('.map [data-slug]'))
    marker.classList.toggle('out', !shown.has(marker.dataset.slug));
  all('#no-match')[0].hidden = shown.size > 0;
}

async function check({ dataset }: HTMLFormElement): Promise<void> {
  show('working');
  const found = await ask<Recount>({ ballots: address('election.pb') });
  const published = (JSON.parse(dataset.winners ?? '') as string[]).sort().join();
  if (found === undefined) show('failed');
  else if (found.sha256 !== dataset.sha256) show('changed');
  else show(found.winners?.toSorted().join() === published ? 'matches' : 'differs');
}

async function followShare({ dataset: { kind } }: HTMLFormElement): Promise<void> {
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
          result: address('result.json'),
          messages: address(`assets/${code}.json`),
          code,
          ballot,
        })
      : '';
  show(markup === undefined ? 'failed' : '');
  all('#answer')[0].innerHTML = markup ?? '';
}

for (const form of all<HTMLFormElement>('form')) {
  form.hidden = false;
  form.onsubmit = (event): void => {
    event.preventDefault();
    if (form.id === 'check') void check(form);
  };
  form.oninput = ({ target }): void => {
    const { type, value } = target as HTMLInputElement;
    if (form.id !== 'share') filterProjects(form);
    else if (type === 'search')
      for (const item of all('.ballot li')) item.hidden = !matches(item, value);
    else void followShare(form);
  };
}
// The browser fills the fields in again when a resident comes back from a project.
onpageshow = (): void => all<HTMLFormElement>('form.filters').forEach(filterProjects);
for (const marker of all<SVGElement>('.map [data-slug]'))
  marker.onclick = (): void => location.assign(`projects/${marker.dataset.slug}.html`);
for (const button of all('#print'))
  Object.assign(button, { hidden: false, onclick: () => print() });
