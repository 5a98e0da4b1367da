import type { Outcome, Tie } from '@pb/model';
import type { EqualSharesOutcome } from '@pb/rule-mes';

/** A project and one that must come after it. */
type Precedence = readonly [string, string];

const MOST_RECOUNTS = 500;

/** Every tie on which an outcome rests. */
export function tiesBehind(outcome: Outcome): Tie[] {
  const { add1, comparison } = outcome as Partial<EqualSharesOutcome>;
  return [...(add1?.otherTies ?? []), ...outcome.ties, ...(comparison?.runnerUp.ties ?? [])];
}

/**
 * Looks for an order of the projects that, as the tie-break, gives a wanted outcome. Any other
 * order either settles all ties of a count alike, and so has the same outcome, or parts from it at
 * a first tie. So branching on that tie and its winner reaches every outcome.
 *
 * @param preferred All project ids, in the order to try first.
 * @returns `exhausted` tells whether every way was tried.
 */
export async function searchTies(
  preferred: readonly string[],
  recount: (order: readonly string[]) => Promise<Outcome>,
  isWanted: (outcome: Outcome) => boolean,
): Promise<{ outcome?: Outcome; exhausted: boolean }> {
  let recounts = 0;
  let exhausted = true;

  async function visit(precedences: readonly Precedence[]): Promise<Outcome | undefined> {
    const order = orderUnder(preferred, precedences);
    if (order === undefined) return undefined;
    exhausted = ++recounts <= MOST_RECOUNTS;
    if (!exhausted) return undefined;
    const outcome = await recount(order);
    if (isWanted(outcome)) return outcome;
    const settled = [...precedences];
    for (const { chosen, projects } of tiesBehind(outcome)) {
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

  return { outcome: await visit([]), exhausted };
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
