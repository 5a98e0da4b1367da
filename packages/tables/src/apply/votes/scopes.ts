// Among which pots' projects a cell's names are sought, where ids or titles repeat between pots.
import { ListReader } from '../../cells/lists.js';
import { fitsPot, partsOf } from '../../cells/pot-names.js';
import type { NameFinder, ProjectNames } from '../../cells/project-names.js';
import type { MappedTable } from '../mapped-table.js';

export interface ScopedReader {
  readonly names: NameFinder;
  readonly lists: ListReader;
}

const MOST_KEPT = 5000;

/** The table or the column may say the pot. If they leave several, the row's own cells choose among them. */
export function scopedReaders(
  mapped: MappedTable,
  all: ProjectNames,
): (row: number, column: number) => ScopedReader {
  const { namedBy, listSeparators, pot: ofTable } = mapped.mapping;
  const readerOf = (names: NameFinder): ScopedReader => ({
    names,
    lists: new ListReader(names, namedBy, listSeparators),
  });
  const [whole, byRow] = [readerOf(all), mapped.first('pot') >= 0];
  const { pots } = all;
  const scopes = mapped.columns.map(({ role, pot = ofTable }) => {
    const own =
      role === 'vote' && pot !== undefined ? pots.filter((name) => fitsPot(pot, name)) : undefined;
    return {
      pots: own ?? pots,
      reader: own ? readerOf(all.within(own, true)) : whole,
      byRows: new Map<string, ScopedReader>(),
    };
  });
  return (row, column) => {
    const { pots: own, reader, byRows } = scopes[column];
    if (!byRow || own.length < 2) return reader;
    const text = mapped.potOf(row);
    let found = byRows.get(text);
    if (found === undefined) {
      const named = own.filter(
        (name) => partsOf(text).every((part) => fitsPot(part, name)) || fitsPot(text, name),
      );
      found = named.length > 0 ? readerOf(all.within(named, reader !== whole)) : reader;
      if (byRows.size < MOST_KEPT) byRows.set(text, found);
    }
    return found;
  };
}
