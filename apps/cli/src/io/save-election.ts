import { extname } from 'node:path';
import { english, money } from '@pb/language';
import { type Election, OptionError, withMeta } from '@pb/model';
import { escapeControls, oneOf } from '@pb/model/kit';
import { writeForPabulib, writePabulib } from '@pb/pabulib-io';
import { withWeights } from '@pb/pabulib-io/kit';
import { electionSheets, electionToJson, toCsv, toXlsx } from '@pb/tables';
import { anonymize } from '@pb/workflows';
import { printable, printWarning } from '../terminal/printable.js';
import { checkOutput, writeWhole } from './files.js';

export interface SaveFlags {
  readonly output?: string;
  readonly format?: string;
  readonly anonymize?: boolean;
  readonly weights?: string;
  readonly meta?: Readonly<Record<string, string>>;
}

/** Writes an election in the format that the flags or the output's name ask for. */
export async function saveElection(
  source: Election,
  { output, format, meta: given = {}, anonymize: isAnonymous, weights }: SaveFlags,
  inputs: readonly string[],
): Promise<void> {
  const election = withMeta(weights === undefined ? source : withWeights(source, weights), given);
  const implied = output === undefined ? 'pb' : extname(output).slice(1).toLowerCase();
  const kind = oneOf("--format, or the ending of the output's name,", format ?? implied, [
    'pb',
    'pabulib',
    'csv',
    'xlsx',
    'json',
  ]);
  if (isAnonymous && kind !== 'pb' && kind !== 'pabulib')
    throw new OptionError('--anonymize writes a .pb file');
  const anonymized = isAnonymous
    ? await anonymize(election, {
        onWarning: (warning) => printWarning(english.render(warning)),
      })
    : undefined;
  const text = (): string =>
    anonymized ??
    (kind === 'json'
      ? `${electionToJson(election)}\n`
      : (kind === 'pb' ? writePabulib : writeForPabulib)(election, { onWarning: printWarning }));
  if (output === undefined) {
    if (kind === 'csv' || kind === 'xlsx') throw new OptionError(`${kind} needs --output`);
    process.stdout.write(process.stdout.isTTY ? escapeControls(text()) : text());
    return;
  }
  // The byte-order mark tells Excel that the text is UTF-8.
  const files: [string, string | Uint8Array][] =
    kind === 'csv'
      ? electionSheets(election).map(({ name, rows }) => [
          `${output.replace(/\.csv$/i, '')}.${name}.csv`,
          `\ufeff${toCsv(rows)}`,
        ])
      : [[output, kind === 'xlsx' ? await toXlsx(electionSheets(election)) : text()]];
  for (const [path] of files) checkOutput(path, inputs);
  writeWhole(...files);
  const { voters, projects, ballotType, budget, meta } = election;
  const summary = `${english.say('election.summary', { voters: voters.count, projects: projects.length, type: ballotType })}, budget ${english.render(money(budget, meta.currency))}`;
  console.error(printable(`Wrote ${files.map(([path]) => path).join(', ')}: ${summary}`));
}
