import { copyFileSync, readFileSync } from 'node:fs';
import { defineConfig } from 'tsup';

// Everything but the `dependencies` is bundled, in chunks that load when a command needs them.
export default defineConfig({
  entry: { pb: 'src/pb.ts', worker: 'src/batch/worker.ts', margins: 'src/batch/margins.ts' },
  format: 'esm',
  target: 'node20',
  clean: true,
  // For `pb app`.
  onSuccess: async () => copyFileSync('../demo/dist/pb-app.html', 'dist/pb-app.html'),
  // Less to parse at every start. Names stay, for readable stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  esbuildPlugins: [
    {
      // Commander needs it only for commands in other files, and it is slow to load.
      name: 'without-child-process',
      setup(build) {
        build.onLoad({ filter: /commander.lib.command\.js$/ }, ({ path }) => ({
          contents: readFileSync(path, 'utf8').replace("require('node:child_process')", '{}'),
        }));
      },
    },
  ],
  // Bundled CommonJS libraries require Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
});
