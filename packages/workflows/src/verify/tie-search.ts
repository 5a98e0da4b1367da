import type { Procedure } from '@pb/choices/internal';
import { Fraction, type Outcome, type PaidRound, type Tie } from '@pb/model';
import { phaseOf } from '@pb/model/internal';
import type { Completed } from '../count/result.js';

/** A project and one that must come after it. */
export type Precedence = readonly [string, string];

const MOST_RECOUNTS = 500;

/** Every tie on which an outcome rests. */
export function tiesBehind(outcome: Completed): Tie[] {
  const { add1, comparison } = outcome;
  return [...(add1?.otherTies ?? []), ...outcome.ties, ...(comparison?.runnerUp.ties ?? [])];
}

/**
 * Without the ties whose projects all won, one after the other, by most votes or at one ρ. Their
 * supporters could pay for all of them at once, so their order changes nothing.
 */
function tiesThatMatter(outcome: Completed, { rule }: Procedure): Tie[] {
  const { add1, comparison } = outcome;
  const inRounds = ({ ties, rounds }: Outcome<PaidRound>): Tie[] =>
    ties.filter(({ chosen, projects }) => {
      const run = rounds
        .slice(rounds.findIndex(({ project }) => project === chosen))
        .slice(0, projects.length);
      const isAlike = ({ project, phase, rho }: PaidRound): boolean =>
        projects.includes(project) &&
        phase === run[0].phase &&
        phaseOf(phase, rule.descriptor.phases).tiesCommute === true &&
        (phaseOf(phase, rule.descriptor.phases).isUnpaid ??
          (rho instanceof Fraction && rho.equals(run[0].rho as Fraction)));
      return run.length < projects.length || !run.every(isAlike);
    });
  return [
    ...(add1?.otherTies ?? []),
    ...inRounds(outcome),
    ...(comparison ? inRounds(comparison.runnerUp) : []),
  ];
}

/**
 * Looks for an order of the projects that, as the tie-break, gives a wanted outcome. Any other
 * order either settles all ties of a count alike, and so has the same outcome, or parts from it at
 * a first tie. So branching on that tie and its winner reaches every outcome.
 *
 * @param preferred All project ids, in the order to try first.
 * @param given Precedences that every order keeps.
 * @returns `exhausted` tells whether every way was tried.
 */
export async function searchTies<Result extends Outcome>(
  procedure: Procedure,
  preferred: readonly string[],
  recount: (order: readonly string[]) => Promise<Result>,
  isWanted: (outcome: Outcome) => boolean,
  mostRecounts = MOST_RECOUNTS,
  given: readonly Precedence[] = [],
): Promise<{ outcome?: Result; exhausted: boolean }> {
  let recounts = 0;
  let exhausted = true;

  async function visit(precedences: readonly Precedence[]): Promise<Result | undefined> {
    const order = orderUnder(preferred, precedences);
    if (order === undefined) return undefined;
    exhausted = ++recounts <= mostRecounts;
    if (!exhausted) return undefined;
    const outcome = await recount(order);
    if (isWanted(outcome)) return outcome;
    const settled = [...precedences];
    for (const { chosen, projects } of tiesThatMatter(outcome, procedure)) {
      const first = (winner: string): Precedence[] =>
        projects.filter((other) => other !== winner).map((other) => [winner, other]);
      for (const other of projects.slice(1)) {
        const found = await visit([...settled, ...first(other)]);
        if (found || !exhausted) return found;
      }
      settled.push(...first(chosen));
    }
    return undefined;
  }

  const outcome = await visit(given);
  return { outcome, exhausted: exhausted && !procedure.traits.choosesSets };
}

/** An order near the preferred one that keeps the precedences, or undefined if they form a cycle. */
export function orderUnder(
  preferred: readonly string[],
  precedences: readonly Precedence[],
): string[] | undefined {
  const earlier = new Map(preferred.map((id): [string, string[]] => [id, []]));
  for (const [before, after] of precedences) earlier.get(after)?.push(before);
  const order = new Set<string>();
  const entered = new Set<string>();
  const place = (id: string): boolean => {
    if (entered.has(id)) return order.has(id);
    entered.add(id);
    if (!earlier.get(id)?.every(place)) return false;
    order.add(id);
    return true;
  };
  return preferred.every(place) ? [...order] : undefined;
}
