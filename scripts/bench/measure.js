import { spawnSync } from 'node:child_process';
import { cli, userDirectory } from '../workspace.js';

/** Makes a Node process write its peak memory, in kB, to descriptor 3 as it ends. */
const REPORT_MEMORY =
  'data:text/javascript,import{writeSync}from"node:fs";import{isMainThread}from"node:worker_threads";' +
  'isMainThread&&process.on("exit",()=>writeSync(3,String(process.resourceUsage().maxRSS)))';

/** Runs a command in a fresh process, and gives its output, wall time and any reported memory. */
export function timed(command, args, options = {}) {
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
  if (!output?.[1] && status !== 0)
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

export function median(values) {
  return [...values].sort((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** The medians of several runs of a command that prints `{"winners", "timing"}`. */
export function repeated(runs, once) {
  const results = Array.from({ length: runs }, once).map((run) => ({
    ...run,
    ...run.lines()[0],
  }));
  return {
    ...results[0],
    readMs: median(results.map(({ timing }) => timing.readMs)),
    countMs: median(results.map(({ timing }) => timing.countMs)),
    peakMb: median(results.map(({ peakMb }) => peakMb)),
  };
}

export function count(file, runs, ...flags) {
  return repeated(runs, () => pb('count', file, '--json', '--timing', ...flags));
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
