import { defineConfig } from 'vite';

export default defineConfig({
  // Relative paths let the built folder be served from anywhere.
  base: './',
  worker: { format: 'es' },
  logLevel: 'error',
  build: { target: 'es2022', assetsInlineLimit: 0 },
});
