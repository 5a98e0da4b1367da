/** Takes the place of `compiler.ts` in a browser bundle that has no WebAssembly to run. */
export const Compiler = undefined;
