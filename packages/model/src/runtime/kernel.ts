import { Compiler } from '#compiler';
import { plainWorkspace, type Workspace } from './workspace.js';

/**
 * Loops that are written once, in what TypeScript and AssemblyScript have in common. They run as
 * WebAssembly, which is fast from its first instruction, and as JavaScript where that is not to be
 * had. Both do the same operations on the same doubles.
 */
export class Kernel<Source> {
  private readonly compiler?: { open(bytes: number): Workspace<Source> | undefined };

  constructor(
    private readonly source: Source,
    binary: Uint8Array<ArrayBuffer> | undefined,
  ) {
    if (binary && Compiler) this.compiler = new Compiler(binary);
  }

  /**
   * @param bytes What the work will allocate, at most. Memory that has to grow still works, but V8
   *   then discards the optimised code of every function that uses a typed array.
   */
  open(bytes: number): Workspace<Source> {
    return this.compiler?.open(bytes) ?? plainWorkspace(this.source);
  }
}
