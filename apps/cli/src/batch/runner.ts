import { setImmediate as nextTurn } from 'node:timers/promises';
import { claim, createClaims, SETTLED } from './claims.js';
import { compileSparingly } from './compiler.js';
import type { Completed } from './job.js';
import { runTask } from './run-task.js';
import { WorkerPool } from './worker-pool.js';
import type { Batch } from './worker.js';

/**
 * Gives the results in the order of the files, each as soon as it and all before it are done.
 *
 * This thread is one of the `threads`, which saves starting one, and takes files in their order.
 * In a search it stays free to answer Ctrl-C, unless no worker is left.
 */
export async function* runTasks(
  batch: Batch,
  threads: number,
  onProgress: (file: string, message: string) => void,
): AsyncGenerator<Completed> {
  const { job, files, isSearch } = batch;
  const claims = createClaims(files.length);
  const done = new Map<number, Completed>();
  let wake: (() => void) | undefined;
  const pool = new WorkerPool(batch, claims, (news) => {
    if (news && 'message' in news) onProgress(files[news.position], news.message);
    else if (news) done.set(news.position, news.result);
    wake?.();
  });
  const workers = isSearch ? threads : threads - 1;
  const ended = pool.run(workers);
  if (workers === 0 && files.length > 1) compileSparingly();

  let next = 0;
  for (const position of files.keys()) {
    while (!done.has(position)) {
      if (next === files.length || (isSearch && pool.atWork > 0)) {
        await new Promise<void>((resolve) => (wake = resolve));
        continue;
      }
      const own = next++;
      if (!claim(claims, own, SETTLED)) continue;
      const file = files[own];
      done.set(own, await runTask({ ...job, file }, ({ message }) => onProgress(file, message)));
      await nextTurn();
    }
    yield done.get(position) as Completed;
    done.delete(position);
  }
  await ended;
}
