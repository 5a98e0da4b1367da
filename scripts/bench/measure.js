import { spawnSync } from 'node:child_process';
import { cli, userDirectory } from '../workspace.js';

/** Makes a Node process write its peak memory, in kB, to descriptor 3 as it ends. */
const REPORT_MEMORY =
  'data:text/javascript,import{writeSync}from"node:fs";import{isMainThread}from"node:worker_threads";' +
  'isMainThread&&process.on("exit",()=>writeSync(3,String(process.resourceUsage().maxRSS)))';

/** Runs a command in a fresh process, and gives its output, wall time and any reported memory. */
export function timed(command, args, { exitsWith = 0, ...options } = {}) {
  const started = performance.now();
  const stdio = ['ignore', 'pipe', 'pipe', 'pipe'];
  const { status, output } = spawnSync(command, args, {
    cwd: userDirectory,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    stdio,
    ...options,
  });
  const wallMs = performance.now() - started;
  if (!output?.[1] && status !== exitsWith)
    throw new Error(`${command} ${args.join(' ')} failed: ${output?.[2]}`);
  const lines = () =>
    output[1]
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
  return { stdout: output[1], lines, wallMs, peakMb: Number(output[3]) / 1024 };
}

export function pb(...args) {
  return timed(process.execPath, ['--import', REPORT_MEMORY, cli, ...args]);
}

/** A run of a command that prints `{"winners", "timing"}`, with those fields at its top. */
export function withTiming(run) {
  const [result] = run.lines();
  return { ...run, ...result, ...result.timing };
}

export function count(file, ...flags) {
  return withTiming(pb('count', file, '--json', '--timing', ...flags));
}

/** The default count by the command of another build. */
export function countBy(program, file) {
  return withTiming(
    timed(process.execPath, [
      '--import',
      REPORT_MEMORY,
      program,
      'count',
      file,
      '--json',
      '--timing',
    ]),
  );
}

export function geometricMean(values) {
  return values.reduce((a, b) => a * b) ** (1 / values.length);
}

/**
 * Runs measurements in turns, so that a slow spell of the machine hits all alike. Gives for each
 * its first result, with the median of every number.
 *
 * @param measurements Each is a function and, if it is not `turns`, how often to run it.
 */
export function inTurns(turns, ...measurements) {
  const results = measurements.map(() => []);
  for (let turn = 0; turn < turns; turn++) {
    measurements.forEach((measurement, k) => {
      const [measure, runs = turns] = [measurement].flat();
      while (results[k].length < Math.round(((turn + 1) * runs) / turns))
        results[k].push(measure());
    });
  }
  return results.map((runs) => {
    const median = (key) => runs.map((run) => run[key]).sort((a, b) => a - b)[runs.length >> 1];
    return Object.fromEntries(
      Object.entries(runs[0]).map(([key, value]) => [
        key,
        typeof value === 'number' ? median(key) : value,
      ]),
    );
  });
}

/** Prints rows of equal keys as a Markdown table. */
export function printTable(title, rows) {
  const cell = (value) =>
    typeof value === 'number'
      ? value.toLocaleString('en', { maximumFractionDigits: value < 10 ? 2 : value < 100 ? 1 : 0 })
      : value;
  const lines = [
    Object.keys(rows[0]),
    Object.keys(rows[0]).map(() => '---'),
    ...rows.map((row) => Object.values(row).map(cell)),
  ];
  console.log(`\n## ${title}\n\n${lines.map((line) => `| ${line.join(' | ')} |`).join('\n')}`);
}
