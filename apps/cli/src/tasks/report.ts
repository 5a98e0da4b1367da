import { compileDossier, count } from '@pb/catalog';
import { renderReport, resultSheets } from '@pb/report';
import { toCsv, toXlsx } from '@pb/tables';
import { basename } from 'node:path';
import type { Answer, Channels, Task } from '../batch/task.js';
import type { AuditFlags } from '../commands/audit.js';
import { describeSource, readSource, settingsFor } from '../source.js';

export async function run(task: Task<AuditFlags>, { onProgress, warn }: Channels): Promise<Answer> {
  const { file, flags, format, settings } = task;
  const source = readSource(file, task, warn);
  const { election, remarks } = source;
  const result = await count(election, settingsFor(source, settings, warn), {
    onProgress,
  });
  const facts = [
    ...describeSource(source, basename(file)),
    ...remarks.warnings.map((text) => ({ label: 'Warning', text })),
  ];
  const dossier = await compileDossier(election, result, facts, {
    settings,
    axioms: flags.axioms,
    alpha: flags.alpha,
    onProgress,
  });
  if (format === 'html') return { text: renderReport(dossier) };
  const sheets = resultSheets(dossier);
  return format === 'csv'
    ? { text: `\ufeff${toCsv(sheets[0].rows)}` }
    : { text: '', bytes: await toXlsx(sheets) };
}
