// The number types of the kernels. In JavaScript both are a number; AssemblyScript tells them apart.
type i32 = number;
type f64 = number;

declare module '#binary' {
  /** The package's kernel as WebAssembly, which `compile.js` writes. A browser may get none. */
  export const binary: Uint8Array<ArrayBuffer> | undefined;
}
