// Compiles the kernel of the package in the working directory to the two forms of its `#binary`.
// Browsers get none: it would add a fifth to their bundle, and many pages forbid compiling it.
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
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
    ...['--uncheckedBehavior', 'always'],
  ],
  {
    stdout: process.stdout,
    stderr: process.stderr,
    readFile(name, folder) {
      try {
        // TypeScript names a module by its `.js` file, and the compiler adds `.ts` to that.
        return readFileSync(resolve(folder, name.replace(/\.js\.ts$/, '.ts')), 'utf8');
      } catch {
        return null;
      }
    },
    writeFile(_, bytes) {
      const text = Buffer.from(bytes).toString('base64');
      writeFileSync('dist/binary.js', `export const binary = Buffer.from('${text}', 'base64');\n`);
      writeFileSync('dist/no-binary.js', 'export const binary = undefined;\n');
    },
  },
);
if (error) {
  console.error(error.message);
  process.exit(1);
}
