import { availableParallelism } from 'node:os';
import { basename, parse } from 'node:path';
import { isSearch as isSearchRule } from '@pb/choices';
import { entriesIn } from '@pb/choices/internal';
import { OptionError } from '@pb/model';
import { EXIT } from '../exit.js';
import {
  checkOutput,
  isFolder,
  otherInputsOf,
  sizeOf,
  writeOut,
  writePots,
  writeWhole,
} from '../io/files.js';
import { inputsOf } from '../io/vote.js';
import { jsonLine, printable, printWarning } from '../terminal/printable.js';
import { StatusLine } from '../terminal/status-line.js';
import { runTasks } from './runner.js';
import type { Completed, Job } from './job.js';

/** Below this much input, starting threads takes longer than it saves. */
const WORTH_THREADS_BYTES = 2 ** 22;

/** The commands whose text begins with the table of pots, also where each file could be taken alone. */
const SHOWS_POTS = ['count', 'explain'];

/**
 * Does a job on files and folders, and writes the results in their order.
 *
 * @param mayBeLong Whether one file can take long whatever its rule. Such work goes to a thread in any
 *   case, which leaves this one free to answer Ctrl-C.
 */
export async function runBatch(
  given: Pick<Job, 'command' | 'format' | 'flags'>,
  paths: readonly string[],
  mayBeLong = false,
): Promise<void> {
  const { command, format } = given;
  const { output, jobs } = given.flags;
  const { files: all, isLinked, isOneVote, settings, regulation } = inputsOf(paths, given.flags);
  const isWhole = format === 'pb' || format === 'pabulib' || command === 'report';
  const folder = isWhole && isFolder(output) ? output : undefined;
  // Of a vote with a receiver, one `.pb` file is that of the receiver.
  const pot =
    given.flags.pot ??
    (isWhole && !folder && given.flags.leftoverTo && command === 'count'
      ? (settings.leftoverTo as string | undefined)
      : undefined);
  if (isWhole && command !== 'count' && command !== 'report')
    throw new OptionError('only a count can be written as .pb');
  if (isWhole && all.length > 1 && (folder ?? pot) === undefined) {
    const what =
      command === 'report'
        ? 'a report is about one file'
        : 'only the count of one file can be written as .pb';
    throw new OptionError(`${what}; give --pot NAME for one of them, or --output FOLDER/ for all`);
  }
  const inputs = [...all, ...otherInputsOf(given.flags)];
  if (output !== undefined && !folder) checkOutput(output, inputs);
  const isMerged = 'districts' in given.flags && given.flags.districts !== undefined;
  if (isMerged && given.flags.void)
    throw new OptionError('--void cannot be given with --districts');
  const isVote =
    command !== 'validate' &&
    !isMerged &&
    (isLinked || (isOneVote && format === 'table' && SHOWS_POTS.includes(command)));
  const job: Job = {
    ...given,
    flags: { ...given.flags, pot },
    settings,
    regulation,
    vote: isVote ? { files: all, isLinked } : undefined,
  };
  const files = isVote || isMerged ? all.slice(0, 1) : all;
  const isSearch =
    mayBeLong ||
    (SHOWS_POTS.includes(command) &&
      [settings, ...entriesIn(settings).map(([, { rule }]) => ({ rule: rule ?? undefined }))].some(
        (own) => isSearchRule(own),
      ));
  const sizes = files.map(sizeOf);
  const bytes = sizes.reduce((a, b) => a + b);
  const threads = Math.min(
    files.length,
    jobs ?? (isSearch || bytes > WORTH_THREADS_BYTES ? availableParallelism() : 1),
  );

  const status = new StatusLine();
  let done = 0;
  const tally = (): string => (files.length > 1 ? `${done} of ${files.length} files done. ` : '');
  const onProgress = (file: string, message: string): void =>
    status.show(isVote ? message : `${tally()}${basename(file)}: ${message}`);
  // Workers take the largest files first, so that all end together, while this thread goes in order.
  const order = [...files.keys()].sort((a, b) => (isSearch ? 0 : sizes[b] - sizes[a]));
  if (isSearch) {
    process.once('SIGINT', () => {
      status.clear();
      console.error('Stopped.');
      process.exit(EXIT.interrupted);
    });
  }

  const texts: string[] = [];
  const emit = (text: string): unknown =>
    output === undefined ? writeOut(text) : texts.push(text);
  let exitCode: number = EXIT.done;
  let answers = 0;
  const written: [name: string, content: string | Uint8Array][] = [];
  function take(file: string, result: Completed): void {
    const { text, header = '', warnings, error, pots } = result;
    for (const warning of warnings) printWarning(warning);
    process.exitCode = exitCode = Math.max(exitCode, result.exitCode);
    if (error !== undefined) {
      console.error(`error: ${printable(error)}`);
      if (format === 'json') emit(jsonLine({ file, error }));
    } else if (!pots || text !== '') {
      if (isWhole)
        written.push([
          `${parse(file).name}.${format === 'pabulib' ? 'pb' : format}`,
          result.bytes ?? text,
        ]);
      emit((answers++ === 0 ? header : format === 'table' ? '\n' : '') + text);
    }
    for (const own of pots ?? []) take(own.file, own);
  }
  for await (const result of runTasks({ job, files, order, isSearch }, threads, onProgress)) {
    status.clear();
    take(files[done], result);
    // The error of a vote is that of each of its files.
    if (isVote && result.error !== undefined && format === 'json')
      for (const file of all.slice(1)) emit(jsonLine({ file, error: result.error }));
    if (++done < files.length) status.show(tally());
  }
  if (output === undefined || answers === 0 || (folder && exitCode === EXIT.badInput)) return;
  if (folder) writePots(folder, written, inputs);
  else writeWhole([output, isWhole ? written[0][1] : texts.join('')]);
  console.error(`Wrote ${printable(output)}`);
}
