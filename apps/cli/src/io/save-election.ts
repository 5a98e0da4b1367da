import { extname, join } from 'node:path';
import type { SettingsInput } from '@pb/choices';
import { english, money, type Phrase } from '@pb/language';
import { type Election, OptionError, withMeta } from '@pb/model';
import { escapeControls, oneOf } from '@pb/model/kit';
import { writeForPabulib, writePabulib } from '@pb/pabulib-io';
import { potSlugs } from '@pb/pabulib-io/internal';
import { withWeights } from '@pb/pabulib-io/kit';
import { electionSheets, electionToJson, toCsv, toXlsx } from '@pb/tables';
import { anonymize, type Vote } from '@pb/workflows';
import { potsUnder } from '@pb/workflows/internal';
import type { Chosen } from '../flags/rule.js';
import { printable, printWarning } from '../terminal/printable.js';
import { checkOutput, writeOut, writePots, writeWhole } from './files.js';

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
  { settings, regulation }: Partial<Chosen> = {},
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
  const onWarning = (warning: Phrase): void => printWarning(english.render(warning));
  // Under a regulation the published ballots record their count.
  const anonymized = !isAnonymous
    ? undefined
    : regulation
      ? await (
          await import('@pb/site')
        ).ballotsToPublish(withMeta(source, given), {
          settings,
          regulation,
          onWarning,
          byOwnRules: settings?.preset === 'file',
        })
      : await anonymize(election, { onWarning });
  const text = (): string =>
    anonymized ??
    (kind === 'json'
      ? `${electionToJson(election)}\n`
      : (kind === 'pb' ? writePabulib : writeForPabulib)(election, { onWarning: printWarning }));
  if (output === undefined) {
    if (kind === 'csv' || kind === 'xlsx') throw new OptionError(`${kind} needs --output`);
    writeOut(process.stdout.isTTY ? escapeControls(text()) : text());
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
  console.error(
    printable(`Wrote ${files.map(([path]) => path).join(', ')}: ${summaryOf(election)}`),
  );
}

function summaryOf({ voters, projects, ballotType, budget, meta }: Election): string {
  return `${english.say('election.summary', { voters: voters.count, projects: projects.length, type: ballotType })}, budget ${english.render(money(budget, meta.currency))}`;
}

/** Writes a `.pb` file for each pot, with the ballots that the regulation's rules across pots leave it. */
export async function saveVote(
  vote: Vote,
  settings: SettingsInput,
  {
    output = '',
    format = 'pb',
    anonymize: isAnonymous,
    dryRun,
  }: SaveFlags & { readonly dryRun?: boolean },
  inputs: readonly string[],
): Promise<void> {
  const write =
    oneOf('--format for a folder', format, ['pb', 'pabulib']) === 'pb'
      ? writePabulib
      : writeForPabulib;
  const warnings = new Set<string>();
  const onWarning = (warning: Phrase | string): unknown => warnings.add(english.render(warning));
  const pots = potsUnder(vote, settings, { onWarning });
  const names = potSlugs(pots.map(({ name }) => name)).map((slug) => `${slug}.pb`);
  const files: [string, string][] = [];
  const lines: string[] = [];
  for (const [
    k,
    {
      name,
      election: given,
      settings: { weights },
    },
  ] of pots.entries()) {
    const election = typeof weights === 'string' ? withWeights(given, weights) : given;
    files.push([
      names[k],
      isAnonymous ? await anonymize(election, { onWarning }) : write(election, { onWarning }),
    ]);
    lines.push(
      `${dryRun ? '' : `Wrote ${join(output, names[k])}: `}${name}, ${summaryOf(election)}`,
    );
  }
  warnings.forEach((warning) => printWarning(warning));
  if (!dryRun) writePots(output, files, inputs);
  for (const line of lines) console.error(printable(line));
}
