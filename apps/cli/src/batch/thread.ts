import { Worker } from 'node:worker_threads';

/**
 * Runs a module in a thread, with the job as its `workerData`. Settles once the thread has ended and
 * all its messages are in, and rejects if it died.
 *
 * Wait for that even when the results are no longer needed: to terminate a thread while it loads its
 * modules can abort the whole process.
 *
 * @param entry The name of an entry in `tsup.config.js`.
 */
export function runThread<Message>(
  entry: 'worker' | 'margins-worker',
  job: unknown,
  onMessage: (message: Message) => void,
): Promise<void> {
  return new Promise((resolve, reject) => {
    let cause: Error | undefined;
    new Worker(new URL(`${entry}.js`, import.meta.url), { workerData: job })
      .on('message', onMessage)
      .on('error', (error: Error) => (cause = error))
      .on('exit', (code) =>
        code === 0 ? resolve() : reject(cause ?? new Error(`its thread ended with code ${code}`)),
      );
  });
}
