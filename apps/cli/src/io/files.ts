import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, OptionError } from '@pb/model';
import { LIMITS } from '@pb/pabulib-io';
import { expandPatterns } from './patterns.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOSPC: 'the disk is full',
};

export function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path);
  } catch {
    return undefined;
  }
}

export function sizeOf(path: string): number {
  return statOf(path)?.size ?? 0;
}

/** Puts each folder's `.pb` files, at any depth and in the order of their names, in its place. */
export function expandFolders(paths: readonly string[]): string[] {
  return expandPatterns(paths).flatMap((path) => {
    const files = statOf(path)?.isDirectory() ? filesBelow(path) : [];
    // What cannot be expanded stays, and gets its error in its turn.
    return files.length > 0 ? files : [path];
  });
}

function filesBelow(folder: string): string[] {
  try {
    return fs
      .readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.'))
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry) => {
        const path = join(folder, entry.name);
        return entry.isDirectory() ? filesBelow(path) : /\.pb$/i.test(path) ? [path] : [];
      });
  } catch {
    return [folder];
  }
}

/** Reads a file or a pipe, but never more than the limit. */
export function readInput(file: string): Uint8Array {
  const refuse = (cause: string): never => {
    throw new InputError(`cannot be read: ${cause}`, { file });
  };
  const tooLarge = `it is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`;
  const stats = statOf(file);
  if (stats?.isDirectory()) refuse('it is a folder, and no .pb file was taken from it');
  if (stats && stats.size > LIMITS.fileBytes) refuse(tooLarge);
  let bytes: Uint8Array | undefined;
  try {
    bytes = stats?.isFile() ? fs.readFileSync(file) : readStream(file);
  } catch (error) {
    refuse(causeOf(error));
  }
  return bytes ?? refuse(tooLarge);
}

function readStream(file: string): Uint8Array | undefined {
  const descriptor = fs.openSync(file, 'r');
  const buffer = Buffer.alloc(2 ** 16);
  const chunks: Buffer[] = [];
  try {
    for (let total = 0; total <= LIMITS.fileBytes;) {
      const size = fs.readSync(descriptor, buffer);
      if (size === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(buffer.subarray(0, size)));
      total += size;
    }
    return undefined;
  } finally {
    fs.closeSync(descriptor);
  }
}

/** On Windows a file's number does not fit in a double, and some file systems give every file 0. */
export function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = fs.statSync(path, { bigint: true });
    return ino === 0n ? fs.realpathSync.native(path) : `${dev} ${ino}`;
  } catch {
    return undefined;
  }
}

/** Refuses an output that cannot be written, or that is one of the inputs under any name. */
export function checkOutput(output: string, inputs: readonly string[]): void {
  const target = statOf(output);
  if (target && inputs.some((input) => identityOf(input) === identityOf(output))) {
    throw new OptionError(`${output} is an input and will not be replaced; choose another name`);
  }
  if (target && !target.isFile())
    throw new OptionError(`${output} cannot be written: it is not a file`);
  if (!statOf(dirname(output))?.isDirectory()) {
    throw new OptionError(`${output} cannot be written: there is no such folder`);
  }
}

/** Writes all files beside their targets and only then renames them, so that no half is ever seen. */
export function writeWhole(
  ...files: (readonly [output: string, content: string | Uint8Array])[]
): void {
  const drafts = files.map(([output, content]) => {
    const target = fs.existsSync(output) ? fs.realpathSync(output) : output;
    return {
      target,
      content,
      draft: join(dirname(target), `.${basename(target).slice(0, 40)}.${randomUUID()}`),
    };
  });
  try {
    for (const { draft, content, target } of drafts)
      fs.writeFileSync(draft, content, { flush: true, mode: statOf(target)?.mode });
    for (const { draft, target } of drafts) fs.renameSync(draft, target);
  } catch (error) {
    for (const { draft } of drafts) if (fs.existsSync(draft)) fs.rmSync(draft);
    throw new OptionError(
      `${files.map(([output]) => output).join(', ')} cannot be written: ${causeOf(error)}`,
    );
  }
}
