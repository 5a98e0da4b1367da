import { parentPort, workerData } from 'node:worker_threads';
import { claim, type Claims, SETTLED } from './claims.js';
import { compileSparingly } from './compiler.js';
import type { Completed, Job } from './job.js';
import { runTask } from './run-task.js';

export interface Batch {
  readonly job: Job;
  readonly files: readonly string[];
  /** The positions of the files, in the order in which workers take them. */
  readonly order: readonly number[];
  /** Whether one file can take long. */
  readonly isSearch: boolean;
}

/** One worker's job, which lasts until no file is free or its thread dies. */
export interface WorkerJob extends Batch {
  readonly claims: Claims;
  /** From 1. */
  readonly id: number;
}

export type News = { readonly position: number } & (
  { readonly message: string } | { readonly result: Completed }
);

const send = (news: News): void => parentPort?.postMessage(news);

const { job, files, order, isSearch, claims, id } = workerData as WorkerJob;
if (!isSearch) compileSparingly();
for (const position of order) {
  if (!claim(claims, position, id)) continue;
  const task = { ...job, file: files[position] };
  send({ position, result: await runTask(task, ({ message }) => send({ position, message })) });
  Atomics.store(claims, position, SETTLED);
}
