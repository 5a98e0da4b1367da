import { english } from '@pb/language';
import {
  type BallotEntry,
  ballotOf,
  type BallotType,
  createElection,
  type Election,
  InputError,
  type Money,
  type ProjectInput,
} from '@pb/model';
import { oneOf, quote, statesPoints, sumMoney } from '@pb/model/kit';
import { REQUIRED_KEYS } from './format.js';
import {
  faultsAllowedIn,
  noteIn,
  setAsideIn,
  type SetAsideReason,
  withFaultsAllowed,
  withNotes,
  withSetAside,
} from './history.js';
import { potKey, potNameIn } from './pot-name.js';

/** One of the elections to join. Its label sets its ids apart where they clash. */
export interface Part {
  readonly label: string;
  readonly election: Election;
}

export interface MergeOptions {
  /** Whether equal voter ids are the `same` person. Default: so if one import wrote the files, and otherwise `distinct`, with a warning if any are equal. */
  readonly voters?: 'same' | 'distinct';
  /**
   * Joins elections whose ballots differ in type. As `approval`, any points are one approval. As
   * `scoring`, points stay, an approval is one point, and a ranking has the points of its positions.
   */
  readonly ballotType?: 'approval' | 'scoring';
  readonly onWarning?: (message: string) => void;
}

interface Person {
  readonly entries: BallotEntry[];
  readonly attributes: Map<string, Set<string>>;
}

/** Keys that describe one district's ballots or count, and are not true of the whole. */
const LOCAL_KEY =
  /^(m(in|ax)_|budget_per_|former_selected$|regulation_sha256$|ballots_set_aside$|budget_received$|budget_passed_on$|weights_applied$|pot_rules_applied$|part_of_vote$|open_doubts$|rule$|description$|fully_funded$|count_settings$)/;

const COUNTING_KEYS = [
  'min_project_score_threshold',
  'budget_per_category',
  'budget_per_neighborhood',
];

/** Joins district elections into one for the whole city, as the paper's introduction proposes. */
export function mergeElections(parts: readonly Part[], options: MergeOptions = {}): Election {
  const isSame =
    oneOf('voters', options.voters ?? (shareIds(parts) ? 'same' : 'distinct'), [
      'same',
      'distinct',
    ]) === 'same';
  if (parts.length < 2) throw new InputError('it takes at least two elections to merge');
  if (new Set(parts.map(({ label }) => label)).size < parts.length)
    throw new InputError('each election needs a label of its own');
  requireAlike(parts, 'currency', ({ meta }) => meta.currency?.toUpperCase());
  const wanted =
    options.ballotType && oneOf('vote-type', options.ballotType, ['approval', 'scoring'] as const);
  if (!wanted)
    requireAlike(
      parts,
      'ballot type',
      ({ ballotType }) => (ballotType === 'choose-1' ? 'approval' : ballotType),
      '; --vote-type approval takes any points for one approval, and --vote-type scoring an approval for one point',
    );
  const local = COUNTING_KEYS.filter((key) => parts.some(({ election }) => election.meta[key]));
  if (local.length > 0)
    options.onWarning?.(
      `${local.join(', ')} of single files does not hold for the whole, and is kept only as "key (file)"`,
    );

  const projectIds = keptApart(parts, ({ projects }) => projects.map(({ id }) => id));
  const ownIds = ({ voters }: Election): string[] =>
    Array.from({ length: voters.count }, (_, i) => voters.id(i));
  const voterIds = isSame
    ? parts.map(({ election }) => ownIds(election))
    : keptApart(parts, ownIds);
  const ballotCount = parts.reduce((sum, { election }) => sum + election.voters.count, 0);
  const repeats = ballotCount - new Set(parts.flatMap(({ election }) => ownIds(election))).size;
  if (repeats > 0 && options.voters === undefined && !isSame) {
    options.onWarning?.(english.say('merge.sharedIds', { ballots: repeats }));
  }

  const people = peopleOf(parts, voterIds, projectIds);
  const ballotType = wanted ?? mergedType(parts, people.size < ballotCount);
  if (!wanted && ballotType === 'scoring' && parts[0].election.ballotType === 'ordinal') {
    options.onWarning?.(
      "one voter's rankings from several files cannot be put in one order, so all become scores with the same points",
    );
  }
  // A ranking's own column of points is not counted, and must not pass for that of the new ballots.
  const isRetyped = parts.some(({ election }) => election.ballotType !== ballotType);
  const merged = createElection({
    budget: sumMoney(parts.map(({ election }) => election.budget)).minus(passedAmong(parts)),
    ballotType,
    meta: Object.fromEntries(mergedMeta(parts)),
    projects: parts.flatMap(({ label, election }, part) =>
      election.projects.map((project, k): ProjectInput => {
        const district =
          project.attributes.district || election.meta.district || election.meta.subunit || label;
        return {
          ...project,
          id: projectIds[part][k],
          attributes: { ...project.attributes, district },
        };
      }),
    ),
    voters: [...people].map(([id, { entries, attributes }]) => ({
      id,
      ballot: statesPoints(ballotType)
        ? new Map(entries.map(({ project, points }) => [project, points]))
        : entries.filter(({ points }) => points.sign > 0).map(({ project }) => project),
      attributes: Object.fromEntries(
        [...attributes].map(([name, values]) => [
          name === 'points' && isRetyped ? 'points as filed' : name,
          [...values].filter(Boolean).join(' / '),
        ]),
      ),
    })),
  });
  const allowed = parts.flatMap(({ election }) => faultsAllowedIn(election));
  // Where ballots are joined, one that was set aside in a part may well count in the whole.
  const aside = parts.flatMap(({ election }) =>
    people.size < ballotCount ? [] : Object.entries(setAsideIn(election)),
  );
  const doubts = parts.flatMap(({ election }) => noteIn(election, 'open_doubts') ?? []);
  const open = [...new Map(doubts.map((doubt) => [JSON.stringify(doubt), doubt])).values()];
  const doubted = open.length > 0 ? withNotes(merged, { open_doubts: open }) : merged;
  return withSetAside(withFaultsAllowed(doubted, allowed), aside as [SetAsideReason, number][]);
}

/** Money that one of the parts has left to another stands in both their budgets. */
function passedAmong(parts: readonly Part[]): Money {
  const names = parts.flatMap(({ label, election }) =>
    [label, potNameIn(election.meta)].map(potKey),
  );
  const received = parts.flatMap(({ election }) => noteIn(election, 'budget_received') ?? []);
  return sumMoney(
    received.filter(({ pot }) => names.includes(potKey(pot))).map(({ amount }) => amount),
  );
}

/** Whether one import wrote all of them, from one list of voters. */
function shareIds(parts: readonly Part[]): boolean {
  const notes = parts.map(({ election }) => noteIn(election, 'part_of_vote'));
  return notes.every((note) => note?.sharesIds && note.id === notes[0]?.id);
}

function requireAlike(
  parts: readonly Part[],
  what: string,
  valueOf: (election: Election) => string | undefined,
  remedy = '',
): void {
  const [first, ...rest] = parts.filter(({ election }) => valueOf(election));
  const other = rest.find(({ election }) => valueOf(election) !== valueOf(first.election));
  if (other === undefined) return;
  const describe = ({ label, election }: Part): string =>
    `${label} has ${quote(valueOf(election))}`;
  throw new InputError(
    `the elections differ in ${what}: ${describe(first)}, but ${describe(other)}${remedy}`,
  );
}

/** Each part's ids, with `label:` before those that occur in several parts. */
function keptApart(parts: readonly Part[], idsOf: (election: Election) => string[]): string[][] {
  const lists = parts.map(({ election }) => idsOf(election));
  const uses = new Map<string, number>();
  for (const id of lists.flat()) uses.set(id, (uses.get(id) ?? 0) + 1);
  return lists.map((ids, part) =>
    ids.map((id) => {
      if (uses.get(id) === 1) return id;
      let renamed = `${parts[part].label.replaceAll(',', '_').trim()}:${id}`;
      while (uses.has(renamed)) renamed += '+';
      uses.set(renamed, 1);
      return renamed;
    }),
  );
}

function peopleOf(
  parts: readonly Part[],
  voterIds: string[][],
  projectIds: string[][],
): Map<string, Person> {
  const people = new Map<string, Person>();
  parts.forEach(({ election }, part) => {
    const renamed = new Map(election.projects.map(({ id }, k) => [id, projectIds[part][k]]));
    voterIds[part].forEach((id, voter) => {
      const person: Person = people.get(id) ?? { entries: [], attributes: new Map() };
      people.set(id, person);
      for (const { project, points } of ballotOf(election, voter))
        person.entries.push({ project: renamed.get(project) ?? project, points });
      for (const name of election.voters.columns) {
        person.attributes.set(
          name,
          (person.attributes.get(name) ?? new Set<string>()).add(
            election.voters.attribute(voter, name),
          ),
        );
      }
    });
  });
  return people;
}

function mergedType(parts: readonly Part[], hasJoinedBallots: boolean): BallotType {
  const [type, ...others] = new Set(parts.map(({ election }) => election.ballotType));
  if (others.length > 0 || (hasJoinedBallots && type === 'choose-1')) return 'approval';
  return hasJoinedBallots && type === 'ordinal' ? 'scoring' : type;
}

/** What all parts share keeps its key. The rest is kept as `key (label)`. */
function mergedMeta(parts: readonly Part[]): Map<string, string> {
  const meta = new Map([
    ['description', `Merged from ${parts.map(({ label }) => label).join(', ')}`],
    ['rule', 'unknown'],
  ]);
  for (const key of new Set(parts.flatMap(({ election }) => Object.keys(election.meta)))) {
    const holders = parts.filter(({ election }) => key in election.meta);
    const values = [...new Set(holders.map(({ election }) => election.meta[key]))];
    const isShared = values.length === 1 && holders.length === parts.length;
    if (!LOCAL_KEY.test(key) && (isShared || key === 'currency' || REQUIRED_KEYS.includes(key)))
      meta.set(key, values.join(' / '));
    else
      for (const { label, election } of holders) meta.set(`${key} (${label})`, election.meta[key]);
  }
  return meta;
}
