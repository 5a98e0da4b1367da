import { type Phrase, phrase } from '@pb/language';
import type { Attributes, Election } from '@pb/model';
import { quote, toAttributes, withVoters } from '@pb/model/kit';
import { withNotes } from '../history.js';
import { isPabulibKey } from '../submission/meta.js';
import { OWN_KEYS } from '../write/notes.js';

const PUBLIC_COLUMNS =
  /^(category|beneficiaries|target|selected|votes|score|neighborhood|subunit|district|description|public_id|latitude|longitude)$/;

const FREE_TEXT = ['comment', 'acknowledgments'];

export const isPublicColumn = (name: string): boolean => PUBLIC_COLUMNS.test(name);

/**
 * The election with nothing that points to a person. Voters get new ids and lose their columns. Ballots
 * are sorted by what they say, and only a ranking keeps the order in which its projects were named.
 * Free text in META and unknown columns of projects go too, since they may name anyone.
 *
 * @param needed Further columns of projects that stay.
 */
export function anonymous(
  election: Election,
  onWarning?: (warning: Phrase) => void,
  needed: readonly string[] = [],
): Election {
  const { ballots, ballotType, voters } = election;
  const { offsets, pointValues } = ballots;
  const [projects, pointCodes] = [ballots.projects.slice(), ballots.pointCodes?.slice()];
  for (let voter = 0; ballotType !== 'ordinal' && voter < voters.count; voter++) {
    const [from, to] = [offsets[voter], offsets[voter + 1]];
    projects.subarray(from, to).sort();
    for (let entry = from; pointCodes && entry < to; entry++)
      pointCodes[entry] =
        ballots.pointCodes?.[ballots.projects.indexOf(projects[entry], from)] ?? 0;
  }
  const order = Int32Array.from({ length: voters.count }, (_, voter) => voter).sort((a, b) => {
    let [x, y] = [offsets[a], offsets[b]];
    for (; x < offsets[a + 1] && y < offsets[b + 1]; x++, y++) {
      if (projects[x] !== projects[y]) return projects[x] - projects[y];
      if (pointCodes && pointCodes[x] !== pointCodes[y])
        return pointValues[pointCodes[x]].compare(pointValues[pointCodes[y]]);
    }
    return offsets[a + 1] - x - (offsets[b + 1] - y);
  });
  // Blank ballots come last, so that leaving them out leaves no gap in the ids.
  const blank = order.filter((voter) => offsets[voter] === offsets[voter + 1]).length;
  const sorted = withVoters({ ...election, ballots: { ...ballots, projects, pointCodes } }, [
    ...order.subarray(blank),
    ...order.subarray(0, blank),
  ]);

  const dropped = new Set<string>();
  const only = (attributes: Attributes, isPublic: (name: string) => boolean): Attributes =>
    toAttributes(
      Object.entries(attributes).filter(([name]) => isPublic(name) || !dropped.add(name)),
    );
  const result = {
    ...sorted,
    voters: {
      count: voters.count,
      columns: [],
      id: (voter: number) => String(voter + 1),
      attribute: () => '',
    },
    projects: election.projects.map((own) => ({
      ...own,
      attributes: only(own.attributes, (name) => isPublicColumn(name) || needed.includes(name)),
    })),
    meta: only(
      withNotes(election, { part_of_vote: undefined }).meta,
      (key) => !FREE_TEXT.includes(key) && (isPabulibKey(key) || OWN_KEYS.includes(key)),
    ),
  };
  const names = [...voters.columns, ...dropped].map(quote);
  if (names.length > 0) onWarning?.(phrase('publish.leftOut', { names }));
  return Object.freeze(result);
}
