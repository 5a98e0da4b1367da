// A site's folder. Its list of hashes tells which files are the site's, and so may be replaced.
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { OptionError } from '@pb/model';
import type { SiteFiles } from '@pb/site';
import { causeOf, identityOf } from './files.js';

const LIST = 'SHA256SUMS';

function earlierFiles(folder: string): string[] {
  const text = fs.existsSync(join(folder, LIST)) ? fs.readFileSync(join(folder, LIST), 'utf8') : '';
  const paths = [...text.matchAll(/^[\da-f]{64} {2}((?:[\w-]+\/)*[\w-]+\.\w+)$/gm)].map(
    ([, path]) => path,
  );
  return paths.includes('protocol.html') && paths.includes('assets/engine.js')
    ? [...paths, LIST]
    : [];
}

/** Refuses, before any work, a folder that cannot be written or whose site holds an input. */
export function checkFolder(folder: string, inputs: readonly string[]): void {
  if (fs.existsSync(folder) && !fs.statSync(folder).isDirectory())
    throw new OptionError(`${folder} cannot be written: it is not a folder`);
  const own = new Set(earlierFiles(folder).map((path) => identityOf(join(folder, path))));
  const input = inputs.find((path) => fs.existsSync(path) && own.has(identityOf(path)));
  if (input !== undefined)
    throw new OptionError(`${input} is an input and will not be replaced; choose another folder`);
}

/** Puts a site in the place of an earlier one, and touches no other file. */
export function writeFolder(folder: string, files: SiteFiles): void {
  const earlier = new Set(earlierFiles(folder));
  const foreign = [...files.keys()].find(
    (path) => !earlier.has(path) && fs.existsSync(join(folder, path)),
  );
  if (foreign !== undefined)
    throw new OptionError(
      `${join(folder, foreign)} is not from an earlier site, and will not be replaced; choose another folder`,
    );
  try {
    for (const path of earlier)
      if (!files.has(path)) fs.rmSync(join(folder, path), { force: true });
    // The list goes first, so that a write that is cut off can be repeated.
    for (const [path, content] of [...files].sort(
      ([a], [b]) => Number(b === LIST) - Number(a === LIST),
    )) {
      fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
      fs.writeFileSync(join(folder, path), content);
    }
  } catch (error) {
    throw new OptionError(`${folder} cannot be written: ${causeOf(error)}`);
  }
}
