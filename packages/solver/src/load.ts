import { LimitError } from '@pb/model';
import type { Highs } from 'highs';

/** The solver cannot run here. */
export class SolverError extends LimitError {}

let wasmUrl: string | undefined;
let loading: Promise<Highs> | undefined;

/** Tells where `highs.wasm` is served. A bundled browser app calls this before its first solve. */
export function locateSolver(url: string): void {
  wasmUrl = url;
}

export function loadHighs(): Promise<Highs> {
  if (typeof WebAssembly === 'undefined')
    return Promise.reject(
      new SolverError('the solver needs WebAssembly, which is switched off here'),
    );
  const url = wasmUrl;
  loading ??= import('highs')
    .then(({ default: load }) => load(url === undefined ? {} : { locateFile: () => url }))
    .catch((error: unknown) => {
      loading = undefined;
      const cause = error instanceof Error ? error.message : String(error);
      throw new SolverError(`the solver could not be loaded (${cause.split('\n')[0]})`);
    });
  return loading;
}
