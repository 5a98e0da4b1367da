import { readFileSync } from 'node:fs';
import { defineConfig } from 'tsup';

const license = readFileSync(new URL('node_modules/highs/LICENSE', import.meta.url), 'utf8');

export default defineConfig([
  { entry: ['src/index.ts'], format: 'esm', dts: true },
  // The loader of HiGHS imports Node's modules where it finds Node, which a bundler for browsers
  // refuses. So browsers get it without them. It fits only the highs.wasm of its own version.
  {
    entry: { 'web-highs': 'node_modules/highs/build/highs.mjs' },
    format: 'esm',
    platform: 'browser',
    splitting: false,
    minify: true,
    removeNodeProtocol: false,
    define: { 'globalThis.process': 'undefined' },
    banner: { js: `/*! The loader of the npm package highs.\n${license}*/` },
    esbuildPlugins: [
      {
        name: 'without-node',
        setup(build) {
          build.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: 'absent' }));
          build.onLoad({ filter: /./, namespace: 'absent' }, () => ({ contents: '' }));
        },
      },
    ],
  },
]);
