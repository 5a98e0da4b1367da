import { CompiledWorkspace, plainWorkspace, type Workspace } from './workspace.js';

/** Memory cannot shrink, so only that of this size is kept. Its pages cost nothing until they are used. */
const KEPT_BYTES = 2 ** 24;
const PAGE_BYTES = 2 ** 16;
/** Larger work runs as JavaScript, which has no limit on all arrays together. */
const MOST_BYTES = 2 ** 30;

/** The last workspace that was closed. Any kernel may have its memory, since fresh pages are slow to get. */
let spare: CompiledWorkspace<unknown> | undefined;

/**
 * Loops that are written once, in what TypeScript and AssemblyScript have in common. They run as
 * WebAssembly, which is fast from its first instruction, and as JavaScript where that is not to be
 * had. Both do the same operations on the same doubles.
 */
export class Kernel<Source> {
  private module?: WebAssembly.Module;

  constructor(
    private readonly source: Source,
    private binary: Uint8Array<ArrayBuffer> | undefined,
  ) {}

  /**
   * @param bytes What the work will allocate, at most. Memory that has to grow still works, but V8
   *   then discards the optimised code of every function that uses a typed array.
   */
  open(bytes: number): Workspace<Source> {
    const { binary } = this;
    if (!binary || typeof WebAssembly !== 'object' || bytes > MOST_BYTES) {
      return plainWorkspace(this.source);
    }
    const used = bytes <= KEPT_BYTES ? spare : undefined;
    if (used) spare = undefined;
    if (used && used.module === this.module) return used as CompiledWorkspace<Source>;
    try {
      this.module ??= new WebAssembly.Module(binary);
      const size = 2 ** Math.ceil(Math.log2(Math.max(bytes, KEPT_BYTES)));
      const memory = used?.memory ?? new WebAssembly.Memory({ initial: size / PAGE_BYTES });
      return new CompiledWorkspace<Source>(this.module, memory, size, (closed) => {
        if (size === KEPT_BYTES) spare = closed as CompiledWorkspace<unknown>;
      });
    } catch {
      // The runtime forbids compiling, or the system limits the address space.
      this.binary = undefined;
      return plainWorkspace(this.source);
    }
  }
}
