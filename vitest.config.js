import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // No test measures time. The limit only ends a hang, so it is generous to slow machines.
    testTimeout: 300_000,
    // Other packages are tested as built, and run at full speed when Node loads them itself.
    server: { deps: { external: [/\/dist\//] } },
  },
});
