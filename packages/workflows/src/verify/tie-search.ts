import { Fraction, type Outcome, type PaidRound, type Tie } from '@pb/model';
import type { EqualSharesOutcome } from '@pb/rule-mes';

/** A project and one that must come after it. */
export type Precedence = readonly [string, string];

const MOST_RECOUNTS = 500;

/** These rules choose whole sets, and record only one rival in a tie. */
export const choosesSets = ({ rule }: Outcome): boolean =>
  ['gcr', 'pav', 'max-welfare'].includes(rule);

/** Every tie on which an outcome rests. */
export function tiesBehind(outcome: Outcome): Tie[] {
  const { add1, comparison } = outcome as Partial<EqualSharesOutcome>;
  return [...(add1?.otherTies ?? []), ...outcome.ties, ...(comparison?.runnerUp.ties ?? [])];
}

/**
 * Without the ties whose projects all won, one after the other, by most votes or at one ρ. Their
 * supporters could pay for all of them at once, so their order changes nothing.
 */
function tiesThatMatter(outcome: Outcome): Tie[] {
  const { add1, comparison } = outcome as Partial<EqualSharesOutcome>;
  const inRounds = ({ ties, rounds }: Outcome<PaidRound>): Tie[] =>
    ties.filter(({ chosen, projects }) => {
      const run = rounds
        .slice(rounds.findIndex(({ project }) => project === chosen))
        .slice(0, projects.length);
      const isAlike = ({ project, phase, rho }: PaidRound): boolean =>
        projects.includes(project) &&
        phase === run[0].phase &&
        (phase === 'greedy' ||
          (phase === 'equal-shares' &&
            rho instanceof Fraction &&
            rho.equals(run[0].rho as Fraction)));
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
export async function searchTies(
  preferred: readonly string[],
  recount: (order: readonly string[]) => Promise<Outcome>,
  isWanted: (outcome: Outcome) => boolean,
  mostRecounts = MOST_RECOUNTS,
  given: readonly Precedence[] = [],
): Promise<{ outcome?: Outcome; exhausted: boolean }> {
  let recounts = 0;
  let exhausted = true;
  let isOfSets = false;

  async function visit(precedences: readonly Precedence[]): Promise<Outcome | undefined> {
    const order = orderUnder(preferred, precedences);
    if (order === undefined) return undefined;
    exhausted = ++recounts <= mostRecounts;
    if (!exhausted) return undefined;
    const outcome = await recount(order);
    isOfSets = choosesSets(outcome);
    if (isWanted(outcome)) return outcome;
    const settled = [...precedences];
    for (const { chosen, projects } of tiesThatMatter(outcome)) {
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
  return { outcome, exhausted: exhausted && !isOfSets };
}

/** An order near the preferred one that keeps the precedences, or undefined if they form a cycle. */
function orderUnder(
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
