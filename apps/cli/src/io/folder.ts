// A site's folder. Its list of hashes tells which files are the site's, and so may be replaced.
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { OptionError } from '@pb/model';
import type { SiteFiles } from '@pb/site';
import { causeOf, identityOf, makeFolder } from './files.js';

const LIST = 'SHA256SUMS';
/** Within the folder, so that it is on the same disk. */
const DRAFT = '.pb-draft';
const BOTH = 'both-lists';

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

/** Writes a site beside an earlier one, and only then swaps it in. If either fails, the earlier one stays. No other file is touched. */
export function writeFolder(folder: string, files: SiteFiles): void {
  const earlier = new Set(earlierFiles(folder));
  const foreign = [...files.keys()].find(
    (path) => !earlier.has(path) && fs.existsSync(join(folder, path)),
  );
  if (foreign !== undefined)
    throw new OptionError(
      `${join(folder, foreign)} is not from an earlier site, and will not be replaced; choose another folder`,
    );
  let made: string | undefined;
  const [fresh, old] = ['new', 'old'].map((name) => join(folder, DRAFT, name));
  const moves: [from: string, to: string][] = [];
  function move(from: string, to: string): void {
    makeFolder(dirname(to));
    fs.renameSync(from, to);
    moves.push([from, to]);
  }
  try {
    made = makeFolder(folder);
    fs.rmSync(join(folder, DRAFT), { recursive: true, force: true });
    // Until the last move the list names the files of both sites, so that a swap that is cut off can be repeated.
    const both = [...new Set([...earlier, ...files.keys()])].map(
      (path) => `${'0'.repeat(64)}  ${path}\n`,
    );
    for (const [path, content] of [...files, [BOTH, both.join('')] as const]) {
      makeFolder(dirname(join(fresh, path)));
      fs.writeFileSync(join(fresh, path), content);
    }
    const paths = [...new Set([...files.keys(), ...earlier])].filter((path) => path !== LIST);
    for (const [path, source = path] of [[LIST, BOTH], ...paths.map((own) => [own]), [LIST]]) {
      const target = join(folder, path);
      if (fs.statSync(target, { throwIfNoEntry: false })?.isDirectory())
        throw new Error(`${target} is a folder`);
      if (fs.existsSync(target)) move(target, join(old, source));
      if (files.has(path)) move(join(fresh, source), target);
    }
    made = undefined;
  } catch (error) {
    for (const [from, to] of moves.reverse()) fs.renameSync(to, from);
    throw new OptionError(`${folder} cannot be written: ${causeOf(error)}`);
  } finally {
    if (fs.existsSync(folder))
      fs.rmSync(made ?? join(folder, DRAFT), { recursive: true, force: true });
  }
}
