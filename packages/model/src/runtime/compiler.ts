import type { Calls, Handle, Numbers, Workspace } from './workspace.js';

/** Memory cannot shrink, so only that of this size is kept. Its pages cost nothing until they are used. */
const KEPT_BYTES = 2 ** 24;
const PAGE_BYTES = 2 ** 16;
/** Larger work runs as JavaScript, which has no limit on all arrays together. */
const MOST_BYTES = 2 ** 30;

/** The last workspace that was closed. Any kernel may have its memory, since fresh pages are slow to get. */
let spare: CompiledWorkspace<unknown> | undefined;

/** Opens workspaces of one kernel in WebAssembly. */
export class Compiler<Source> {
  private module?: WebAssembly.Module;
  private isRefused = false;

  constructor(private readonly binary: Uint8Array<ArrayBuffer>) {}

  /** Undefined where the work has to run as JavaScript. */
  open(bytes: number): Workspace<Source> | undefined {
    if (this.isRefused || typeof WebAssembly !== 'object' || bytes > MOST_BYTES) return undefined;
    const used = bytes <= KEPT_BYTES ? spare : undefined;
    if (used) spare = undefined;
    if (used && used.module === this.module) return used as CompiledWorkspace<Source>;
    try {
      this.module ??= new WebAssembly.Module(this.binary);
      const size = 2 ** Math.ceil(Math.log2(Math.max(bytes, KEPT_BYTES)));
      const memory = used?.memory ?? new WebAssembly.Memory({ initial: size / PAGE_BYTES });
      return new CompiledWorkspace<Source>(this.module, memory, size, (closed) => {
        if (size === KEPT_BYTES) spare = closed as CompiledWorkspace<unknown>;
      });
    } catch {
      // The runtime forbids compiling, or the system limits the address space.
      this.isRefused = true;
      return undefined;
    }
  }
}

/** See `scripts/kernel/memory.ts`. */
interface MemoryCalls {
  allocateArray(length: number, itemBytes: number): number;
  freeAll(): void;
}

/** In WebAssembly a handle is an address, and an array's length stands in front of its items. */
class CompiledWorkspace<Source> implements Workspace<Source> {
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
