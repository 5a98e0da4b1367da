// Windows shells pass `*` and `?` on as they are.
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** Puts the paths that a pattern matches in its place. One that exists or matches nothing stays. */
export function expandPatterns(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    const found = matchesOf(path);
    return found.length > 0 ? found : [path];
  });
}

function matchesOf(path: string): string[] {
  if (existsSync(path)) return [path];
  if (!/[*?]/.test(path) || dirname(path) === path) return [];
  const pattern = basename(path);
  const source = pattern
    .replace(/[\\^$.+()[\]{}|]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  const test = new RegExp(`^${source}$`, process.platform === 'win32' ? 'isu' : 'su');
  return matchesOf(dirname(path)).flatMap((folder) =>
    namesIn(folder)
      .filter((name) => test.test(name) && (pattern.startsWith('.') || !name.startsWith('.')))
      .map((name) => join(folder, name)),
  );
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
