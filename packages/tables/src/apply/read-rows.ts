// Every row of the tables under a mapping, before it is known to how many elections they belong.
import { inputError, phrase } from '@pb/language';
import type { BallotType } from '@pb/model';
import { statesPoints } from '@pb/model/kit';
import { ALL_BLANK } from '@pb/pabulib-io/kit';
import { ProjectNames } from '../cells/project-names.js';
import type { Mapping, TableKind, TableMapping } from '../mapping/mapping.js';
import { checkedMapping } from '../mapping/parse.js';
import type { Source, Tables } from '../read/tables.js';
import { checkControlTotals } from './checks/control-totals.js';
import { reportDoubts } from './checks/doubts.js';
import { checkMarks } from './checks/marks.js';
import { setOtherRowsAside } from './checks/other-rows.js';
import { checkResult, type ReadTable } from './checks/result.js';
import { checkProjectColumns, checkRoles } from './checks/role-checks.js';
import { checkFinished, checkRows, checkRowTotals } from './checks/row-checks.js';
import type { Findings } from './findings.js';
import type { MappedTable } from './mapped-table.js';
import {
  ballotTypeIn,
  completeMeta,
  countsEveryRow,
  isOwnMeta,
  type Meta,
  type MetaOptions,
  readMeta,
} from './meta.js';
import { setProjectRowsAside } from './one-table.js';
import { openTables } from './open-tables.js';
import { listAllProjects, type ListedProject, type ProjectList } from './projects.js';
import type { Reconciliation, TableAccount } from './reconciliation.js';
import { warnOfSameVoters } from './voters/same-voters.js';
import { requireFewEnough } from './voters/voter-rows.js';
import { Ballots } from './votes/ballots.js';
import { ListedVotes } from './votes/listed-votes.js';
import { MarkedVotes } from './votes/marked-votes.js';
import type { RowVotes, VoteContext } from './votes/row-votes.js';

export interface OpenedTables extends ProjectList {
  readonly all: readonly MappedTable[];
  readonly ofKind: (kind: TableKind) => MappedTable[];
  /** Those that are ignored although nobody said so. */
  readonly unplaced: readonly (readonly [Source, TableMapping])[];
  readonly meta: Meta;
  readonly typeOf: (mapped: MappedTable) => BallotType;
  readonly isTypeStated: boolean;
}

/** Checks the roles of all columns, and reads the metadata and the projects. */
export function readProjectRows(
  tables: Tables,
  mapping: Mapping,
  options: MetaOptions,
  findings: Findings,
): OpenedTables {
  const all = openTables(tables, checkedMapping(mapping), findings);
  const ofKind = (kind: TableKind): MappedTable[] =>
    all.filter((mapped) => mapped.mapping.kind === kind);
  const meta = readMeta(ofKind('meta'), options, findings);
  function typeOf(mapped: MappedTable): BallotType {
    const type = ballotTypeIn(meta) ?? mapped.mapping.ballotType ?? mapping.ballotType;
    if (type === undefined) throw inputError(phrase('table.typesDiffer'));
    return type;
  }
  const isMapped = [
    ...ofKind('projects'),
    ...ofKind('ballots'),
    ...(mapping.hasPots ? ofKind('budgets') : []),
  ].map((mapped) => {
    const type = mapped.mapping.kind === 'ballots' ? typeOf(mapped) : 'approval';
    return reportDoubts(mapped, findings) && checkRoles(mapped, type, findings, mapping.hasPots);
  });
  if (isMapped.includes(false)) findings.settle();
  const list = listAllProjects(
    ofKind('projects'),
    (mapped) => countsEveryRow(meta, 'num_projects', mapped),
    findings,
  );
  const unplaced = mapping.tables
    .filter(({ isUnplaced }) => isUnplaced)
    .flatMap((own) =>
      tables.sources
        .filter(({ name }) => name === own.table)
        .map((source) => [source, own] as const),
    );
  const isTypeStated = ballotTypeIn(meta) !== undefined || mapping.isTypeConfirmed === true;
  return { all, ofKind, unplaced, meta, typeOf, isTypeStated, ...list };
}

/** Gives the ballots of each type, and what became of every row. */
export function readBallotRows(
  { all, ofKind, unplaced, meta, typeOf, isTypeStated, hasOwnIds }: OpenedTables,
  projects: readonly ListedProject[],
  findings: Findings,
): { groups: Ballots[]; reconciliation: Reconciliation } {
  const tables = ofKind('ballots');
  if (!checkProjectColumns(tables, projects, findings)) findings.settle();
  tables.forEach(requireFewEnough);
  for (const mapped of tables)
    for (const own of ofKind('projects'))
      if (own.source === mapped.source) setProjectRowsAside(mapped, own);
  const names = new ProjectNames(projects, hasOwnIds);
  const accounts = new Map<MappedTable, TableAccount>();
  const allRead: ReadTable[] = [];
  const groups = [...new Set(tables.map(typeOf))].map((ballotType) => {
    const own = tables.filter((mapped) => typeOf(mapped) === ballotType);
    const { decimalMark } = findings.options;
    const context = { names, ballotType, decimalMark, isTypeStated, listings: ofKind('projects') };
    const ballots = new Ballots(own, projects, ballotType, findings);
    const read = own.map((mapped, k): ReadTable => {
      const votes = readVotes(mapped, meta, context, findings);
      accounts.set(mapped, ballots.addTable(k, votes));
      return { mapped, votes };
    });
    allRead.push(...read);
    warnOfSameVoters(own, ballots.voters, findings);
    if (!findings.hasErrors && !isOwnMeta(meta))
      checkResult(read, ballots.named, context, findings);
    const place = own[0].placeOf();
    if (ballots.voters.count === 0) findings.error('voters', phrase('file.noVoters'), place);
    else if (ballots.areAllBlank && findings.allowed.has('unknown-projects'))
      findings.error('blank', ALL_BLANK, place);
    else if (ballots.areAllBlank && !findings.hasErrors)
      findings.warn('blank', phrase('table.everyBallotBlank'), place);
    return ballots;
  });
  if (!findings.hasErrors) {
    if (!findings.options.weights) checkControlTotals(allRead, unplaced, names, projects, findings);
    const counted = groups.reduce((sum, { voters }) => sum + voters.count, 0);
    const { expectedVoters: stated = counted } = findings.options;
    if (stated !== counted)
      findings.doubt({ kind: 'totals' }, 'voters', phrase('totals.voters', { counted, stated }));
  }
  for (const mapped of all) mapped.warnOfRows(findings);
  meta.set('vote_type', { text: typeOf(tables[0]), place: {} });
  if (!findings.hasErrors) completeMeta(meta, findings);
  return { groups, reconciliation: all.map((mapped) => accounts.get(mapped) ?? mapped.account()) };
}

function readVotes(
  mapped: MappedTable,
  meta: Meta,
  context: VoteContext,
  findings: Findings,
): RowVotes {
  const { layout } = mapped.mapping;
  const votes = new (layout === 'wide' ? MarkedVotes : ListedVotes)(mapped, context).readAll();
  if (!countsEveryRow(meta, 'num_votes', mapped))
    setOtherRowsAside(mapped, votes, context, findings);
  mapped.applyFilters(findings);
  checkRows(mapped, votes, context.names, findings);
  checkRowTotals(mapped, votes, context.names.projects, findings);
  checkFinished(mapped, findings);
  checkMarks(mapped, findings);
  warnOfReading(mapped, context.ballotType, findings);
  return votes;
}

function warnOfReading(mapped: MappedTable, ballotType: BallotType, findings: Findings): void {
  const place = mapped.placeOf();
  if (mapped.first('voter', 'secret-voter', 'ballot-number') < 0 && mapped.first('finished') < 0)
    findings.warn('voter-id', phrase('table.noVoterId'), place);
  if (
    !statesPoints(ballotType) &&
    mapped.with('keep').some((at) => mapped.columns[at].header.toLowerCase() === 'points')
  )
    findings.warn('vote-type', phrase('file.pointsNotCounted', { ballotType }), place);
}
