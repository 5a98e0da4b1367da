import { setImmediate as nextTurn } from 'node:timers/promises';
import { claim, createClaims } from './claims.js';
import { type Completed, failure, runTask, type Task } from './task.js';
import type { Assignment, FileProgress } from './worker.js';

export interface Crew {
  readonly workers: number;
  /** Whether this thread does tasks too, which saves starting one but delays its answer to Ctrl-C. */
  readonly joinsIn: boolean;
  /** The positions of the tasks, in the order in which the workers take them. */
  readonly order: readonly number[];
}

/** Enough for a worker to go on while this thread is busy with a task of its own. A lone one gets all. */
const QUEUED_FOR_EACH = 8;

/** Gives the results in the order of the tasks, each as soon as it and all before it are done. */
export async function* runTasks(
  tasks: readonly Task[],
  { workers, joinsIn, order }: Crew,
  onProgress: (progress: FileProgress) => void,
): AsyncGenerator<Completed> {
  const claims = createClaims(tasks.length);
  const done = new Map<number, Completed>();
  const pending = new Map<number, Promise<unknown>>();
  const pool =
    workers > 0
      ? new (await import('piscina')).Piscina<Assignment, Completed | undefined>({
          filename: new URL('worker.js', import.meta.url).href,
          minThreads: workers,
          maxThreads: workers,
          concurrentTasksPerWorker: !joinsIn ? 1 : workers > 1 ? QUEUED_FOR_EACH : tasks.length,
          atomics: 'disabled',
          recordTiming: false,
        })
      : undefined;
  pool?.on('message', onProgress);
  // An error that concerns a task rejects that task. The others are late answers to a closed pool.
  pool?.on('error', () => undefined);

  /** A thread that dies takes its queue with it. What it had not begun is handed out again. */
  async function assign(position: number, mayRetry = true): Promise<void> {
    const result = await pool
      ?.run({ task: tasks[position], claims, position })
      .catch(async (error: unknown) => {
        if (Atomics.load(claims, position) === 1)
          return own.has(position) ? undefined : failure(tasks[position], error);
        if (mayRetry) return void (await assign(position, false));
        return claim(claims, position) ? failure(tasks[position], error) : undefined;
      });
    if (result) done.set(position, result);
  }

  const own = new Set<number>();
  for (const position of pool ? order : []) pending.set(position, assign(position));
  let unclaimed = joinsIn ? 0 : tasks.length;
  for (const position of tasks.keys()) {
    while (!done.has(position)) {
      while (unclaimed < tasks.length && !claim(claims, unclaimed)) unclaimed++;
      if (unclaimed === tasks.length) await pending.get(position);
      else {
        const { file } = tasks[unclaimed];
        own.add(unclaimed);
        done.set(
          unclaimed,
          await runTask(tasks[unclaimed], ({ message }) => onProgress({ file, message })),
        );
        await nextTurn();
      }
    }
    yield done.get(position) as Completed;
    done.delete(position);
  }
  for (const position of tasks.keys()) own.add(position);
  await pool?.destroy();
}
