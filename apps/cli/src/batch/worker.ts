import { parentPort } from 'node:worker_threads';
import { claim } from './claims.js';
import { type Completed, runTask, type Task } from './task.js';

export interface Assignment {
  readonly task: Task;
  readonly claims: Int32Array;
  readonly position: number;
}

export interface FileProgress {
  readonly file: string;
  readonly message: string;
}

let latest: Promise<unknown> = Promise.resolve();

/** Does its tasks one after the other. Gives undefined for one that another thread has claimed. */
export default function work({
  task,
  claims,
  position,
}: Assignment): Promise<Completed | undefined> {
  const report = ({ message }: { message: string }): void =>
    parentPort?.postMessage({ file: task.file, message } satisfies FileProgress);
  const result = latest.then(() => (claim(claims, position) ? runTask(task, report) : undefined));
  latest = result;
  return result;
}
