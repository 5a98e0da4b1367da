import type { Election, Place } from '@pb/model';
import type { ReadOptions } from '@pb/pabulib-io';
import { assembleElection, type ElectionParts } from '@pb/pabulib-io/kit';
import type { Meta } from './meta.js';
import type { ListedProject } from './projects.js';

export type Votes = Omit<ElectionParts['votes'], 'lines'>;

/** The cross-checks of a `.pb` file know places as line numbers, so each place gets a number. */
export function electionOf(
  meta: Meta,
  projects: readonly ListedProject[],
  votes: Votes,
  placeOfVoter: (voter: number) => Place,
  options: ReadOptions,
): Election {
  const places: Place[] = [];
  const lineOf = (place: Place): number => places.push(place) - 1;
  const metaRows = new Map(
    [...meta].map(([key, { text, place }]) => [key, { value: text, line: lineOf(place) }]),
  );
  const rows = projects.map(({ id, cost, name, withdrawn, attributes, source, row }) => ({
    ...{ id, cost, name, withdrawn, attributes },
    line: lineOf(source.placeOf(row)),
  }));
  const lines = new Int32Array(votes.voters.count);
  for (let voter = 0; voter < lines.length; voter++) lines[voter] = places.length + voter;
  const origin = (line: number): Place => places[line] ?? placeOfVoter(line - places.length);
  return assembleElection(
    { meta: metaRows, projects: rows, votes: { ...votes, lines } },
    {
      ...{ ...options, origin, decimalMark: '.' },
      // The control totals have been compared already, in any column.
      onWarning: (problem) => problem.code !== 'votes-column' && options.onWarning?.(problem),
    },
  );
}
