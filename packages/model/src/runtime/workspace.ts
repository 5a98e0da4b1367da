declare const referent: unique symbol;

/** An array or object of a kernel, as its callers hold it. */
export interface Handle<T> {
  readonly [referent]: T;
}

type Outside<T> = T extends object ? Handle<T> : T;

/** A kernel's functions, which take and give handles in place of arrays and objects. */
export type Calls<Source> = {
  [Name in keyof Source]: Source[Name] extends (...inputs: infer Inputs) => infer Result
    ? (...inputs: { [K in keyof Inputs]: Outside<Inputs[K]> }) => Outside<Result>
    : never;
};

export type Numbers = Uint8Array | Int32Array | Float64Array;

/** A kernel with memory of its own, for one piece of work. */
export interface Workspace<Source> {
  readonly calls: Calls<Source>;
  /** Hands an array to the kernel, which must not change it. */
  put<Items extends Numbers>(items: Items): Handle<Items>;
  /** A view of one of the kernel's arrays. It lasts until the kernel makes another, or is closed. */
  ints(handle: Handle<Int32Array>): Int32Array;
  doubles(handle: Handle<Float64Array>): Float64Array;
  bytes(handle: Handle<Uint8Array>): Uint8Array;
  /** Lets later work have the memory. Without this it is left to the garbage collector. */
  close(): void;
}

/** In JavaScript a handle is the thing itself. */
export function plainWorkspace<Source>(source: Source): Workspace<Source> {
  const same = <Result>(thing: unknown): Result => thing as Result;
  const views = { ints: same, doubles: same, bytes: same };
  return { calls: same(source), put: same, ...views, close: () => undefined };
}
