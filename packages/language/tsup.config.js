import { readdirSync } from 'node:fs';
import { defineConfig } from 'tsup';

const codes = readdirSync('messages').map((file) => file.replace('.json', ''));

export default defineConfig({
  entry: ['src/index.ts', 'src/internal.ts', 'src/translations.ts'],
  format: 'esm',
  dts: true,
  clean: true,
  // So that a new language is one file under messages/.
  define: { LANGUAGE_CODES: JSON.stringify(codes) },
});
