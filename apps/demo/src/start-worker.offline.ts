// In the single file, which can load no other.
import InlineWorker from './worker/main.ts?worker&inline';

export function startWorker(): Worker {
  return new InlineWorker();
}
