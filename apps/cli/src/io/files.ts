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
  EFBIG: 'the file is too large for this disk or user',
  EROFS: 'the disk is read-only',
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

const START_BYTES = 2 ** 16;

/** The first lines of a file. Empty if it cannot be read, or only once, as a pipe. */
export function readStart(file: string): Uint8Array {
  const buffer = Buffer.alloc(START_BYTES);
  try {
    if (!statOf(file)?.isFile()) return new Uint8Array();
    const descriptor = fs.openSync(file, 'r');
    const size = fs.readSync(descriptor, buffer);
    fs.closeSync(descriptor);
    const isUtf16 = buffer.subarray(0, 8).includes(0);
    return buffer.subarray(0, size < START_BYTES || isUtf16 ? size : buffer.lastIndexOf(10) + 1);
  } catch {
    return new Uint8Array();
  }
}

/** Whether an output is meant as a folder: by the slash at its end, or by being one. */
export function isFolder(output: string | undefined): boolean {
  return output !== undefined && (/[/\\]$/.test(output) || statOf(output)?.isDirectory() === true);
}

/** Writes a file for each pot. It refuses a folder in which another `.pb` file would pass for one of them. */
export function writePots(
  folder: string,
  files: readonly (readonly [name: string, content: string | Uint8Array])[],
  inputs: readonly string[],
): void {
  const paths = files.map(([name, content]) => [join(folder, name), content] as const);
  const names = paths.map(([path]) => path);
  const twice = names.find((name, k) => names.indexOf(name) < k);
  if (twice !== undefined) throw new OptionError(`two pots would both be written to ${twice}`);
  const stray =
    statOf(folder)?.isDirectory() &&
    names[0].endsWith('.pb') &&
    filesBelow(folder).find((path) => !names.includes(path));
  if (stray)
    throw new OptionError(
      `${stray} is no pot of this vote, and would be counted with them; remove it, or choose another folder`,
    );
  try {
    makeFolder(folder);
  } catch (error) {
    throw new OptionError(`${folder} cannot be written: ${causeOf(error)}`);
  }
  for (const name of names) checkOutput(name, inputs);
  writeWhole(...paths);
}

/** With the folders above it. Node's own way never ends on a file system that refuses new ones. Gives the topmost that it made. */
export function makeFolder(folder: string): string | undefined {
  if (statOf(folder)?.isDirectory()) return undefined;
  const above = dirname(folder) === folder ? undefined : makeFolder(dirname(folder));
  fs.mkdirSync(folder);
  return above ?? folder;
}

/** To a file Node writes once, and says nothing if only a part arrives. */
export function writeOut(text: string): void {
  if (!fs.fstatSync(1).isFile()) return void process.stdout.write(text);
  try {
    const bytes = Buffer.from(text);
    for (let done = 0; done < bytes.length;) done += fs.writeSync(1, bytes, done);
  } catch (error) {
    throw new OptionError(`cannot write the result: ${causeOf(error)}`);
  }
}

/** The files that flags name to be read. */
export function otherInputsOf(flags: object): string[] {
  const given = flags as Partial<Record<string, string>>;
  return ['settings', 'messages', 'boundaries'].flatMap((flag) => given[flag] ?? []);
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
