import { defineConfig } from 'tsup';

// Everything but the `dependencies` is bundled, in chunks that load when a command needs them.
export default defineConfig({
  entry: { pb: 'src/pb.ts', worker: 'src/batch/worker.ts' },
  format: 'esm',
  target: 'node20',
  clean: true,
  // Bundled CommonJS libraries require Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
});
