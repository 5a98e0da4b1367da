import { inputError, phrase } from '@pb/language';
import type { BallotType, Election, Place } from '@pb/model';
import { statesPoints } from '@pb/model/kit';
import type { BallotRules, ReadOptions } from '@pb/pabulib-io';
import { withFaultsAllowed, withSetAside } from '@pb/pabulib-io/internal';
import { ALL_BLANK, assembleElection } from '@pb/pabulib-io/kit';
import { ProjectNames } from '../cells/project-names.js';
import type { Mapping } from '../mapping/mapping.js';
import { checkedMapping } from '../mapping/parse.js';
import type { Tables } from '../read/tables.js';
import { reportDoubts } from './checks/doubts.js';
import { setOtherRowsAside } from './checks/other-rows.js';
import { checkProjectColumns, checkRoles } from './checks/role-checks.js';
import { checkFinished, checkRows, checkRowTotals } from './checks/row-checks.js';
import { Findings } from './findings.js';
import type { MappedTable } from './mapped-table.js';
import {
  ballotTypeIn,
  completeMeta,
  countsEveryRow,
  type Meta,
  type MetaOptions,
  readMeta,
} from './meta.js';
import { settleMoney } from './money.js';
import { openTables } from './open-tables.js';
import { type ListedProject, listProjects } from './projects.js';
import type { Reconciliation, TableAccount } from './reconciliation.js';
import { warnOfSameVoters } from './voters/same-voters.js';
import { requireFewEnough } from './voters/voter-rows.js';
import { Ballots } from './votes/ballots.js';
import { ListedVotes } from './votes/listed-votes.js';
import { MarkedVotes } from './votes/marked-votes.js';
import type { VoteContext } from './votes/row-votes.js';

export interface ApplyOptions
  extends MetaOptions, BallotRules, Pick<ReadOptions, 'decimalMark' | 'allow' | 'onWarning'> {}

export interface Imported {
  readonly election: Election;
  readonly reconciliation: Reconciliation;
}

/** Reads every row as the mapping says. A `TablesError` lists all rows and columns that are wrong. */
export function applyMapping(
  tables: Tables,
  mapping: Mapping,
  options: ApplyOptions = {},
): Imported {
  const findings = new Findings(options);
  const all = openTables(tables, checkedMapping(mapping), findings);
  const [[projectsTable], ballotsTables, metaTables] = (
    ['projects', 'ballots', 'meta'] as const
  ).map((kind) => all.filter((mapped) => mapped.mapping.kind === kind));
  const meta = readMeta(metaTables, options, findings);
  const ballotType = ballotTypeIn(meta) ?? mapping.ballotType;
  if (ballotType === undefined) throw inputError(phrase('table.typesDiffer'));
  const isMapped = [projectsTable, ...ballotsTables].map(
    (mapped) => reportDoubts(mapped, findings) && checkRoles(mapped, ballotType, findings),
  );
  if (isMapped.includes(false)) findings.settle();

  const list = listProjects(
    projectsTable,
    countsEveryRow(meta, 'num_projects', projectsTable),
    findings,
  );
  const costs = settleMoney(projectsTable, list.projects, meta, findings);
  const projects = list.projects.map((project, k) => ({ ...project, cost: costs[k] }));
  if (!checkProjectColumns(ballotsTables, projects, projectsTable, findings)) findings.settle();

  const context = {
    names: new ProjectNames(projects, list.hasOwnIds),
    ballotType,
    decimalMark: options.decimalMark,
  };
  const ballots = new Ballots(ballotsTables, projects, ballotType, findings);
  ballotsTables.forEach(requireFewEnough);
  const accounts = new Map(
    ballotsTables.map((mapped, k) => [
      mapped,
      readBallots(mapped, k, ballots, meta, context, findings),
    ]),
  );
  warnOfSameVoters(ballotsTables, ballots.voters, findings);
  const place = ballotsTables[0].placeOf();
  if (ballots.voters.count === 0) findings.error('voters', phrase('file.noVoters'), place);
  else if (ballots.areAllBlank && findings.allowed.has('unknown-projects'))
    findings.error('blank', ALL_BLANK, place);
  else if (ballots.areAllBlank && !findings.hasErrors)
    findings.warn('blank', phrase('table.everyBallotBlank'), place);

  for (const mapped of all) mapped.warnOfRows(findings);
  meta.set('vote_type', { text: ballotType, place: {} });
  if (!findings.hasErrors) completeMeta(meta, findings);
  findings.settle();
  const election = electionOf(meta, projects, projectsTable, ballots, options);
  return {
    election: withFaultsAllowed(withSetAside(election, ballots.uncounted), [...findings.allowed]),
    reconciliation: all.map((mapped) => accounts.get(mapped) ?? mapped.account()),
  };
}

function readBallots(
  mapped: MappedTable,
  table: number,
  ballots: Ballots,
  meta: Meta,
  context: VoteContext,
  findings: Findings,
): TableAccount {
  const { layout } = mapped.mapping;
  const votes = new (layout === 'wide' ? MarkedVotes : ListedVotes)(mapped, context).readAll();
  if (!countsEveryRow(meta, 'num_votes', mapped))
    setOtherRowsAside(mapped, votes, context, findings);
  mapped.applyFilters(findings);
  checkRows(mapped, votes, context.names, findings);
  checkRowTotals(mapped, votes, context.names.projects, findings);
  checkFinished(mapped, findings);
  warnOfReading(mapped, context.ballotType, findings);
  return ballots.addTable(table, votes);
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

/** The cross-checks of a `.pb` file know places as line numbers, so each place gets a number. */
function electionOf(
  meta: Meta,
  projects: readonly ListedProject[],
  projectsTable: MappedTable,
  ballots: Ballots,
  options: ApplyOptions,
): Election {
  const places: Place[] = [];
  const lineOf = (place: Place): number => places.push(place) - 1;
  const metaRows = new Map(
    [...meta].map(([key, { text, place }]) => [key, { value: text, line: lineOf(place) }]),
  );
  const rows = projects.map(({ id, cost, name, withdrawn, attributes, row }) => ({
    ...{ id, cost, name, withdrawn, attributes },
    line: lineOf(projectsTable.placeOf(row)),
  }));
  const lines = new Int32Array(ballots.voters.count);
  for (let voter = 0; voter < lines.length; voter++) lines[voter] = places.length + voter;
  const origin = (line: number): Place =>
    places[line] ?? ballots.voters.placeOf(line - places.length);
  return assembleElection(
    { meta: metaRows, projects: rows, votes: ballots.finish(lines) },
    { ...options, origin, decimalMark: '.' },
  );
}
