declare module '#compiler' {
  /** `package.json` picks it by the same conditions as a kernel's `#binary`. */
  export const Compiler:
    | (new <Source>(binary: Uint8Array<ArrayBuffer>) => import('./compiler.js').Compiler<Source>)
    | undefined;
}
