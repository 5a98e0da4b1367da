import { type Phrase, phrase } from '@pb/language';
import { quote } from '@pb/model/kit';

const MOST_LISTED = 10;

/** Sums in doubles only tell which rows are totals. No vote is counted with them. */
export function isSameSum(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-9 * Math.abs(b);
}

/** As in `"3" has 12, not 14`, for each project whose totals differ. */
export function differencesOf(
  projects: readonly { readonly id: string }[],
  counted: ArrayLike<number>,
  stated: readonly number[],
): Phrase[] {
  return projects.flatMap(({ id }, k) =>
    Number.isNaN(stated[k]) || isSameSum(counted[k], stated[k])
      ? []
      : phrase('totals.ofProject', {
          id: quote(id),
          counted: String(+counted[k].toFixed(6)),
          stated: String(stated[k]),
        }),
  );
}

export const listed = (differences: readonly Phrase[]): (Phrase | string)[] => [
  ...differences.slice(0, MOST_LISTED),
  ...(differences.length > MOST_LISTED ? ['…'] : []),
];
