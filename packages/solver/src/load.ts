import type { Highs } from 'highs';

let wasmUrl: string | undefined;
let loading: Promise<Highs> | undefined;

/** Tells where `highs.wasm` is served. A bundled browser app calls this before its first solve. */
export function locateSolver(url: string): void {
  wasmUrl = url;
}

export function loadHighs(): Promise<Highs> {
  const url = wasmUrl;
  loading ??= import('highs')
    .then(({ default: load }) => load(url === undefined ? {} : { locateFile: () => url }))
    .catch((error: unknown) => {
      loading = undefined;
      throw error;
    });
  return loading;
}
