import { loadLanguage } from '@pb/language/translations';
import { describeProblem } from '@pb/pabulib-io';
import { potSlugs } from '@pb/pabulib-io/internal';
import { templateSheets, toCsv, toXlsx } from '@pb/tables';
import { compileReportData, JSON_FORMAT, writeResult } from '@pb/workflows';
import { version } from '../../../cli/package.json';
import { render, spoken } from '../language.js';
import type { DownloadKind, Query, SiteWish } from '../protocol.js';
import { controls, counted, filesOf, opened, provenance, voidedIn } from './session.js';

export async function download(query: Query, kind: DownloadKind): Promise<File> {
  const { election, result } = await counted(query);
  const [files, { warnings, vote }] = [await filesOf(query), await opened(query.source)];
  const { regulation } = query;
  const stem =
    vote.pots.length > 1 ? potSlugs([result.pot])[0] : files[0].name.replace(/\.[^.]*$/, '');
  if (kind === 'pb')
    return new File([writeResult(election, result, { regulation })], `${stem}-result.pb`);
  if (kind === 'json') {
    const json = {
      format: JSON_FORMAT,
      file: files[0].name,
      sha256: files[0].sha256,
      regulation,
      ...result,
      warnings: warnings.map(describeProblem),
    };
    return new File([`${JSON.stringify(json)}\n`], `${stem}-result.json`);
  }
  const { renderReport, resultSheets } = await import('@pb/report');
  const data = await compileReportData(election, result, await provenance(query), {
    ...controls,
    regulation,
    language: spoken(),
  });
  if (kind === 'report') return new File([renderReport(data)], `${stem}-report.html`);
  const sheets = resultSheets(data);
  return new File(
    [kind === 'csv' ? `\ufeff${toCsv(sheets[0].rows)}` : new Uint8Array(await toXlsx(sheets))],
    `${stem}-result.${kind}`,
  );
}

export async function template(): Promise<File> {
  return new File([new Uint8Array(await toXlsx(templateSheets()))], 'election-template.xlsx');
}

/** What `pb publish` writes, as a zip. */
export async function site(
  query: Query,
  { languages, boundaries, regulation: text, ...wish }: SiteWish,
): Promise<{ file: File; warnings: string[] }> {
  const [{ buildSite, parseBoundaries }, { strToU8, zipSync }] = await Promise.all([
    import('@pb/site'),
    import('fflate'),
  ]);
  const {
    vote,
    files: [{ name }],
  } = await opened(query.source);
  const warnings: string[] = [];
  const files = await buildSite(vote, {
    ...{ ...wish, ...controls, version },
    settings: query.settings,
    voided: voidedIn(query.source),
    regulation: query.regulation && {
      ...query.regulation,
      bytes: Uint8Array.from(atob(text ?? ''), (byte) => byte.charCodeAt(0)),
    },
    languages: await Promise.all(languages.map((code) => loadLanguage(code))),
    boundaries: boundaries && parseBoundaries(await boundaries.text(), boundaries.name),
    onWarning: (warning) => warnings.push(render(warning)),
  });
  const zip = zipSync(
    Object.fromEntries(
      [...files].map(([path, content]) => [
        path,
        typeof content === 'string' ? strToU8(content) : content,
      ]),
    ),
  );
  return {
    file: new File([new Uint8Array(zip)], `${name.replace(/\.[^.]*$/, '')}-site.zip`),
    warnings,
  };
}
