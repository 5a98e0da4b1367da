import type { Piscina } from 'piscina';
import type { Claims } from './claims.js';
import { failure } from './task.js';
import type { Batch, News, Shift } from './worker.js';

/** Worker threads that take a batch's free files. One that dies loses only the file that it was at. */
export class Crew {
  /** The number of workers that have not yet ended or given up. */
  atWork = 0;
  private shifts = 0;
  private pool?: Piscina<Shift, void>;

  /** @param onNews Called without news when a worker ends. */
  constructor(
    private readonly batch: Batch,
    private readonly claims: Claims,
    private readonly onNews: (news?: News) => void,
  ) {}

  async start(workers: number): Promise<void> {
    const { Piscina } = await import('piscina');
    const pool = (this.pool = new Piscina<Shift, void>({
      filename: new URL('worker.js', import.meta.url).href,
      minThreads: workers,
      maxThreads: workers,
      atomics: 'disabled',
      recordTiming: false,
    }));
    pool.on('message', this.onNews);
    // An error that concerns a shift rejects that shift. The others come from idle threads.
    pool.on('error', () => undefined);
    for (; this.atWork < workers; this.atWork++) void this.keepWorking(pool);
  }

  async stop(): Promise<void> {
    await this.pool?.destroy();
  }

  private async keepWorking(pool: Piscina<Shift, void>): Promise<void> {
    const { batch, claims } = this;
    const id = ++this.shifts;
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
