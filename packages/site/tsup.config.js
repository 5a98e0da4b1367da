import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { defineConfig } from 'tsup';

/** `import text from './file.js?text'` gives that file, bundled for a browser, as a string. */
const asText = {
  name: 'as-text',
  setup(plugin) {
    plugin.onResolve({ filter: /\?text$/ }, ({ path, resolveDir }) => ({
      path: path.replace('.js?text', '.ts?text'),
      namespace: 'text',
      pluginData: resolveDir,
    }));
    plugin.onLoad({ filter: /./, namespace: 'text' }, async ({ path, pluginData }) => {
      const { outputFiles } = await build({
        entryPoints: [resolve(pluginData, path.replace('?text', ''))],
        bundle: true,
        minifyWhitespace: true,
        minifySyntax: true,
        minifyIdentifiers: true,
        target: 'es2022',
        // The solver is megabytes, and only a very large count by PAV asks for it.
        external: ['highs', 'highs/*'],
        write: false,
      });
      return { contents: outputFiles[0].text, loader: 'text' };
    });
  },
};

/** `import text from './file?raw'` gives that file as it is written. */
const asWritten = {
  name: 'as-written',
  setup(plugin) {
    plugin.onResolve({ filter: /\?raw$/ }, ({ path, resolveDir }) => ({
      path,
      namespace: 'raw',
      pluginData: resolveDir,
    }));
    plugin.onLoad({ filter: /./, namespace: 'raw' }, async ({ path, pluginData }) => ({
      contents: await readFile(resolve(pluginData, path.replace('?raw', ''))),
      loader: 'text',
    }));
  },
};

export default defineConfig({
  entry: ['src/index.ts'],
  format: 'esm',
  dts: true,
  clean: true,
  esbuildPlugins: [asText, asWritten],
});
