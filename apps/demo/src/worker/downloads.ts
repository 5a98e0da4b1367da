import { compileDossier, JSON_FORMAT, writeResult } from '@pb/catalog';
import { withMeta } from '@pb/model';
import { templateSheets, toCsv, toXlsx } from '@pb/tables';
import type { DownloadKind, Query } from '../protocol.js';
import { controls, counted, opened, provenance } from './session.js';

export async function download(query: Query, kind: DownloadKind): Promise<File> {
  const { election, result } = await counted(query);
  const { files, allowed, warnings } = await opened(query.source);
  const { regulation } = query;
  const stem = files[0].name.replace(/\.[^.]*$/, '');
  if (kind === 'pb') {
    const meta =
      regulation?.overruled.length === 0 ? { regulation_sha256: regulation.sha256 } : undefined;
    return new File([writeResult(withMeta(election, meta ?? {}), result)], `${stem}-result.pb`);
  }
  if (kind === 'json') {
    const json = {
      format: JSON_FORMAT,
      file: files[0].name,
      sha256: files[0].sha256,
      regulation,
      ...result,
      allowed,
      warnings,
    };
    return new File([`${JSON.stringify(json)}\n`], `${stem}-result.json`);
  }
  const { renderReport, resultSheets } = await import('@pb/report');
  const dossier = await compileDossier(election, result, await provenance(query), controls);
  if (kind === 'report') return new File([renderReport(dossier)], `${stem}-report.html`);
  const sheets = resultSheets(dossier);
  return new File(
    [kind === 'csv' ? `\ufeff${toCsv(sheets[0].rows)}` : new Uint8Array(await toXlsx(sheets))],
    `${stem}-result.${kind}`,
  );
}

export async function template(): Promise<File> {
  return new File([new Uint8Array(await toXlsx(templateSheets()))], 'election-template.xlsx');
}
