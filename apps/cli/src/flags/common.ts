import { OptionError } from '@pb/model';
import { oneOf, quote } from '@pb/model/kit';
import { type Allowance, ALLOWANCES, type ReadOptions } from '@pb/pabulib-io';
import { type Command, Option } from 'commander';

export type Format = 'table' | 'json' | 'csv' | 'pb' | 'pabulib' | 'html' | 'xlsx';

/** The flags that several commands share, as commander hands them over. */
export interface Flags extends Pick<ReadOptions, 'encoding' | 'decimalMark' | 'allow'> {
  readonly format?: Format;
  readonly json?: boolean;
  readonly output?: string;
  readonly jobs?: number;
  readonly timing?: boolean;
  readonly strict?: boolean;
  /** The path of a regulation file. */
  readonly settings?: string;
  readonly meta?: Readonly<Record<string, string>>;
  /** A pot's name, or its file. */
  readonly leftoverTo?: string;
  /** The only pot to give a result for. */
  readonly pot?: string;
  /** Voters' ids. */
  readonly void?: readonly string[];
}

export function listOf(text: string): string[] {
  return text
    .split(',')
    .map((item) => item.trim())
    .filter((item) => item !== '');
}

export function addReadingFlags(command: Command): Command {
  const allowances = (text: string, earlier: Allowance[] = []): Allowance[] => [
    ...earlier,
    ...listOf(text).map((item) => oneOf('--allow', item, ALLOWANCES)),
  ];
  return command
    .optionsGroup('Reading:')
    .option('--encoding <name>', 'such as windows-1250 (default: detected)')
    .addOption(
      new Option('--decimal-mark <mark>', 'settles amounts such as 1,070').choices(['.', ',']),
    )
    .option('--allow <faults>', `go on despite: ${ALLOWANCES.join(', ')}`, allowances)
    .option('--strict', 'refuse an election whose import has left a doubt open');
}

export function addOutputFlags(command: Command, formats: readonly Format[]): Command {
  return command
    .optionsGroup('Output:')
    .addOption(new Option('--format <format>', '(default: table)').choices(formats))
    .addOption(new Option('--json', 'short for --format json').conflicts('format'))
    .option('-o, --output <file>', 'write to this file instead of the terminal');
}

export function addMetaFlag(command: Command): Command {
  function addPair(text: string, earlier: Record<string, string> = {}): Record<string, string> {
    const at = text.indexOf('=');
    if (at < 1) throw new OptionError(`--meta takes KEY=VALUE, not ${quote(text)}`);
    return { ...earlier, [text.slice(0, at)]: text.slice(at + 1) };
  }
  return command.option(
    '--meta <key=value>',
    'for the META of the written file, such as currency=EUR; repeat it for each key',
    addPair,
  );
}

export function addVoidFlag(command: Command): Command {
  return command.option(
    '--void <ids>',
    'set the ballots of these voters aside, and say what that changes; with commas, or repeated',
    (text, earlier: string[] = []) => {
      const ids = listOf(text.replace(/[\r\n]+/g, ','));
      if (ids.length === 0) throw new OptionError('--void names no voter');
      return [...earlier, ...ids];
    },
  );
}

export function addPotFlag(command: Command): Command {
  return addVoidFlag(command).option(
    '--pot <name>',
    'count the whole vote, and give the result for this pot only',
  );
}

export function addJobsFlag(command: Command): Command {
  return command.option(
    '-j, --jobs <n>',
    'threads to work in (default: by the cores and the work)',
    wholeNumber('--jobs', 999),
  );
}

export function formatFrom({ json, format, output }: Flags): Format {
  const implied = /\.(json|csv|pb)$/i.exec(output ?? '')?.[1].toLowerCase() as Format | undefined;
  if (!json && !format && /\.(xlsx|html?|pdf)$/i.test(output ?? '')) {
    throw new OptionError('this command writes text, JSON or CSV; pb report writes HTML and XLSX');
  }
  return json ? 'json' : (format ?? implied ?? 'table');
}

export function wholeNumber(flag: string, most: number): (text: string) => number {
  return (text) => {
    if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
    throw new OptionError(`${flag} must be a whole number from 1 to ${most}, not ${quote(text)}`);
  };
}
