import type { Piscina } from 'piscina';
import type { Claims } from './claims.js';
import { failure } from './run-task.js';
import type { Batch, News, WorkerJob } from './worker.js';

/** Worker threads that take a batch's free files. One that dies loses only the file that it was at. */
export class WorkerPool {
  /** The number of workers that have not yet ended or given up. */
  atWork = 0;
  private jobsStarted = 0;
  private threads?: Piscina<WorkerJob, void>;

  /** @param onNews Called without news when a worker ends. */
  constructor(
    private readonly batch: Batch,
    private readonly claims: Claims,
    private readonly onNews: (news?: News) => void,
  ) {}

  async start(workers: number): Promise<void> {
    const { Piscina } = await import('piscina');
    const pool = (this.threads = new Piscina<WorkerJob, void>({
      filename: new URL('worker.js', import.meta.url).href,
      minThreads: workers,
      maxThreads: workers,
      atomics: 'disabled',
      recordTiming: false,
    }));
    pool.on('message', this.onNews);
    // An error that concerns a worker's job rejects that worker's job. The others come from idle threads.
    pool.on('error', () => undefined);
    for (; this.atWork < workers; this.atWork++) void this.keepWorking(pool);
  }

  async stop(): Promise<void> {
    await this.threads?.destroy();
  }

  private async keepWorking(pool: Piscina<WorkerJob, void>): Promise<void> {
    const { batch, claims } = this;
    const id = ++this.jobsStarted;
    try {
      await pool.run({ ...batch, claims, id });
    } catch (error) {
      // Only a thread that has used up a file is replaced, so this cannot go on for ever.
      const position = claims.indexOf(id);
      if (position >= 0) {
        this.onNews({ position, result: failure(batch.files[position], error) });
        return this.keepWorking(pool);
      }
    }
    this.atWork--;
    this.onNews();
  }
}
