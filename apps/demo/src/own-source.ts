// The user's own files, and what she has said about them. A reload keeps both.
import { LIMITS } from '@pb/pabulib-io';
import { del, get, keys, set } from 'idb-keyval';
import { useEffect, useState } from 'preact/hooks';
import type { Source } from './protocol.js';

/** The tab's storage has the options and a key, under which the browser's database has the files. */
const ITEM = 'own-source';
const KEPT_MS = 24 * 60 * 60 * 1000;

interface Stored extends Omit<Source, 'files'> {
  readonly names: readonly string[];
}

export interface Own {
  readonly source?: Source;
  readonly isRestoring?: boolean;
  /** The files that were open before a reload, if the browser has not kept them. */
  readonly lost?: Stored;
}

/** A browser may refuse to store anything. The files are then asked for again. */
async function ifAllowed<Result>(
  work: () => Result | Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await work();
  } catch {
    return undefined;
  }
}

async function restore(): Promise<Own> {
  const stored = await ifAllowed(() => JSON.parse(sessionStorage.getItem(ITEM) ?? '') as Stored);
  void ifAllowed(async () => {
    for (const key of await keys<string>())
      if (key !== stored?.key && parseInt(key) < Date.now() - KEPT_MS) await del(key);
  });
  if (stored === undefined) return {};
  const files = await ifAllowed(() => get<File[]>(stored.key));
  return files ? { source: { key: stored.key, options: stored.options, files } } : { lost: stored };
}

function store(source: Source | undefined, before: Source | undefined): void {
  void ifAllowed(async () => {
    if (source === undefined) sessionStorage.removeItem(ITEM);
    else {
      const { files, ...rest } = source;
      sessionStorage.setItem(
        ITEM,
        JSON.stringify({ ...rest, names: files.map(({ name }) => name) }),
      );
    }
    if (source?.key === before?.key) return;
    await Promise.all([source && set(source.key, source.files), before && del(before.key)]);
  });
}

export function useOwnSource(): [Own, (source?: Source) => void] {
  const [own, setOwn] = useState<Own>({ isRestoring: true });
  useEffect(() => {
    void restore().then((restored) => setOwn((now) => (now.isRestoring ? restored : now)));
  }, []);
  const change = (source?: Source): void =>
    setOwn((before) => {
      store(source, before.source);
      return { source };
    });
  return [own, change];
}

/** A copy in memory, since the file may change on its disk. One byte past the limit gets it refused. */
export async function copyOf(file: File): Promise<File> {
  return new File([await file.slice(0, LIMITS.fileBytes + 1).arrayBuffer()], file.name);
}
