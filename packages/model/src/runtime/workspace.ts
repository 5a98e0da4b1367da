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

type Numbers = Uint8Array | Int32Array | Float64Array;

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

/** See `scripts/kernel/memory.ts`. */
interface MemoryCalls {
  allocateArray(length: number, itemBytes: number): number;
  freeAll(): void;
}

/** In WebAssembly a handle is an address, and an array's length stands in front of its items. */
export class CompiledWorkspace<Source> implements Workspace<Source> {
  readonly calls: Calls<Source> & MemoryCalls;
  private words: Int32Array;

  /** @param size The bytes of memory to begin with. It grows if need be. */
  constructor(
    readonly module: WebAssembly.Module,
    readonly memory: WebAssembly.Memory,
    readonly size: number,
    private readonly onClose: (workspace: CompiledWorkspace<Source>) => void,
  ) {
    const { exports } = new WebAssembly.Instance(module, { env: { memory } });
    this.calls = exports as unknown as Calls<Source> & MemoryCalls;
    this.words = new Int32Array(memory.buffer);
  }

  put<Items extends Numbers>(items: Items): Handle<Items> {
    // Not `instanceof`, which fails for an array from another realm.
    const { length, BYTES_PER_ELEMENT: itemBytes } = items;
    const address = this.calls.allocateArray(length, itemBytes);
    const handle: unknown = address;
    if (itemBytes === 4) this.allWords().set(items, address >>> 2);
    else if (itemBytes === 1) this.bytes(handle as Handle<Uint8Array>).set(items);
    else this.doubles(handle as Handle<Float64Array>).set(items);
    return handle as Handle<Items>;
  }

  ints(handle: Handle<Int32Array>): Int32Array {
    const start = Number(handle) >>> 2;
    return this.allWords().subarray(start, start + this.words[start - 1]);
  }

  doubles(handle: Handle<Float64Array>): Float64Array {
    const start = Number(handle) >>> 2;
    return new Float64Array(this.allWords().buffer, 4 * start, this.words[start - 1]);
  }

  bytes(handle: Handle<Uint8Array>): Uint8Array {
    const start = Number(handle) >>> 2;
    return new Uint8Array(this.allWords().buffer, 4 * start, this.words[start - 1]);
  }

  close(): void {
    this.calls.freeAll();
    this.onClose(this);
  }

  /** Memory that grows leaves its earlier views empty. */
  private allWords(): Int32Array {
    if (this.words.length === 0) this.words = new Int32Array(this.memory.buffer);
    return this.words;
  }
}
