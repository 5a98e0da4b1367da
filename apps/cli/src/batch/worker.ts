import { parentPort } from 'node:worker_threads';
import { type Completed, runTask, type Task } from './task.js';

export interface WorkerProgress {
  readonly file: string;
  readonly message: string;
}

export default function work(task: Task): Promise<Completed> {
  return runTask(task, ({ message }) =>
    parentPort?.postMessage({ file: task.file, message } satisfies WorkerProgress),
  );
}
