import { type Completed, failure, runTask, type Task } from './task.js';
import type { WorkerProgress } from './worker.js';

export interface Runner {
  /** Gives the results in the order of the tasks, each as soon as it and all before it are done. */
  results(tasks: readonly Task[]): Iterable<Promise<Completed>>;
  close(): Promise<void>;
}

export function inThisThread(onProgress: (progress: WorkerProgress) => void): Runner {
  return {
    *results(tasks) {
      for (const task of tasks)
        yield runTask(task, ({ message }) => onProgress({ file: task.file, message }));
    },
    close: () => Promise.resolve(),
  };
}

export async function inWorkers(
  threads: number,
  onProgress: (progress: WorkerProgress) => void,
): Promise<Runner> {
  const { Piscina } = await import('piscina');
  const pool = new Piscina<Task, Completed>({
    filename: new URL('worker.js', import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
    recordTiming: false,
  });
  pool.on('message', onProgress);
  return {
    results: (tasks) =>
      tasks.map((task) => pool.run(task).catch((error: unknown) => failure(task, error))),
    close: () => pool.destroy(),
  };
}
