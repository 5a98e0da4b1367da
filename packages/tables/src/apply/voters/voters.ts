import { inputError, phrase } from '@pb/language';
import type { InputError, Place, VoterTable } from '@pb/model';
import { IntList, quote } from '@pb/model/kit';
import { LIMITS } from '@pb/pabulib-io';
import { describeRule } from '@pb/pabulib-io/kit';
import { isDate } from '../../cells/shapes.js';
import type { Findings } from '../findings.js';
import type { MappedTable } from '../mapped-table.js';
import { Keys } from './keys.js';

export function tooManyVoters(place: Place): InputError {
  return inputError(phrase('file.tooManyVoters', { limit: LIMITS.voters }), place);
}

/** The voters of all tables, each as the row that it was read from. It makes sure that ids differ. */
export class Voters {
  private readonly tableOf = new IntList();
  private readonly rowOf = new IntList();
  /** 0, or which of the voters that one row stands for this is, from 1. */
  private readonly copyOf = new IntList();
  /** For each later ballot of a voter, their first. */
  readonly firstOf = new Map<number, number>();
  /** For a voter with a secret id in the tables of several pots, their first ballot. */
  private readonly personOf = new Map<number, number>();
  private readonly people: Keys;
  /** Voters' ids are one list for all tables of a pot, and ballots' numbers one for each table. */
  private readonly keys: readonly {
    readonly at: number;
    readonly role?: string;
    readonly index: Keys;
  }[];

  constructor(
    private readonly tables: readonly MappedTable[],
    private readonly findings: Findings,
  ) {
    const keysFor = (some: readonly MappedTable[]): Keys =>
      new Keys(some.reduce((sum, { table }) => sum + table.rowCount, 0));
    const pots = [...new Set(tables.map(({ mapping }) => mapping.pot))];
    const ids = pots.map((pot) => keysFor(tables.filter(({ mapping }) => mapping.pot === pot)));
    this.people = keysFor(pots.length > 1 ? tables : []);
    this.keys = tables.map((mapped) => {
      const column = mapped.first('voter', 'secret-voter', 'ballot-number');
      const role = mapped.columns[column]?.role;
      const index =
        role === 'ballot-number' ? keysFor([mapped]) : ids[pots.indexOf(mapped.mapping.pot)];
      return { at: mapped.cellAt[column] ?? -1, role, index };
    });
  }

  get count(): number {
    return this.rowOf.length;
  }

  /** Adds the voters that a row stands for. */
  add(table: number, row: number, copies: number): void {
    const mapped = this.tables[table];
    const { grid } = mapped;
    const { at, role, index } = this.keys[table];
    if (this.count + copies > LIMITS.voters) throw tooManyVoters(mapped.placeOf(row));
    if (at >= 0 && copies > 0) {
      if (grid.isBlank(row, at))
        this.findings.error('voter-id', phrase('ballot.noVoterId'), mapped.placeOf(row), 'blank');
      else {
        const earlier = index.add(grid.bytes, grid.start(row, at), grid.end(row, at), this.count);
        if (earlier < 0 && role === 'secret-voter' && mapped.mapping.pot !== undefined) {
          const first = this.people.add(
            grid.bytes,
            grid.start(row, at),
            grid.end(row, at),
            this.count,
          );
          if (first >= 0) this.personOf.set(this.count, first);
        }
        if (earlier >= 0)
          this.reportRepeat(
            mapped,
            row,
            role === 'secret-voter' ? undefined : grid.text(row, at),
            earlier,
            Array.from({ length: copies }, (_, copy) => this.count + copy),
          );
      }
    }
    for (let copy = 1; copy <= copies; copy++) {
      this.tableOf.push(table);
      this.rowOf.push(row);
      this.copyOf.push(copies > 1 ? copy : 0);
    }
  }

  /** Whether two voters' rows are the same in every cell, and one of those is a time. */
  isCopyOf(voter: number, other: number): boolean {
    const [own, others] = [voter, other].map((at) =>
      this.tables[this.tableOf.items[at]].grid.texts(this.rowOf.items[at]),
    );
    return (
      own.some((cell) => isDate(cell) && cell.includes(':')) && own.join('\n') === others.join('\n')
    );
  }

  /** For a ballot that something other than its id shows to be an earlier voter's. */
  addRepeat(voter: number, earlier: number): void {
    const mapped = this.tables[this.tableOf.items[voter]];
    this.reportRepeat(
      mapped,
      this.rowOf.items[voter],
      undefined,
      this.firstOf.get(earlier) ?? earlier,
      [voter],
    );
  }

  /** Whether the voter's id was reported as that of an earlier one. */
  isRepeated(voter: number): boolean {
    return this.firstOf.has(voter);
  }

  /** Of some voters, or of all: how many each table has, if they come from several. */
  byTable(
    voters: Iterable<number> = this.tableOf.toArray().keys(),
  ): Record<string, number> | undefined {
    if (this.tables.length < 2) return undefined;
    const counts = this.tables.map(() => 0);
    for (const voter of voters) counts[this.tableOf.items[voter]]++;
    const own = this.labels
      .map((label, k) => [label, counts[k]] as const)
      .filter(([, count]) => count > 0);
    return own.length > 1 ? Object.fromEntries(own) : undefined;
  }

  private get labels(): string[] {
    const { tables } = this;
    return tables.map(({ source: { label } }, k) =>
      tables.some((other, j) => j !== k && other.source.label === label)
        ? `${label}-${k + 1}`
        : label,
    );
  }

  placeOf(voter: number): Place {
    return this.tables[this.tableOf.items[voter]].placeOf(this.rowOf.items[voter]);
  }

  /** Calls back with the table and the first row of each voter who has a row to themselves. */
  forEach(visit: (mapped: MappedTable, row: number, voter: number) => void): void {
    for (let voter = 0; voter < this.count; voter++)
      if (this.copyOf.items[voter] <= 1)
        visit(this.tables[this.tableOf.items[voter]], this.rowOf.items[voter], voter);
  }

  /** @param taken The names that no attribute can have. */
  finish(taken: readonly string[]): VoterTable {
    const { tables, tableOf, rowOf, copyOf, firstOf: repeated, personOf, count } = this;
    const keys = this.keys.map(({ at, role }) => ({ at, role }));
    const kept = tables.map((mapped) =>
      mapped.keptColumns(
        'VOTES',
        mapped.with(
          'keep',
          'finished',
          ...(mapped.mapping.layout === 'long' ? [] : (['pot'] as const)),
        ),
        taken,
      ),
    );
    const { labels } = this;
    return {
      count,
      columns: [...new Set(kept.flatMap((own) => [...own.keys()]))],
      id(ballot) {
        const voter = personOf.get(ballot) ?? ballot;
        const table = tableOf.items[voter];
        const row = rowOf.items[voter];
        const copy = copyOf.items[voter];
        const { at, role } = keys[table];
        const { grid } = tables[table];
        const prefix = tables.length > 1 ? `${labels[table].trim()}:` : '';
        const isShown = role === 'voter' || role === 'ballot-number';
        let id =
          role === 'voter'
            ? grid.text(row, at)
            : prefix + (isShown ? grid.text(row, at) : grid.line(row));
        // On a ballot sheet several ballots share a line.
        if (!isShown && tables[table].mapping.endsRow) id = `${prefix}${row + 1}`;
        if (isShown && repeated.size > 0 && repeated.has(voter))
          id += ` (line ${prefix}${grid.line(row)})`;
        return copy > 0 ? `${id} (${copy})` : id;
      },
      attribute(voter, name) {
        const table = tableOf.items[voter];
        const { grid, cellAt } = tables[table];
        return grid.raw(rowOf.items[voter], cellAt[kept[table].get(name) ?? -1] ?? -1);
      },
    };
  }

  private reportRepeat(
    mapped: MappedTable,
    row: number,
    id: string | undefined,
    earlier: number,
    later: readonly number[],
  ): void {
    const { file, line } = this.placeOf(earlier);
    const isHere = file === mapped.grid.file;
    const who =
      id === undefined ? phrase('table.thisVoter') : phrase('table.voterId', { voter: quote(id) });
    const message = isHere
      ? phrase('table.voterAgain', { who, line })
      : phrase('table.voterInOtherFile', { who, file, line });
    const mayBeLong =
      isHere && mapped.mapping.layout === 'list' && mapped.with('vote').length === 1;
    const hint =
      mayBeLong && !this.findings.allows('repeated-voters') ? phrase('table.mayBeLong') : '';
    const [{ findings }, place] = [this, mapped.placeOf(row)];
    const rule = findings.options.repeatedVoter;
    if (rule === undefined)
      findings.errorUnless(
        'repeated-voters',
        phrase('table.withHint', { message, hint }),
        phrase('ballot.countBothVoters'),
        place,
        mayBeLong ? 'long' : isHere ? undefined : file,
      );
    else if (rule === 'refuse')
      findings.error('repeated-voters', phrase('ballot.refused', { message }), place);
    else
      findings.warn(
        'repeated-voter',
        phrase('table.withHint', {
          message: phrase('problem.remedied', { message, remedy: describeRule(rule) }),
          hint,
        }),
        place,
      );
    for (const voter of later) this.firstOf.set(voter, earlier);
  }
}
