import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const BIN = fileURLToPath(new URL('../dist/pb.js', import.meta.url));
export const TOWN = fileURLToPath(new URL('../../../examples/circleville.pb', import.meta.url));
export const town = readFileSync(TOWN, 'utf8');

/** The folder in which `pb` runs. */
export const folder = mkdtempSync(join(tmpdir(), 'pb-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

export function save(name, content) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), content);
  return name;
}

export const load = (name) => readFileSync(join(folder, name), 'utf8');

/** Runs the built command. `json` parses its lines. */
export const pb = (...args) => pbWith([], ...args);

export function pbWith(nodeFlags, ...args) {
  const { status, signal, stdout, stderr } = spawnSync(
    process.execPath,
    [...nodeFlags, BIN, ...args],
    {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      // The test's own limit cannot end a call that blocks.
      timeout: 280_000,
    },
  );
  if (signal) throw new Error(`pb ${args.join(' ')} ended by ${signal}:\n${stderr}`);
  return {
    status,
    stdout,
    stderr,
    json: () =>
      stdout
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line)),
  };
}
