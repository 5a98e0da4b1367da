// What a mapping lacks, or has too often.
import { type Phrase, phrase } from '@pb/language';
import type { BallotType } from '@pb/model';
import { quote, statesPoints } from '@pb/model/kit';
import type { Role } from '../../mapping/mapping.js';
import type { Findings } from '../findings.js';
import type { MappedTable } from '../mapped-table.js';
import type { ListedProject } from '../projects.js';

/** Reports the roles that the table needs and lacks, or has too often. False if there are any. */
export function checkRoles(
  mapped: MappedTable,
  ballotType: BallotType,
  findings: Findings,
): boolean {
  const { kind, layout } = mapped.mapping;
  const faults: Phrase[] = [];
  const count = (...roles: Role[]): number => mapped.with(...roles).length;
  function needs(what: Phrase, ...roles: Role[]): void {
    if (count(...roles) === 0) faults.push(phrase('table.nameTheColumn', { what, role: roles[0] }));
  }
  function takes(most: number, ...roles: Role[]): void {
    if (count(...roles) <= most) return;
    const names = mapped.with(...roles).map((at) => quote(mapped.table.nameOf(at)));
    const where = kind === 'ballots' ? phrase('table.inLayout', { layout, ballotType }) : '';
    faults.push(
      phrase('table.tooManyColumns', {
        isNone: most === 0,
        roles: { any: roles },
        where,
        names: names.slice(0, 5).join(', '),
        areSeveral: names.length > 1,
      }),
    );
  }
  if (kind === 'projects') {
    needs(phrase('table.noCostColumn'), 'cost');
    needs(phrase('table.noIdColumn'), 'id', 'title');
    for (const role of ['id', 'cost', 'winner', 'on-ballot'] as const) takes(1, role);
  } else {
    const hasPoints = statesPoints(ballotType);
    takes(1, 'voter', 'secret-voter', 'ballot-number');
    takes(layout === 'long' ? 0 : 1, 'count');
    if (layout === 'wide') {
      needs(phrase('table.noProjectColumns'), 'project');
      takes(0, 'vote', 'points', 'rank', 'mark');
    } else {
      needs(phrase('table.noVoteColumn'), 'vote');
      if (hasPoints) needs(phrase('table.needsPoints', { ballotType }), 'points');
      takes(0, 'project');
      takes(
        hasPoints ? (layout === 'list' && count('points') === count('vote') ? Infinity : 1) : 0,
        'points',
      );
      takes(layout === 'long' && ballotType === 'ordinal' ? 1 : 0, 'rank');
      takes(layout === 'long' ? 1 : 0, 'mark');
    }
    if (layout === 'long') {
      takes(1, 'vote');
      needs(phrase('table.needsVoter'), 'voter', 'secret-voter', 'ballot-number');
      if (ballotType === 'ordinal') needs(phrase('table.needsRank'), 'rank');
    }
    const ranks = mapped.with('vote').map((at) => mapped.columns[at].rank);
    if (
      ballotType === 'ordinal' &&
      ranks.length > 1 &&
      (ranks.includes(undefined) || new Set(ranks).size < ranks.length)
    )
      faults.push(phrase('table.ranksUnknown'));
  }
  for (const fault of faults) findings.error('column', fault, mapped.placeOf());
  return faults.length === 0;
}

/** In the wide layout each project needs one column, in one table at least. False if the votes cannot be read. */
export function checkProjectColumns(
  tables: readonly MappedTable[],
  projects: readonly ListedProject[],
  projectsTable: MappedTable,
  findings: Findings,
): boolean {
  const ids = new Set(projects.map(({ id }) => id));
  const wide = tables.filter(({ mapping }) => mapping.layout === 'wide');
  let isSound = true;
  const covered = wide.map((mapped) => {
    const seen = new Map<string, number>();
    for (const column of mapped.with('project')) {
      const [{ project = '' }, name] = [mapped.columns[column], quote(mapped.table.nameOf(column))];
      const earlier = seen.get(project);
      seen.set(project, column);
      if (ids.has(project) && earlier === undefined) continue;
      isSound = false;
      const message =
        earlier === undefined
          ? phrase('table.columnUnknownProject', { name, project: quote(project) })
          : phrase('table.twoColumnsForProject', {
              column: quote(mapped.table.nameOf(earlier)),
              name,
              project: quote(project),
            });
      findings.error('column', message, mapped.placeOf());
    }
    return seen;
  });
  wide.forEach((mapped, k) => {
    for (const { id, row, withdrawn } of projects.filter(
      (project) => !covered[k].has(project.id),
    )) {
      const message = phrase('table.noColumnForProject', { id: quote(id) });
      const isElsewhere = wide.length < tables.length || covered.some((own) => own.has(id));
      if (withdrawn || isElsewhere) findings.warn('column', message, mapped.placeOf(), 'missing');
      else
        findings.error(
          'column',
          phrase('table.giveColumn', { message, id, row: projectsTable.referenceTo(row) }),
          mapped.placeOf(),
        );
    }
  });
  return isSound;
}
