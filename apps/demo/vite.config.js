import { defaultClientConditions, defineConfig } from 'vite';

export default defineConfig({
  // Relative paths let the built folder be served from anywhere.
  base: './',
  // The kernels as WebAssembly. They run in the worker, where the page's policy does not apply.
  resolve: { conditions: ['pb-wasm', ...defaultClientConditions] },
  worker: { format: 'es' },
  logLevel: 'error',
  build: { target: 'es2022', assetsInlineLimit: 0 },
});
