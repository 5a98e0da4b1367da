// What a mapping lacks, or has too often.
import { type Phrase, phrase } from '@pb/language';
import type { BallotType } from '@pb/model';
import { quote, statesPoints } from '@pb/model/kit';
import { fitsPot } from '../../cells/pot-names.js';
import type { Role } from '../../mapping/mapping.js';
import type { Findings } from '../findings.js';
import type { MappedTable } from '../mapped-table.js';
import type { ListedProject } from '../projects.js';

/** Reports the roles that the table needs and lacks, or has too often. False if there are any. */
export function checkRoles(
  mapped: MappedTable,
  ballotType: BallotType,
  findings: Findings,
  hasPots = false,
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
  if (kind === 'budgets') {
    needs(phrase('table.noPotColumn'), 'pot');
    needs(phrase('table.noBudgetColumn'), 'budget');
  } else if (kind === 'projects') {
    if (hasPots && mapped.mapping.pot === undefined) needs(phrase('table.noPotColumn'), 'pot');
    needs(phrase('table.noCostColumn'), 'cost');
    needs(phrase('table.noIdColumn'), 'id', 'title');
    for (const role of ['id', 'cost', 'winner', 'on-ballot', 'budget'] as const) takes(1, role);
  } else {
    const hasPoints = statesPoints(ballotType);
    takes(1, 'voter', 'secret-voter', 'ballot-number');
    takes(layout === 'long' ? 0 : 1, 'count');
    if (layout === 'wide') {
      needs(phrase('table.noProjectColumns'), 'project');
      takes(0, 'vote', 'points', 'rank', 'mark');
    } else {
      needs(phrase('table.noVoteColumn'), 'vote');
      if (hasPoints && !mapped.mapping.pointsInCells)
        needs(phrase('table.needsPoints', { ballotType }), 'points');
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
      // Each pot has its own ranking, which is checked as it is read.
      !hasPots &&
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
  findings: Findings,
): boolean {
  const wide = tables.filter(({ mapping }) => mapping.layout === 'wide');
  let isSound = true;
  const covered = wide.map((mapped) => {
    const seen = new Map<number, number>();
    for (const [column, place] of mapped.projectsOfColumns(projects)) {
      const [{ project = '' }, name] = [mapped.columns[column], quote(mapped.table.nameOf(column))];
      const earlier = place < 0 ? undefined : seen.get(place);
      seen.set(place, column);
      if (place >= 0 && earlier === undefined) continue;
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
    const { pot: own } = mapped.mapping;
    for (const [place, { id, source, row, withdrawn, pot }] of projects.entries()) {
      if (covered[k].has(place) || (own !== undefined && !fitsPot(own, pot ?? own))) continue;
      const message = phrase('table.noColumnForProject', { id: quote(id) });
      const isElsewhere = wide.length < tables.length || covered.some((other) => other.has(place));
      if (withdrawn || isElsewhere) findings.warn('column', message, mapped.placeOf(), 'missing');
      else
        findings.error(
          'column',
          phrase('table.giveColumn', { message, id, row: source.referenceTo(row) }),
          mapped.placeOf(),
        );
    }
  });
  return isSound;
}
