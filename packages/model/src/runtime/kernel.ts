import { CompiledWorkspace, plainWorkspace, type Workspace } from './workspace.js';

const LEAST_BYTES = 2 ** 20;
/** Memory cannot shrink, so no more than this is kept for later work. */
const MOST_KEPT_BYTES = 2 ** 24;
/** Larger work runs as JavaScript, which has no limit on all arrays together. */
const MOST_BYTES = 2 ** 30;

/**
 * Loops that are written once, in what TypeScript and AssemblyScript have in common. They run as
 * WebAssembly, which is fast from its first instruction, and as JavaScript where that is not to be
 * had. Both do the same operations on the same doubles.
 */
export class Kernel<Source> {
  private module?: WebAssembly.Module;
  private spare?: CompiledWorkspace<Source>;

  constructor(
    private readonly source: Source,
    private binary: Uint8Array<ArrayBuffer> | undefined,
  ) {}

  /**
   * @param bytes What the work will allocate, at most. Memory that has to grow still works, but V8
   *   then discards the optimised code of every function that uses a typed array.
   */
  open(bytes: number): Workspace<Source> {
    const { binary, spare } = this;
    if (!binary || typeof WebAssembly !== 'object' || bytes > MOST_BYTES) {
      return plainWorkspace(this.source);
    }
    this.spare = undefined;
    if (spare && spare.size >= bytes) return spare;
    try {
      this.module ??= new WebAssembly.Module(binary);
      const size = 2 ** Math.ceil(Math.log2(Math.max(bytes, LEAST_BYTES)));
      return new CompiledWorkspace<Source>(this.module, size, (closed) => {
        if (size <= MOST_KEPT_BYTES) this.spare = closed;
      });
    } catch {
      // The runtime forbids compiling, or the system limits the address space.
      this.binary = undefined;
      return plainWorkspace(this.source);
    }
  }
}
