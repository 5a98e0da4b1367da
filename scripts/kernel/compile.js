// Compiles the kernel of the package in the working directory to the forms of its `#binary`. A
// browser gets it only by the condition `pb-wasm`: it adds to a bundle, and many pages forbid it.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const STAND_INS = [
  'Uint8Array=BareBytes',
  'Int32Array=BareInts',
  'Float64Array=BareDoubles',
  'Math=BareMath',
  'abort=',
];

const { error } = await asc.main(
  [
    ...['src/kernel/calls.ts', beside('memory.ts'), '--lib', beside('stand-ins.ts')],
    ...STAND_INS.flatMap((alias) => ['--use', alias]),
    ...['--runtime', 'stub', '--importMemory', '--noExportMemory', '--outFile', 'kernel.wasm'],
    ...['--optimizeLevel', '3', '--shrinkLevel', '0', '--noAssert'],
    ...['--uncheckedBehavior', 'always', '--enable', 'simd'],
  ],
  {
    stdout: process.stdout,
    stderr: process.stderr,
    readFile(name, folder) {
      try {
        // TypeScript names a module by its `.js` file, and the compiler adds `.ts` to that.
        const file = resolve(folder, name.replace(/\.js\.ts$/, '.ts'));
        // A file under simd/ takes the place of its namesake in the kernel.
        const simd = join('simd', basename(file));
        return readFileSync(existsSync(simd) ? simd : file, 'utf8');
      } catch {
        return null;
      }
    },
    writeFile(_, bytes) {
      const text = `'${Buffer.from(bytes).toString('base64')}'`;
      const forms = {
        binary: `Buffer.from(${text}, 'base64')`,
        'web-binary': `/* @__PURE__ */ Uint8Array.from(atob(${text}), (c) => c.charCodeAt(0))`,
        'no-binary': 'undefined',
      };
      for (const [name, value] of Object.entries(forms)) {
        writeFileSync(`dist/${name}.js`, `export const binary = ${value};\n`);
      }
    },
  },
);
if (error) {
  console.error(error.message);
  process.exit(1);
}
