import { availableParallelism } from 'node:os';
import { basename } from 'node:path';
import { OptionError } from '@pb/model';
import { EXIT } from '../exit.js';
import { checkOutput, expandFolders, sizeOf, writeWhole } from '../io/files.js';
import { jsonLine, printable, printWarning } from '../terminal/printable.js';
import { StatusLine } from '../terminal/status-line.js';
import { runTasks } from './runner.js';
import type { Job } from './job.js';

/** Below this much input, starting threads takes longer than it saves. */
const WORTH_THREADS_BYTES = 2 ** 22;

/**
 * Does a job on files and folders, and writes the results in their order.
 *
 * @param isSearch Whether one file can take long. Then the work goes to a thread in any case,
 *   which leaves this one free to answer Ctrl-C.
 */
export async function runBatch(
  job: Job,
  paths: readonly string[],
  isSearch = false,
): Promise<void> {
  const files = expandFolders(paths);
  const { output, jobs } = job.flags;
  if (
    (job.format === 'pb' || job.format === 'pabulib') &&
    (job.command !== 'count' || files.length > 1)
  ) {
    throw new OptionError('only the count of one file can be written as .pb');
  }
  if (job.command === 'report' && files.length > 1)
    throw new OptionError('a report is about one file');
  if (output !== undefined) checkOutput(output, [...files, job.flags.settings ?? '']);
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
    status.show(`${tally()}${basename(file)}: ${message}`);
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
    output === undefined ? process.stdout.write(text) : texts.push(text);
  let exitCode: number = EXIT.done;
  let answers = 0;
  let binary: Uint8Array | undefined;
  for await (const result of runTasks({ job, files, order, isSearch }, threads, onProgress)) {
    const { text, header = '', warnings, error } = result;
    binary = result.bytes;
    status.clear();
    for (const warning of warnings) printWarning(warning);
    if (error === undefined)
      emit((answers++ === 0 ? header : job.format === 'table' ? '\n' : '') + text);
    else {
      console.error(`error: ${printable(error)}`);
      if (job.format === 'json') emit(jsonLine({ file: files[done], error }));
    }
    process.exitCode = exitCode = Math.max(exitCode, result.exitCode);
    if (++done < files.length) status.show(tally());
  }
  if (output === undefined || answers === 0) return;
  writeWhole([output, binary ?? texts.join('')]);
  console.error(`Wrote ${printable(output)}`);
}
