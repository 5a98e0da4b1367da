import type { Language } from '@pb/language';
import { type Content, markup, standingBanner } from '@pb/report/kit';
import { type Publication, townOf } from './publication.js';

export interface Page {
  /** Within its language's folder. */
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
  ['check.html', 'page.check'],
  ['protocol.html', 'page.protocol'],
] as const;

export function folderOf({ languages }: Publication, language: Language): string {
  return language === languages[0] ? '' : `${language.code}/`;
}

/** From a page to the top of the site. */
export function rootOf(publication: Publication, path: string): string {
  return '../'.repeat((folderOf(publication, publication.language) + path).split('/').length - 1);
}

/** The same policy that the docs give for a server's header. */
function policyOf({ tiles }: Publication): string {
  const images = tiles ? ` ${new URL(tiles.url.replace(/[{}]/g, '')).origin}` : '';
  return `default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:${images}; connect-src 'self'; base-uri 'none'; form-action 'none'`;
}

export function documentOf(publication: Publication, { path, title, summary, body }: Page): string {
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
<title>${heading}</title>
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
export function framed(publication: Publication, page: Page): string {
  const { language, languages, title, version } = publication;
  const { say } = language;
  const root = rootOf(publication, page.path);
  const home = '../'.repeat(page.path.split('/').length - 1);
  const current = (isIt: boolean, value: string): Content =>
    isIt && markup` aria-current="${value}"`;
  const others = languages.map(
    (own) =>
      markup`<a href="${root}${folderOf(publication, own)}${page.path}" lang="${own.code}" hreflang="${own.code}"${current(own === language, 'true')}>${new Intl.DisplayNames(own.code, { type: 'language' }).of(own.code)}</a>`,
  );
  const menu = MENU.map(
    ([path, id]) =>
      markup`<a href="${home}${path}"${current(path === page.path, 'page')}>${say(id)}</a>`,
  );
  const body = markup`
<a class="skip" href="#main">${say('site.skip')}</a>
<header><div><a class="home" href="${home}index.html">${townOf(publication.election) || title}</a>${languages.length > 1 && markup`<nav aria-label="${say('site.language')}">${others}</nav>`}</div>
<nav class="menu" aria-label="${say('report.contents')}">${menu}</nav></header>
<main id="main">
<h1>${page.title ?? title}</h1>
${(page.title === undefined || publication.standing !== 'official') && standingBanner(publication, language)}
${page.body}
</main>
<footer>${title}. ${say('site.footer', { date: { date: publication.date }, version })}</footer>
`;
  return documentOf(publication, { ...page, body });
}
