import { basename } from 'node:path';
import { OptionError } from '@pb/model';
import { renderReport, resultSheets } from '@pb/report';
import { compileReportData, describeWarnings } from '@pb/workflows';
import type { Answer, Channels, Task } from '../batch/job.js';
import { marginsOf } from '../batch/margins.js';
import { type LanguageFlags, languagesOf } from '../flags/language.js';
import {
  describeSource,
  readSource,
  recordOf,
  settingsFor,
  warnOfCautions,
  withoutIdleLimit,
} from '../io/source.js';
import type { AuditFlags } from './audit.js';

export interface ReportFlags extends AuditFlags, LanguageFlags {
  readonly margins?: boolean;
}

export async function run(task: Task<ReportFlags>, channels: Channels): Promise<Answer> {
  const { file, flags, format, settings, regulation } = task;
  const { onProgress, warn } = channels;
  const [language, other] = await languagesOf(flags, warn);
  if (other) throw new OptionError('a report is in one language; pb publish writes several');
  const source = readSource(file, task, warn);
  const { election, problems } = source;
  const own = settingsFor(source, withoutIdleLimit(settings, election), warn);
  const result = await recordOf(source, own, channels);
  warnOfCautions(source, result, warn);
  const facts = [
    ...describeSource(source, basename(file), language),
    ...describeWarnings(problems, language),
  ];
  const margins = flags.margins
    ? await marginsOf(
        task,
        election,
        result,
        result.projects.map(({ id }) => id),
        channels,
      )
    : [];
  const { axioms, alpha } = flags;
  const data = await compileReportData(election, result, facts, {
    settings,
    axioms,
    alpha,
    language,
    regulation,
    margins,
    onProgress,
  });
  if (format === 'html') return { text: renderReport(data) };
  const { toCsv, toXlsx } = await import('@pb/tables');
  const sheets = resultSheets(data);
  return format === 'csv'
    ? { text: `\ufeff${toCsv(sheets[0].rows)}` }
    : { text: '', bytes: await toXlsx(sheets) };
}
