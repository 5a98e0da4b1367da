import type { Language } from '@pb/language';
import { type Content, markup, standingBanner } from '@pb/report/kit';
import type { Publication, Site } from './publication.js';

export interface Page {
  /** Within its pot's folder, or else its language's. */
  readonly path: string;
  /** Absent for the front page. */
  readonly title?: string;
  /** For previews of a shared link. */
  readonly summary?: string;
  readonly body: Content;
}

const MENU = [
  ['index.html', 'site.result'],
  ['method.html', 'page.method'],
  ['rounds.html', 'page.rounds'],
  ['comparison.html', 'page.comparison'],
  ['audit.html', 'page.audit'],
  ['share.html', 'page.share'],
] as const;

/** A vote has one of each, however many pots it has. */
const VOTE_MENU = [
  ['check.html', 'page.check'],
  ['protocol.html', 'page.protocol'],
] as const;

export function folderOf({ languages }: Site, language: Language): string {
  return language === languages[0] ? '' : `${language.code}/`;
}

/** From a page to the top of the site. */
export function rootOf(publication: Site, path: string): string {
  return '../'.repeat((folderOf(publication, publication.language) + path).split('/').length - 1);
}

/** The same policy that the docs give for a server's header. */
function policyOf({ tiles }: Site): string {
  const images = tiles ? ` ${new URL(tiles.url.replace(/[{}]/g, '')).origin}` : '';
  return `default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:${images}; connect-src 'self'; base-uri 'none'; form-action 'none'`;
}

export function documentOf(publication: Site, { path, title, summary, body }: Page): string {
  const { language, standing } = publication;
  const root = rootOf(publication, path);
  const heading = [
    standing === 'what-if' && language.say('standing.label'),
    title,
    publication.title,
  ]
    .filter(Boolean)
    .join(' – ');
  const about = [standing === 'what-if' && language.say('standing.overruled'), summary]
    .filter(Boolean)
    .join(' ');
  return markup`<!doctype html>
<html lang="${language.code}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policyOf(publication)}">
${publication.tiles && markup`<meta name="referrer" content="strict-origin-when-cross-origin">\n`}<title>${heading}</title>
<meta property="og:title" content="${heading}">
${about && markup`<meta name="description" property="og:description" content="${about}">`}
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${root}assets/site.css">
<script src="${root}assets/page.js" defer></script>
</head>
<body data-root="${root}">${body}</body>
</html>
`.markup;
}

/** A page under the site's header, and with the notice of what its winners are. */
export function framed(site: Site | Publication, own: Page): string {
  const { language, languages, title, town, version } = site;
  const { say } = language;
  const folder = 'folder' in site ? site.folder : undefined;
  const page = { ...own, path: (folder ?? '') + own.path };
  const root = rootOf(site, page.path);
  const home = '../'.repeat(page.path.split('/').length - 1);
  const current = (isIt: boolean, value: string): Content =>
    isIt && markup` aria-current="${value}"`;
  const others = languages.map(
    (other) =>
      markup`<a href="${root}${folderOf(site, other)}${page.path}" lang="${other.code}" hreflang="${other.code}"${current(other === language, 'true')}>${new Intl.DisplayNames(other.code, { type: 'language' }).of(other.code)}</a>`,
  );
  const entries = [
    ...(folder === '' ? [] : [['index.html', 'site.allPots'] as const]),
    ...(folder === undefined ? [] : MENU.map(([path, id]) => [folder + path, id] as const)),
    ...VOTE_MENU,
  ];
  const menu = entries.map(
    ([path, id]) =>
      markup`<a href="${home}${path}"${current(path === page.path, 'page')}>${say(id)}</a>`,
  );
  const body = markup`
<a class="skip" href="#main">${say('site.skip')}</a>
<header><div><a class="home" href="${home}index.html">${town || title}</a>${languages.length > 1 && markup`<nav aria-label="${say('site.language')}">${others}</nav>`}</div>
<nav class="menu" aria-label="${say('report.contents')}">${menu}</nav></header>
<main id="main">${folder && page.title !== undefined && markup`<p class="kicker">${title}</p>`}
<h1>${page.title ?? title}</h1>
${(page.title === undefined || site.standing !== 'official') && bannerOf(site)}
${page.body}
</main>
<footer>${title}. ${say('site.footer', { date: { date: site.date }, version })}</footer>
`;
  return documentOf(site, { ...page, body });
}

export function bannerOf(site: Site | Publication): Content {
  const { standing, language } = site;
  if ('result' in site) return standingBanner(site, language);
  if (standing === 'official')
    return markup`<p class="standing good">${language.say('standing.official')}</p>`;
  return (
    standing === 'what-if' &&
    markup`<p class="standing differs">${language.say('standing.overruled')}</p>`
  );
}
