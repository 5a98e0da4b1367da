import { inputError, type Phrase, phrase } from '@pb/language';
import type { Mapping, TableKind } from '../mapping/mapping.js';
import type { Tables } from '../read/tables.js';
import type { Findings } from './findings.js';
import { MappedTable } from './mapped-table.js';

const LACKS: Partial<Record<TableKind, Phrase>> = {
  projects: phrase('table.ofProjects'),
  ballots: phrase('table.ofBallots'),
};

/** The tables that are not ignored: one of projects or one for each pot, some of ballots, and at most one of metadata. */
export function openTables(tables: Tables, mapping: Mapping, findings: Findings): MappedTable[] {
  const has = (kind: TableKind): boolean => mapping.tables.some((own) => own.kind === kind);
  const lacksBudgets =
    mapping.hasPots &&
    has('ballots') &&
    !mapping.tables.some(({ columns }) => columns?.some(({ role }) => role === 'budget'));
  const opened = tables.sources.flatMap((source) => {
    const all = mapping.tables.filter(({ table }) => table === source.name);
    const own = all.at(0);
    if (own && own.kind !== 'ignored') return all.map((one) => new MappedTable(source, one));
    const as = (kind: TableKind): string => `--table ${JSON.stringify(`${source.label}=${kind}`)}`;
    const place = { file: source.name };
    if (own?.mayHoldBallots) {
      const message = phrase('table.mayHoldBallots', { use: as('ballots'), ignore: as('ignored') });
      findings.doubt({ kind: 'tables' }, 'ignored', message, place);
    } else if (own === undefined || own.isUnplaced) {
      const option = as(lacksBudgets ? 'budgets' : 'ballots');
      findings.warn('ignored', phrase('table.ignored', { option }), place);
    }
    return [];
  });
  const ofKind = (kind: TableKind): MappedTable[] =>
    opened.filter((mapped) => mapped.mapping.kind === kind);
  for (const kind of ['projects', 'ballots'] as const) {
    if (ofKind(kind).length > 0) continue;
    // A file past a limit, or with a quotation mark left open, shows nothing that could be placed.
    for (const source of tables.sources)
      source.whole({
        separator: mapping.tables.find(({ table }) => table === source.name)?.separator ?? ',',
      });
    throw inputError(phrase('table.missing', { what: LACKS[kind], kind }), {
      file: tables.names.join(', ') || undefined,
    });
  }
  for (const kind of mapping.hasPots ? (['meta'] as const) : (['projects', 'meta'] as const)) {
    const second = ofKind(kind).at(1);
    if (second)
      throw inputError(phrase('table.secondTable', { what: phrase('mapping.kind', { kind }) }), {
        file: second.grid.file,
      });
  }
  ofKind('ballots').forEach(({ grid, mapping: own }, k, all) => {
    const twin = all
      .slice(0, k)
      .find((other) => other.mapping.pot === own.pot && other.grid.equals(grid));
    if (twin)
      findings.errorUnless(
        'repeated-voters',
        phrase('table.copy', { file: twin.grid.file }),
        phrase('table.countBoth'),
        { file: grid.file },
      );
  });
  return opened;
}
