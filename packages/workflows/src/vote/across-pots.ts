// The rules for ballots that span pots: which parts of a ballot count, and who a pot's voters are.
import { ballotRulesIn, type Terms, termsOf } from '@pb/choices/internal';
import { inputError, optionError, type Phrase, phrase } from '@pb/language';
import type { Election } from '@pb/model';
import { quote, withVoters } from '@pb/model/kit';
import type { SetAsideReason } from '@pb/pabulib-io';
import {
  districtKey,
  faultyVotersOf,
  noteIn,
  potKey,
  type PotVoters,
  withBlankBallots,
  withNotes,
  withSetAside,
  withTallies,
} from '@pb/pabulib-io/internal';
import { setAsideIn, withValidBallots } from '@pb/pabulib-io/kit';
import { withCountedBallots } from '../count/as-counted.js';
import { forEachPerson, hasMark, shareIds, whollyBlankIn } from './people.js';
import type { SettledPot } from './pot-settings.js';

/** One pot's part of all ballots. */
interface Part extends SettledPot {
  readonly terms: Terms;
  /** Those with a mark in it that is in order by its own rules. */
  readonly marked: ReadonlySet<string>;
  /** Those whose part was set aside by its own rules. */
  readonly faulty: ReadonlySet<string>;
  /** Those whose part is set aside here. */
  readonly reasons: Map<string, SetAsideReason>;
  /** Where a column says who its voters are. */
  assigned?: { readonly column: string; readonly people: ReadonlySet<string> };
}

/** Empty if a pot's settings have no rule that spans pots. */
export function rulesAcrossPots({
  potVoters,
  oneDistrict,
  requiredPart,
  faultyPart,
}: Terms): string {
  const voters = potVoters && [potVoters.kind, potVoters.column ?? []].flat().join(':');
  return [
    voters,
    oneDistrict && 'one-district',
    requiredPart && 'required',
    faultyPart === 'voids-ballot' && faultyPart,
  ]
    .filter(Boolean)
    .join();
}

/** To apply the same rules again changes nothing, so ballots that are published apart still verify. */
export function withRulesAcrossPots(
  pots: readonly SettledPot[],
  onWarning?: (warning: Phrase) => void,
): readonly SettledPot[] {
  const wanted = pots.map(({ settings }) => rulesAcrossPots(termsOf(settings)));
  if (wanted.every((rules) => rules === '')) return pots;
  const applied = pots.map(({ election }) => noteIn(election, 'pot_rules_applied')?.rules);
  if (applied.every((rules, k) => rules === wanted[k])) return pots;
  if (applied.some((rules) => rules !== undefined))
    throw optionError(phrase('pots.otherRulesApplied'));
  if (wanted.some((rules) => rules !== '' && rules !== 'marked')) {
    requireAllPots(pots);
    if (!shareIds(pots.map(({ election }) => election))) throw inputError(phrase('pots.needsIds'));
  }
  const parts = pots.map(partOf);
  assignByColumns(parts);
  allowOneDistrict(parts);
  voidBallots(parts);
  const people = new Set<string>();
  for (const { election, reasons } of parts)
    forEachPerson(election, (id) => reasons.has(id) || people.add(id));
  const hasRequired = parts.some(({ terms }) => terms.requiredPart);
  const blank = hasRequired ? 0 : whollyBlankIn(pots.map(({ election }) => election));
  const affected = [...new Set(parts.flatMap(({ reasons }) => [...reasons.keys()]))];
  const voided = affected.filter((id) => !people.has(id)).length;
  if (affected.length > 0)
    onWarning?.(phrase('pots.setAside', { people: affected.length, voided }));
  const [largest] = parts
    .filter(({ terms }) => terms.oneDistrict)
    .sort((a, b) => b.marked.size - a.marked.size);
  if (
    largest &&
    2 * [...largest.reasons.values()].filter((reason) => reason === 'several-districts').length >
      largest.marked.size
  )
    onWarning?.(phrase('pots.mostInTwo', { pot: quote(largest.name) }));
  return parts.map((part, k) => ({
    ...pots[k],
    election: electionOf(part, people, blank, wanted[k]),
  }));
}

/** Refuses some of the files of an import, where it takes them all. */
export function requireAllPots(pots: readonly SettledPot[]): void {
  const notes = pots.flatMap(({ election }) => noteIn(election, 'part_of_vote') ?? []);
  for (const { id, pots: all } of notes) {
    const given = notes.filter((note) => note.id === id).length;
    if (given < all) throw inputError(phrase('pots.missing', { given, all }));
  }
}

function partOf(pot: SettledPot): Part {
  const terms = termsOf(pot.settings);
  const valid = withValidBallots(pot.election, ballotRulesIn(terms));
  const faulty = new Set(faultyVotersOf(valid));
  const aside = setAsideIn(valid);
  if (
    terms.faultyPart === 'voids-ballot' &&
    faulty.size === 0 &&
    (aside['beyond-limits'] ?? aside['repeated-project'])
  )
    throw inputError(phrase('pots.faultsGone', { pot: quote(pot.name) }));
  const election = withCountedBallots(valid, terms);
  const marked = new Set<string>();
  forEachPerson(election, (id, voter) => hasMark(election, voter) && marked.add(id));
  return { ...pot, election, terms, marked, faulty, reasons: new Map() };
}

/** A row with a weight stands for several voters, whose ids end in their numbers. */
const isFaulty = ({ faulty }: Part, id: string): boolean =>
  faulty.size > 0 && (faulty.has(id) || faulty.has(id.replace(/ \(copy \d+\)$/, '')));

const counts = ({ marked, reasons }: Part, id: string): boolean =>
  marked.has(id) && !reasons.has(id);

/** A pot that the column names for nobody, as it does not the whole town, is that of all voters. */
function assignByColumns(parts: readonly Part[]): void {
  for (const column of new Set(parts.flatMap(({ terms }) => terms.potVoters?.column ?? []))) {
    const places = new Map<string, string>();
    let found: string | undefined;
    for (const { election } of parts) {
      const name = election.voters.columns.find(
        (own) => own.toLowerCase() === column.toLowerCase(),
      );
      if (name === undefined) continue;
      found = name;
      forEachPerson(election, (id, voter) => {
        if (!places.get(id)) places.set(id, election.voters.attribute(voter, name).trim());
      });
    }
    const byKey = new Map<string, string[]>();
    const keys = new Map([...new Set(places.values())].map((text) => [text, potKey(text)]));
    for (const [id, text] of places) {
      const key = keys.get(text) ?? '';
      (byKey.get(key) ?? byKey.set(key, []).get(key))?.push(id);
    }
    const own = parts.filter(({ terms }) => terms.potVoters?.column === column);
    for (const part of own) {
      const names = new Set([potKey(part.name), districtKey(part.name)]);
      const people = new Set([...names].flatMap((key) => byKey.get(key) ?? []));
      if (found === undefined || people.size === 0) continue;
      part.assigned = { column: found, people };
      for (const id of part.marked) if (!people.has(id)) part.reasons.set(id, 'other-pot');
    }
    if (!own.some(({ assigned }) => assigned))
      throw optionError(phrase('pots.columnNamesNone', { column: quote(column) }));
  }
}

function allowOneDistrict(parts: readonly Part[]): void {
  const own = parts.filter(({ terms }) => terms.oneDistrict);
  const [districts, several] = [new Map<string, string>(), new Set<string>()];
  for (const { name, marked, faulty } of own) {
    const district = districtKey(name);
    for (const id of [...marked, ...faulty]) {
      if ((districts.get(id) ?? district) !== district) several.add(id);
      districts.set(id, district);
    }
  }
  for (const part of own)
    for (const id of several) if (counts(part, id)) part.reasons.set(id, 'several-districts');
}

/** Sets aside all parts of a ballot that has a faulty one, or lacks a required one. */
function voidBallots(parts: readonly Part[]): void {
  const strict = parts.filter(({ terms }) => terms.faultyPart === 'voids-ballot');
  const required = parts.filter(({ terms }) => terms.requiredPart);
  // Of the districts among which a voter has only one, any will do.
  const districts = required.filter(
    ({ terms, assigned }) => terms.oneDistrict === true || assigned,
  );
  const needs = [
    ...required.filter((part) => !districts.includes(part)).map((part) => [part]),
    districts,
  ].filter(({ length }) => length > 0);
  const voided = new Map<string, SetAsideReason>();
  for (const { election } of parts) {
    forEachPerson(election, (id) => {
      if (strict.some((part) => part.reasons.has(id) || isFaulty(part, id)))
        voided.set(id, 'faulty-part');
      else if (needs.some((need) => !need.some((part) => counts(part, id))))
        voided.set(id, 'missing-part');
    });
  }
  for (const { election, reasons } of parts)
    forEachPerson(election, (id) => {
      const reason = voided.get(id);
      if (reason && !reasons.has(id)) reasons.set(id, reason);
    });
}

/**
 * @param people All who have a part that counts.
 * @param blank The valid ballots without a mark in any pot.
 */
function electionOf(
  part: Part,
  people: ReadonlySet<string>,
  blank: number,
  rules: string,
): Election {
  const { election, terms, reasons, marked, assigned } = part;
  const kind = terms.potVoters?.kind;
  const voters: PotVoters = assigned
    ? 'column'
    : kind === 'all' || kind === 'column'
      ? 'all'
      : 'marked';
  const ids = Array.from({ length: election.voters.count }, (_, voter) =>
    election.voters.id(voter),
  );
  // A pot in which nobody has a mark keeps its blank ballots, since a count needs voters.
  const isVoter = (id: string): boolean =>
    assigned ? assigned.people.has(id) : kind !== 'marked' || marked.size === 0 || marked.has(id);
  const kept = [...ids.keys()].filter((voter) => !reasons.has(ids[voter]) && isVoter(ids[voter]));
  const present = new Set(ids);
  const absent =
    voters === 'marked'
      ? []
      : [...(assigned?.people ?? people)].filter(
          (id) => people.has(id) && !present.has(id) && !isFaulty(part, id),
        );
  const note = noteIn(election, 'part_of_vote');
  const nameless =
    voters === 'all'
      ? blank
      : Math.min(blank, (assigned && note?.blankHere?.[assigned.column]) ?? 0);
  if (kept.length + absent.length + nameless === 0)
    throw inputError(phrase('pots.allSetAside', { pot: quote(part.name) }));
  const own = withBlankBallots(withTallies(withVoters(election, kept)), absent.length + nameless);
  return withNotes(
    withSetAside(
      own,
      [...reasons.values()].map((reason) => [reason, 1]),
    ),
    {
      pot_rules_applied: { rules, voters },
      part_of_vote: note && { ...note, blank },
    },
  );
}
