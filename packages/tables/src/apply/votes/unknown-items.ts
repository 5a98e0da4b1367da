// Why a ballot names what is no project. Leaving the vote out is proposed only if no likelier cause is known.
import { type Phrase, phrase } from '@pb/language';
import { quote } from '@pb/model/kit';
import { looseKey } from '../../cells/pot-names.js';
import type { MappedTable } from '../mapped-table.js';
import type { VoteContext } from './row-votes.js';

const MOST_KEPT = 1000;
/** So many different unknown items, in such a share of the rows, are no slips of single voters. */
const MANY = { items: 4, rows: 6, share: 0.3 };
/** A text is near a title if they share this part of their pairs of letters. */
const NEAR = 0.7;

export class UnknownItems {
  private readonly causes = new Map<string, Phrase | undefined>();
  private readonly items = new Set<string>();
  private readonly rows = new Set<number>();

  constructor(
    private readonly mapped: MappedTable,
    private readonly context: VoteContext,
  ) {}

  add(row: number, items: readonly string[]): void {
    this.rows.add(row);
    for (const item of items) if (this.items.size < MOST_KEPT) this.items.add(item);
  }

  /** The message, and what it has in common with others. */
  causeOf(item: string, column: number): { message: Phrase; key: string } | undefined {
    if (!this.causes.has(item) && this.causes.size < MOST_KEPT)
      this.causes.set(item, item === '' ? undefined : (this.setAside(item) ?? this.nearly(item)));
    const message = this.causes.get(item);
    if (message) return { message, key: item };
    const { table } = this.mapped;
    const areMany =
      this.items.size >= MANY.items &&
      this.rows.size >= Math.max(MANY.rows, MANY.share * table.rowCount);
    const values = { column: quote(table.nameOf(column)), item: quote(item) };
    return areMany ? { message: phrase('table.mostlyUnknown', values), key: '' } : undefined;
  }

  /** Its row in the table of projects was taken for a note or for totals. */
  private setAside(item: string): Phrase | undefined {
    for (const listing of this.context.listings) {
      const { grid, table } = listing;
      const columns = listing.with('id', 'title');
      for (let row = table.firstRow; row < grid.rowCount; row++) {
        if (!['note', 'totals'].includes(listing.reasonOf(row) ?? '')) continue;
        if (!columns.some((at) => looseKey(listing.text(row, at)) === looseKey(item))) continue;
        const place = { file: grid.file, line: grid.line(row), row: listing.referenceTo(row) };
        return phrase('table.projectSetAside', { id: quote(item), ...place });
      }
    }
    return undefined;
  }

  /** A title that was mistyped, cut short or has lost its accents. Other numbers make another project. */
  private nearly(item: string): Phrase | undefined {
    const plain = (text: string): string => looseKey(text).normalize('NFD').replace(/\p{M}/gu, '');
    const pairsOf = (text: string): Set<string> =>
      new Set([...text].map((_, at) => text.slice(at, at + 2)));
    const [own, digits] = [plain(item.slice(0, 400)), item.replace(/\D/g, '')];
    const pairs = pairsOf(own);
    const isNear = (title: string): boolean => {
      const other = plain(title.slice(0, 400));
      const others = pairsOf(other);
      const shared = [...pairs].filter((pair) => others.has(pair)).length;
      return (
        (own.length > 7 && other.startsWith(own)) ||
        (digits === title.replace(/\D/g, '') && 2 * shared >= NEAR * (pairs.size + others.size))
      );
    };
    const title = /\p{L}{3}/u.test(own)
      ? this.context.names.projects.flatMap(({ titles }) => titles).find(isNear)
      : undefined;
    return title === undefined
      ? undefined
      : phrase('table.nearlyProject', { item: quote(item), title: quote(title) });
  }
}
