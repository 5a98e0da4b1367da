import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defaultClientConditions, defineConfig } from 'vite';
import { viteSingleFile } from 'vite-plugin-singlefile';

/** The single file runs its own script and nothing else, and can reach no host. */
const asOneFile = {
  name: 'as-one-file',
  generateBundle: {
    order: 'post',
    handler: (_, bundle) => void (bundle['index.html'].fileName = 'pb-app.html'),
  },
  // Only the written page has its script in it.
  writeBundle({ dir }) {
    const file = join(dir, 'pb-app.html');
    const page = readFileSync(file, 'utf8');
    const [, script] = /<script type="module"[^>]*>([^]+)<\/script>/.exec(page);
    const hash = createHash('sha256').update(script).digest('base64');
    const policy = `default-src 'none'; script-src 'sha256-${hash}' 'wasm-unsafe-eval'; worker-src blob:; connect-src data:;`;
    writeFileSync(file, page.replace("default-src 'self';", policy));
  },
};

export default defineConfig(({ mode }) => {
  const isOffline = mode === 'offline';
  return {
    // Relative paths let the built folder be served from anywhere.
    base: './',
    resolve: {
      // The kernels as WebAssembly. They run in the worker, where a hosted page's policy does not apply.
      conditions: ['pb-wasm', ...defaultClientConditions],
      alias: isOffline ? { './start-worker.js': './start-worker.offline.js' } : {},
    },
    worker: isOffline
      ? { format: 'iife', rolldownOptions: { output: { codeSplitting: false } } }
      : { format: 'es' },
    logLevel: 'error',
    build: {
      target: 'es2022',
      assetsInlineLimit: isOffline ? Infinity : 0,
      emptyOutDir: !isOffline,
    },
    plugins: isOffline ? [viteSingleFile(), asOneFile] : [],
  };
});
