import { copyFileSync, readFileSync } from 'node:fs';
import { defineConfig } from 'tsup';

/** Two libraries do slow work as they load, for what this program seldom or never asks of them. */
const PATCHES = [
  [/commander.lib.command\.js$/, "require('node:child_process')", '{}'],
  [
    /string-width.index\.js$/,
    'new Intl.Segmenter()',
    '{ segment(text) { return (this.own ??= new Intl.Segmenter()).segment(text); } }',
  ],
];

// Everything but the `dependencies` is bundled, in chunks that load when a command needs them.
export default defineConfig({
  entry: {
    pb: 'src/pb.ts',
    worker: 'src/batch/worker.ts',
    'margins-worker': 'src/batch/margins-worker.ts',
  },
  format: 'esm',
  target: 'node20',
  clean: true,
  // For `pb app`.
  onSuccess: async () => copyFileSync('../demo/dist/pb-app.html', 'dist/pb-app.html'),
  // Less to parse at every start.
  minifyWhitespace: true,
  minifySyntax: true,
  minifyIdentifiers: true,
  esbuildPlugins: PATCHES.map(([filter, slow, quick]) => ({
    name: `patch ${slow}`,
    setup: (build) =>
      build.onLoad({ filter }, ({ path }) => ({
        contents: readFileSync(path, 'utf8').replace(slow, quick),
      })),
  })),
  // Bundled CommonJS libraries require Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
});
