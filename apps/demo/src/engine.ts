import { proxy, type Remote, wrap } from 'comlink';
import { say, spoken } from './language.js';
import { startWorker } from './start-worker.js';
import type { Api } from './worker/main.js';

export type Work<Result> = (api: Remote<Api>) => Promise<Result>;

/** How long work that nobody wants any more may go on, which saves reading the election again. */
const GRACE_MS = 300;

/** Does one piece of work at a time in a web worker. It stops work by replacing the worker. */
export class Engine {
  private current?: { worker: Worker; api: Remote<Api>; failed: Promise<never> };
  private queue: Promise<unknown> = Promise.resolve();
  private onProgress?: (message: string) => void;

  run<Result>(
    work: Work<Result>,
    signal: AbortSignal,
    onProgress: (message: string) => void,
  ): Promise<Result> {
    const result = this.queue.then(() => this.perform(work, signal, onProgress));
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async perform<Result>(
    work: Work<Result>,
    signal: AbortSignal,
    onProgress: (message: string) => void,
  ): Promise<Result> {
    signal.throwIfAborted();
    const { api, failed } = (this.current ??= this.start());
    this.onProgress = onProgress;
    let isOver = false;
    const stopped = new Promise<never>((_, reject) => {
      const stop = (): void => {
        if (isOver) return;
        this.discard();
        reject(new Error(say('app.workStopped')));
      };
      signal.addEventListener('abort', () => setTimeout(stop, GRACE_MS));
    });
    try {
      return await Promise.race([api.speak(spoken().code).then(() => work(api)), stopped, failed]);
    } finally {
      isOver = true;
      // Progress comes over a channel of its own, and can arrive after the result.
      this.onProgress = undefined;
    }
  }

  private start(): NonNullable<Engine['current']> {
    const worker = startWorker();
    const api = wrap<Api>(worker);
    void api.listen(proxy((message: string) => this.onProgress?.(message)));
    const failed = new Promise<never>((_, reject) => {
      worker.onerror = () => {
        this.discard();
        reject(new Error(say('app.couldNotRun')));
      };
    });
    return { worker, api, failed };
  }

  private discard(): void {
    this.current?.worker.terminate();
    this.current = undefined;
  }
}
