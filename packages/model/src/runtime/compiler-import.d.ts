declare module '#compiler' {
  /** `package.json` picks it by the same conditions as a kernel's `#binary`. */
  export const Compiler:
    // eslint-disable-next-line @typescript-eslint/consistent-type-imports -- an ambient module has no relative imports
    | (new <Source>(binary: Uint8Array<ArrayBuffer>) => import('./compiler.js').Compiler<Source>)
    | undefined;
}
