import { english, type Phrase, phrase } from '@pb/language';
import { type Election, Fraction, toFraction } from '@pb/model';
import type { Funding } from '@pb/model/internal';
import { type Profile, profileOf } from '@pb/model/kit';

/** One category or district. A project in several categories is split equally among them. */
export interface BreakdownRow {
  readonly name: string;
  /** For the row of projects that have none: its name, to be said in any language. */
  readonly phrase?: Phrase;
  /** Its part of all votes, where each voter has one vote and spreads it by their points. */
  readonly votes: Fraction;
  /** The money of the budget that is spent on it, for each outcome. */
  readonly spending: readonly Fraction[];
}

const NONE = phrase('breakdown.none');

/** Spending against votes by an attribute of the projects. Undefined if they all have the same. */
export function breakdown(
  election: Election,
  attribute: 'category' | 'district',
  outcomes: readonly (readonly Funding[])[],
): BreakdownRow[] | undefined {
  const namesOf = election.projects.map(({ attributes }) => {
    const value =
      attributes[attribute] ??
      (attribute === 'district' ? attributes.neighborhood : undefined) ??
      '';
    const names = (attribute === 'category' ? value.split(',') : [value])
      .map((name) => name.trim())
      .filter(Boolean);
    return names.length > 0 ? [...new Set(names)] : [''];
  });
  const names = [...new Set(namesOf.flat())];
  if (names.length < 2) return undefined;
  const votes = voteShares(profileOf(election, 'points'));
  return names
    .map((name) => {
      const members = [...namesOf.keys()].filter((project) => namesOf[project].includes(name));
      const total = (projects: number[], valueOf: (project: number) => Fraction): Fraction =>
        Fraction.sum(
          projects.map((project) =>
            valueOf(project).dividedBy(Fraction.of(namesOf[project].length)),
          ),
        );
      return {
        ...(name ? { name } : { name: english.render(NONE), phrase: NONE }),
        votes: total(members, (project) => votes[project]),
        spending: outcomes.map((funding) =>
          total(members, (c) => toFraction(funding[c].fromBudget)),
        ),
      };
    })
    .sort((a, b) => b.votes.compare(a.votes));
}

function voteShares({ offsets, levels, levelCodes, weights, supporters }: Profile): Fraction[] {
  const totals = new Array<bigint>(weights.length).fill(0n);
  for (let group = 0; group < weights.length; group++)
    for (let entry = offsets[group]; entry < offsets[group + 1]; entry++)
      totals[group] += levels[levelCodes[entry]];
  const voters = weights.reduce((sum, weight, group) => sum + (totals[group] > 0n ? weight : 0), 0);
  return supporters.map(({ groups, levelCodes: codes }) => {
    // By the total of their ballot and then by level: the number of supporters.
    const byTotal = new Map<bigint, number[]>();
    groups.forEach((group, k) => {
      let byLevel = byTotal.get(totals[group]);
      if (!byLevel) byTotal.set(totals[group], (byLevel = []));
      byLevel[codes[k]] = (byLevel[codes[k]] ?? 0) + weights[group];
    });
    return Fraction.sum(
      [...byTotal].map(([total, byLevel]) =>
        Fraction.of(
          byLevel.reduce((sum, count, code) => sum + BigInt(count) * levels[code], 0n),
          total * BigInt(voters),
        ),
      ),
    );
  });
}
