import { phrase } from '@pb/language';
import { type BallotType, toFraction } from '@pb/model';
import { BallotBuilder, IntList, quote, statesPoints } from '@pb/model/kit';
import type { SetAsideReason } from '@pb/pabulib-io';
import { addRepeated, describeRule, readNumber } from '@pb/pabulib-io/kit';
import type { NamedProject } from '../../cells/project-names.js';
import type { Votes } from '../assemble.js';
import type { Findings } from '../findings.js';
import type { MappedTable } from '../mapped-table.js';
import type { TableAccount } from '../reconciliation.js';
import { uncountedBallots } from '../uncounted.js';
import { rowsByVoter } from '../voters/voter-rows.js';
import { Voters } from '../voters/voters.js';
import type { RowVotes } from './row-votes.js';

/** Makes ballots of the rows that count, table by table. */
export class Ballots {
  readonly voters: Voters;
  /** The ballots that the mapping leaves out, each with the projects that it names. */
  readonly uncounted: { reason: SetAsideReason; ballots: number; projects: number[] }[] = [];
  /** For each ballot that names a project twice, those projects. */
  readonly repeating = new Map<number, number[]>();
  private readonly builder: BallotBuilder;
  /** For each project, the ballots so far that name it. */
  readonly named: Int32Array;
  private readonly repeats: Int32Array;
  private longest = 0;
  /** Of the ballot under way: its entries in the table's `RowVotes`, and the row of each. */
  private readonly entries = new IntList();
  private readonly rows = new IntList();

  constructor(
    readonly tables: readonly MappedTable[],
    private readonly projects: readonly NamedProject[],
    private readonly ballotType: BallotType,
    private readonly findings: Findings,
  ) {
    this.voters = new Voters(tables, findings);
    this.builder = new BallotBuilder(ballotType, projects.length, 4 * tables[0].table.rowCount);
    this.named = new Int32Array(projects.length);
    this.repeats = new Int32Array(projects.length);
  }

  get areAllBlank(): boolean {
    return this.builder.size === 0;
  }

  addTable(table: number, votes: RowVotes): TableAccount {
    const { entries, rows, builder, voters } = this;
    const mapped = this.tables[table];
    const countAt = mapped.first('count');
    const codes = statesPoints(this.ballotType)
      ? votes.numbers.map(({ decimal }) => builder.points.codeOf(toFraction(decimal)))
      : undefined;
    const isRanked = this.ballotType === 'ordinal' && mapped.mapping.layout !== 'list';
    const groups = rowsByVoter(mapped, this.findings);
    const before = voters.count;
    for (const { rows: own, ...left } of uncountedBallots(
      mapped,
      votes,
      this.findings.options.weights,
    )) {
      const projects = own.flatMap((row) => [
        ...votes.projects.items.subarray(votes.starts[row], votes.starts[row + 1]),
      ]);
      this.uncounted.push({ ...left, projects });
    }
    let blankBallots = 0;
    for (let group = 0; group + 1 < groups.starts.length; group++) {
      const firstRow = groups.rows[groups.starts[group]];
      const copies = countAt < 0 ? 1 : this.countIn(mapped, firstRow, countAt);
      voters.add(table, firstRow, copies);
      entries.length = rows.length = 0;
      for (let k = groups.starts[group]; k < groups.starts[group + 1]; k++) {
        const row = groups.rows[k];
        for (let entry = votes.starts[row]; entry < votes.starts[row + 1]; entry++) {
          entries.push(entry);
          rows.push(row);
        }
      }
      if (isRanked) this.sortByRank(mapped, votes);
      for (let copy = 0; copy < copies; copy++)
        this.addBallot(mapped, votes, codes, firstRow, voters.count - copies + copy);
      if (entries.length === 0) blankBallots += copies;
    }
    return { ...mapped.account(), ballots: voters.count - before, blankBallots };
  }

  finish(): Votes {
    const { ballotType, named, repeats, longest } = this;
    const voters = this.voters.finish([
      'voter_id',
      'vote',
      ...(statesPoints(ballotType) ? ['points'] : []),
    ]);
    return {
      ballotType,
      voters,
      ballots: this.builder.finish(),
      named,
      repeats,
      longest,
      repeated: { voters: this.voters.firstOf, projects: new Set(this.repeating.keys()) },
    };
  }

  private addBallot(
    mapped: MappedTable,
    votes: RowVotes,
    codes: readonly number[] | undefined,
    row: number,
    voter: number,
  ): void {
    const { entries, builder, findings, ballotType } = this;
    const rule = findings.options.repeatedProject;
    for (let k = 0; k < entries.length; k++) {
      const entry = entries.items[k];
      const project = votes.projects.items[entry];
      const code = codes ? codes[votes.values.items[entry]] : 0;
      const result = rule && builder.has(project) ? rule : builder.add(project, code);
      if (result === 'added') {
        this.named[project]++;
        continue;
      }
      this.repeats[project]++;
      this.repeating.set(voter, [...(this.repeating.get(voter) ?? []), project]);
      const message = phrase('ballot.projectTwice', { id: quote(this.projects[project].id) });
      const place = mapped.placeOf(this.rows.items[k]);
      addRepeated(builder, project, code, rule);
      if (rule === 'refuse')
        findings.error('repeated-project', phrase('ballot.refused', { message }), place);
      else if (rule)
        findings.warn(
          'repeated-project',
          phrase('problem.remedied', { message, remedy: describeRule(rule) }),
          place,
        );
      else if (result === 'ambiguous')
        findings.error(
          'repeated-project',
          phrase('ballot.ambiguous', { message, ballotType }),
          place,
        );
      else
        findings.warn(
          'repeated-project',
          phrase('problem.remedied', {
            message,
            remedy: codes ? phrase('ballot.pointsAddedUp') : phrase('ballot.countsOnce'),
          }),
          place,
        );
    }
    if (builder.length > 1 && ballotType === 'choose-1' && this.hasTwoOfOnePot(votes))
      findings.warn(
        'choose-1',
        phrase('ballot.notChooseOne', { count: builder.length }),
        mapped.placeOf(row),
      );
    this.longest = Math.max(this.longest, builder.length);
    builder.endBallot();
  }

  private hasTwoOfOnePot(votes: RowVotes): boolean {
    const pots = Array.from(
      this.entries.toArray(),
      (entry) => this.projects[votes.projects.items[entry]].pot,
    );
    return new Set(pots).size < pots.length;
  }

  private sortByRank(mapped: MappedTable, votes: RowVotes): void {
    const { entries, rows } = this;
    const ranked = Array.from(entries.toArray(), (entry, k) => ({
      entry,
      row: rows.items[k],
      rank: votes.numbers[votes.values.items[entry]],
      pot: this.projects[votes.projects.items[entry]].pot ?? '',
    }));
    ranked.sort((a, b) => (a.pot === b.pot ? a.rank.rough - b.rank.rough : a.pot < b.pot ? -1 : 1));
    ranked.forEach(({ entry, row, rank, pot }, k) => {
      [entries.items[k], rows.items[k]] = [entry, row];
      if (k > 0 && pot === ranked[k - 1].pot && rank.rough === ranked[k - 1].rank.rough)
        this.findings.error(
          'rank',
          phrase('table.rankTwice', { rank: rank.decimal }),
          mapped.placeOf(row),
        );
    });
  }

  private countIn(mapped: MappedTable, row: number, column: number): number {
    const text = mapped.text(row, column);
    const reading = readNumber(text, this.findings.options.decimalMark);
    const count = 'decimal' in reading ? Number(reading.decimal) : NaN;
    if (Number.isInteger(count)) return count;
    const message = phrase('ballot.badWeight', {
      column: quote(mapped.table.nameOf(column)),
      text: quote(text),
    });
    this.findings.error('count', message, mapped.placeOf(row));
    return 0;
  }
}
