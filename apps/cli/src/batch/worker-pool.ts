import type { Claims } from './claims.js';
import { failure } from './run-task.js';
import { runThread } from './thread.js';
import type { Batch, News, WorkerJob } from './worker.js';

/** Worker threads that take a batch's free files. One that dies loses only the file that it was at. */
export class WorkerPool {
  /** The number of workers that have not yet ended or given up. */
  atWork = 0;
  private jobsStarted = 0;

  /** @param onNews Called without news when a worker ends. */
  constructor(
    private readonly batch: Batch,
    private readonly claims: Claims,
    private readonly onNews: (news?: News) => void,
  ) {}

  /** Resolves when all have ended, which each does once no file is free. */
  async run(workers: number): Promise<void> {
    this.atWork = workers;
    await Promise.all(Array.from({ length: workers }, () => this.keepWorking()));
  }

  private async keepWorking(): Promise<void> {
    const { batch, claims } = this;
    const id = ++this.jobsStarted;
    try {
      await runThread('worker', { ...batch, claims, id } satisfies WorkerJob, this.onNews);
    } catch (error) {
      // Only a thread that has used up a file is replaced, so this cannot go on for ever.
      const position = claims.indexOf(id);
      if (position >= 0) {
        this.onNews({ position, result: failure(batch.files[position], error) });
        return this.keepWorking();
      }
    }
    this.atWork--;
    this.onNews();
  }
}
