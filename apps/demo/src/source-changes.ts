// A source after the user has changed its files or how they are read.
import type { Correction } from '@pb/tables';
import type { Remedy, Source } from './protocol.js';

export const isTable = ({ name }: Pick<File, 'name'>): boolean => !/\.(pb|json)$/i.test(name);

export function newSource(files: readonly File[], options: Source['options'] = {}): Source {
  return { key: `${Date.now()} ${Math.random()}`, files, options };
}

const isOf = ({ name }: File, { table = '' }: Correction): boolean =>
  table === name || table.startsWith(`${name}, sheet `);

function withCorrections(source: Source, corrections: readonly Correction[]): Source {
  return { ...source, options: { ...source.options, corrections } };
}

/** A file takes the place of one with its name. Its rows may have moved, so what was said of them goes. */
export function withFiles({ files, options }: Source, added: readonly File[]): Source {
  const kept = files.filter(({ name }) => !added.some((file) => file.name === name));
  const corrections = options.corrections?.filter(
    (own) => !((own.skipRows ?? own.keepRows) && added.some((file) => isOf(file, own))),
  );
  return newSource([...kept, ...added], { ...options, corrections });
}

export function withoutFile({ files, options }: Source, file: File): Source {
  return newSource(
    files.filter((own) => own !== file),
    { ...options, corrections: options.corrections?.filter((own) => !isOf(file, own)) },
  );
}

/** What changes a table's columns voids all that was said of them. */
export function corrected(source: Source, correction: Correction): Source {
  const isReshaped =
    (correction.kind ?? correction.separator ?? correction.headerLine) !== undefined;
  const earlier = (source.options.corrections ?? []).filter(
    (own) => !(isReshaped && own.table === correction.table && (own.columns ?? own.where)),
  );
  return withCorrections(source, [...earlier, correction]);
}

/** For the settings that add up: these values take the place of all that the table had. */
export function replaced(source: Source, correction: Correction): Source {
  const fields = Object.keys(correction).filter((field) => field !== 'table');
  const earlier = (source.options.corrections ?? []).filter(
    (own) => own.table !== correction.table || !fields.some((field) => field in own),
  );
  return withCorrections(source, [...earlier, correction]);
}

export function undone(source: Source): Source {
  return withCorrections(source, source.options.corrections?.slice(0, -1) ?? []);
}

export function remedied(source: Source, { correction, options }: Remedy): Source {
  if (correction) return corrected(source, correction);
  const allow = [...(source.options.allow ?? []), ...(options?.allow ?? [])];
  return { ...source, options: { ...source.options, ...options, allow } };
}
