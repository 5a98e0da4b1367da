// Who is who across the pots of a vote.
import type { Election } from '@pb/model';
import { noteIn } from '@pb/pabulib-io/internal';
import { setAsideIn } from '@pb/pabulib-io/kit';

/** The columns in which one person cannot differ from pot to pot. */
const TRAITS = ['age', 'sex'];
/** The part of the shared ids in which they may differ all the same, by slips of the pen. */
const SLIPS = 0.05;

/** The id of a blank ballot of which only the number is known. */
const NAMELESS = /^blank-+\d+$/;

/** Calls back with each voter who has an id. */
export function forEachPerson(
  { voters }: Election,
  visit: (id: string, voter: number) => void,
): void {
  for (let voter = 0; voter < voters.count; voter++) {
    const id = voters.id(voter);
    if (!NAMELESS.test(id)) visit(id, voter);
  }
}

/** Whether the voter gives points to a project, or to one of some. */
export function hasMark({ ballots }: Election, voter: number, among?: readonly boolean[]): boolean {
  const { offsets, projects, pointCodes, pointValues } = ballots;
  for (let entry = offsets[voter]; entry < offsets[voter + 1]; entry++)
    if (
      (!among || among[projects[entry]]) &&
      (!pointCodes || pointValues[pointCodes[entry]].sign > 0)
    )
      return true;
  return false;
}

function numbersItsOwnBallots(election: Election): boolean {
  const cast = Object.values(setAsideIn(election)).reduce((a, b) => a + b, election.voters.count);
  let isSo = true;
  forEachPerson(election, (id) => (isSo &&= Number(id) <= cast));
  return isSo;
}

/**
 * Whether an id means the same person in every pot. An import knows. Other files do not if two of them
 * number their own ballots, as published ones do, or if equal ids differ in age or sex.
 */
export function shareIds(elections: readonly Election[]): boolean {
  if (elections.length === 1) return true;
  const notes = elections.map((election) => noteIn(election, 'part_of_vote'));
  if (notes.every((note) => note && note.id === notes[0]?.id)) return notes[0]?.sharesIds === true;
  if (notes.some((note) => note?.sharesIds === false)) return false;
  if (elections.filter(numbersItsOwnBallots).length > 1) return false;
  return TRAITS.every((trait) => {
    const seen = new Map<string, string>();
    let [shared, differing] = [0, 0];
    for (const election of elections.filter(({ voters }) => voters.columns.includes(trait))) {
      forEachPerson(election, (id, voter) => {
        const [own, earlier] = [election.voters.attribute(voter, trait).trim(), seen.get(id)];
        if (own === '') return;
        if (earlier === undefined) return void seen.set(id, own);
        shared++;
        if (earlier !== own) differing++;
      });
    }
    return differing <= SLIPS * shared;
  });
}

/** The ballots without a mark in any pot. They are in no file, unless a regulation has made them voters. */
export function whollyBlankIn(elections: readonly Election[]): number {
  const notes = elections.flatMap((election) => noteIn(election, 'part_of_vote') ?? []);
  return Math.max(0, ...notes.map(({ blank }) => blank));
}

/** @param funded For each pot, whether each of its projects gets money. */
export function countPeople(
  elections: readonly Election[],
  funded: readonly (readonly boolean[])[],
): { people: number; peopleServed: number } {
  const [people, served] = [new Set<string>(), new Set<string>()];
  elections.forEach((election, k) =>
    forEachPerson(election, (id, voter) => {
      people.add(id);
      if (hasMark(election, voter, funded[k])) served.add(id);
    }),
  );
  return { people: people.size + whollyBlankIn(elections), peopleServed: served.size };
}
