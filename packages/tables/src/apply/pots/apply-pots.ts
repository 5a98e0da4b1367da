import { inputError, phrase } from '@pb/language';
import type { Election } from '@pb/model';
import { quote, sha256Of } from '@pb/model/kit';
import type { BallotRules, SetAsideReason } from '@pb/pabulib-io';
import { droppedRepeats, withNotes, withSetAside, withTallies } from '@pb/pabulib-io/internal';
import { fitsPot, partsOf } from '../../cells/pot-names.js';
import type { Mapping } from '../../mapping/mapping.js';
import type { Tables } from '../../read/tables.js';
import { applyMapping, type ApplyOptions } from '../apply.js';
import { electionOf, type Votes } from '../assemble.js';
import { Findings } from '../findings.js';
import type { MappedTable } from '../mapped-table.js';
import type { Meta } from '../meta.js';
import { readBallotRows, readProjectRows } from '../read-rows.js';
import type { Reconciliation } from '../reconciliation.js';
import type { Ballots } from '../votes/ballots.js';
import { type BudgetOptions, settleBudgets } from './budgets.js';
import { partOf, votersByPot } from './split.js';

export interface VoteOptions extends ApplyOptions, BudgetOptions {
  /** The rules for one pot's ballots, where they differ. Repeated voters are settled for all pots at once. */
  readonly rulesOf?: (pot: string) => BallotRules;
}

export interface ImportedVote {
  /** It is a `Vote` of `@pb/workflows`. Each pot is named in its `subunit`. */
  readonly vote: { readonly pots: readonly { readonly election: Election }[] };
  readonly reconciliation: Reconciliation;
}

/** The ballots of one type. */
interface Group {
  readonly ballots: Ballots;
  readonly votes: Votes;
  readonly byPot: readonly Int32Array[];
  /** Those that the rule for repeated voters sets aside. */
  readonly dropped: ReadonlySet<number>;
  readonly idOf: (voter: number) => string;
}

/** As `applyMapping`, for tables with any number of pots. A pot's voters are those with a mark in it. */
export function applyVoteMapping(
  tables: Tables,
  mapping: Mapping,
  options: VoteOptions = {},
): ImportedVote {
  if (!mapping.hasPots) {
    const { election, reconciliation } = applyMapping(tables, mapping, options);
    return { vote: { pots: [{ election }] }, reconciliation };
  }
  const findings = new Findings(options);
  const opened = readProjectRows(tables, mapping, options, findings);
  const { projects, pots } = settleBudgets(opened, options, findings);
  const names = [...pots.keys()];
  for (const mapped of opened.ofKind('ballots')) requireKnownPots(mapped, names, findings);
  const read = readBallotRows(opened, projects, findings);
  findings.settle();

  const potOf = Int32Array.from(projects, ({ pot = '' }) => names.indexOf(pot));
  const groups = read.groups.map((ballots): Group => {
    const [votes, { firstOf }] = [ballots.finish(), ballots.voters];
    const keepsLast = options.repeatedVoter === 'keep-last';
    return {
      ...{ ballots, votes },
      byPot: votersByPot(votes, potOf, names.length),
      dropped: droppedRepeats(firstOf, options.repeatedVoter),
      idOf: (voter) => votes.voters.id((keepsLast ? firstOf.get(voter) : undefined) ?? voter),
    };
  });
  const blank = whollyBlank(groups);
  const note = {
    id: sha256Of(JSON.stringify([names, read.reconciliation.map(({ rows }) => rows)])).slice(0, 12),
    pots: names.length,
    sharesIds: shareIds(opened.ofKind('ballots')),
    blank: blank.length,
  };
  const elections = [...pots].map(([name, own], pot) => {
    const places = [...projects.keys()].filter((project) => potOf[project] === pot);
    const [first] = places.map((project) => projects[project]);
    const [group = groups[0], other] = groups.filter(({ byPot }) => byPot[pot].length > 0);
    if (other) throw inputError(phrase('table.typesDiffer'), first.source.placeOf(first.row));
    const { ballots, votes, byPot, dropped, idOf } = group;
    let voters: Int32Array = byPot[pot].filter((voter) => !dropped.has(voter));
    const aside: [SetAsideReason, number][] = [
      ['repeated-voter', byPot[pot].length - voters.length],
    ];
    for (const { reason, ballots: count, projects: named } of ballots.uncounted)
      if (named.some((project) => potOf[project] === pot)) aside.push([reason, count]);
    if (voters.length === 0) {
      const hasOwnTable = ballots.tables.some(
        ({ mapping: { pot: named } }) => named !== undefined && fitsPot(named, name),
      );
      // Its votes have most likely gone to the projects with the same ids in other pots.
      if (!hasOwnTable && projects.some(({ id, pot: other }) => other !== name && id === first.id))
        throw inputError(
          phrase('table.potNotNamed', {
            pot: quote(name),
            flag: JSON.stringify(`HEADER=vote:${name}`),
          }),
          ballots.tables[0].placeOf(),
        );
      findings.warn(
        'blank',
        phrase('table.potWithoutMarks', { pot: quote(name) }),
        first.source.placeOf(first.row),
        name,
      );
      voters = distinctVoters(group);
    } else if (
      ballots.tables.some(({ mapping: { pot: named } }) => named !== ballots.tables[0].mapping.pot)
    )
      requireDistinct(group, voters, name);
    const election = electionOf(
      metaOfPot(opened.meta, name, own),
      places.map((project) => projects[project]),
      partOf(votes, places, voters, ballots.repeating, idOf),
      (voter) => ballots.voters.placeOf(voters[voter]),
      { ...options, ...options.rulesOf?.(name), repeatedVoter: undefined },
    );
    const tallied = dropped.size > 0 ? withTallies(election) : election;
    const here = votes.voters.columns
      .map(
        (column) =>
          [column, blank.filter((cellOf) => fitsPot(cellOf(column), name)).length] as const,
      )
      .filter(([, count]) => count > 0);
    const part_of_vote = {
      ...note,
      ...(here.length > 0 && { blankHere: Object.fromEntries(here) }),
    };
    return withNotes(findings.recordedIn(withSetAside(tallied, aside)), {
      part_of_vote,
      ballots_by_table: ballots.voters.byTable(byPot[pot]),
    });
  });
  findings.settle();
  return {
    vote: { pots: elections.map((election) => ({ election })) },
    reconciliation: read.reconciliation,
  };
}

function metaOfPot(shared: Meta, name: string, own: Meta): Meta {
  const [district, size] = partsOf(name);
  const names = Object.entries({ ...(size && { district }), subunit: name });
  const kept = [...shared].filter(([key]) => key !== 'num_projects' && key !== 'num_votes');
  return new Map([
    ...kept,
    ...names.map(([key, text]) => [key, { text, place: {} }] as const),
    ...own,
  ]);
}

function requireKnownPots(mapped: MappedTable, names: readonly string[], findings: Findings): void {
  for (const { pot } of [mapped.mapping, ...mapped.columns]) {
    if (pot === undefined || names.some((name) => fitsPot(pot, name))) continue;
    findings.error(
      'pot',
      phrase('pots.unknown', { name: quote(pot), names: names.map(quote) }),
      mapped.placeOf(),
    );
    findings.settle();
  }
}

/** Whether an id means one person in all tables. It does not where each pot's table numbers its own ballots. */
function shareIds(tables: readonly MappedTable[]): boolean {
  if (tables.every(({ mapping }) => mapping.pot === tables[0].mapping.pot)) return true;
  const numbersItsRows = (mapped: MappedTable): boolean => {
    const { grid, table } = mapped;
    const at = mapped.first('voter', 'secret-voter');
    for (let row = table.firstRow; row < grid.rowCount; row++)
      if (mapped.isUsed(row) && !(Number(mapped.text(row, at)) <= table.rowCount)) return false;
    return true;
  };
  const isSo = (role: 'voter' | 'secret-voter'): boolean =>
    tables.every((mapped) => mapped.first(role) >= 0);
  return (isSo('voter') || isSo('secret-voter')) && tables.filter(numbersItsRows).length < 2;
}

/** The ballots of those who have no mark in any pot, each as its cells. */
function whollyBlank(groups: readonly Group[]): ((column: string) => string)[] {
  const unmarked = groups.map(({ votes, byPot, dropped }) => {
    const isMarked = new Uint8Array(votes.voters.count);
    for (const voters of byPot) for (const voter of voters) isMarked[voter] = 1;
    return [...isMarked.keys()].filter((voter) => !isMarked[voter] && !dropped.has(voter));
  });
  const found = new Map<string, (column: string) => string>();
  groups.forEach(({ votes, idOf }, k) => {
    for (const voter of unmarked[k])
      found.set(idOf(voter), (column) => votes.voters.attribute(voter, column).trim());
  });
  for (const { byPot, idOf, dropped } of found.size > 0 ? groups : [])
    for (const voters of byPot)
      for (const voter of voters) if (!dropped.has(voter)) found.delete(idOf(voter));
  return [...found.values()];
}

function distinctVoters({ votes, dropped, idOf }: Group): Int32Array {
  const voters = Array.from({ length: votes.voters.count }, (_, voter) => voter).filter(
    (voter) => !dropped.has(voter),
  );
  return Int32Array.from(new Map(voters.map((voter) => [idOf(voter), voter])).values());
}

/** A pot may have ballots in its own table and in one for all, whose ids have not been compared. */
function requireDistinct({ ballots, idOf }: Group, voters: Int32Array, pot: string): void {
  const seen = new Map<string, number>();
  for (const voter of voters) {
    const earlier = seen.get(idOf(voter));
    if (earlier !== undefined) {
      const { file, line } = ballots.voters.placeOf(earlier);
      const cause = phrase('table.voterInOtherFile', {
        who: phrase('table.thisVoter'),
        file,
        line,
      });
      throw inputError(
        phrase('pots.inPot', { pot: quote(pot), cause }),
        ballots.voters.placeOf(voter),
      );
    }
    seen.set(idOf(voter), voter);
  }
}
