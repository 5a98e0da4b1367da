import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { root } from '../workspace.js';

const entries = readdirSync(join(root, 'packages')).flatMap((folder) => {
  const { name, exports } = JSON.parse(
    readFileSync(join(root, 'packages', folder, 'package.json')),
  );
  return Object.keys(exports)
    .filter((path) => !/^\.\/node$|\*|\.json$/.test(path))
    .map((path) => [name + path.slice(1), folder]);
});

it.each(entries)('%s bundles for a browser', async (entry, folder) => {
  const { errors, metafile } = await build({
    stdin: { contents: `export * from '${entry}';`, resolveDir: join(root, 'packages', folder) },
    bundle: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    metafile: true,
  });
  const left = Object.values(metafile.outputs).flatMap(({ imports }) => imports);
  expect([errors, left.filter(({ path }) => isBuiltin(path))]).toEqual([[], []]);
});
