import { createHash } from 'node:crypto';
import { defaultClientConditions, defineConfig } from 'vite';
import { viteSingleFile } from 'vite-plugin-singlefile';

/** The single file runs its own script and nothing else, and can reach no host. */
const asOneFile = {
  name: 'as-one-file',
  enforce: 'post',
  generateBundle(_, bundle) {
    const page = bundle['index.html'];
    const [, script] = /<script type="module"[^>]*>([^]*)<\/script>/.exec(page.source);
    const hash = createHash('sha256').update(script).digest('base64');
    const policy = `default-src 'none'; script-src 'sha256-${hash}' 'wasm-unsafe-eval'; worker-src blob:; connect-src data:;`;
    page.source = page.source.replace("default-src 'self';", policy);
    page.fileName = 'pb-app.html';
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
