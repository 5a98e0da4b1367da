// The columns that would be votes together or not at all.
import { numbersIn } from '../../cells/words.js';
import { groupBy } from '../../group-by.js';
import { isOwnChoice } from '../plain.js';
import type { Candidate } from './vote-columns.js';

/** One column, or a column for each choice. */
export type Question = readonly Candidate[];

/** So many columns side by side, with one project each, are choices whatever their headers. */
const FEWEST_UNNUMBERED = 3;

const holdsOne = ({ rows, isAmbiguous }: Candidate): boolean =>
  isAmbiguous || 3 * rows.filter(({ length }) => length > 1).length < rows.length;

/** What the headers of choices share, as `Choice 1` and `2nd choice (optional)` do. */
function stemOf({ column }: Candidate): string | undefined {
  if (numbersIn(column.words).length === 0 || column.header.endsWith('?')) return undefined;
  return column.header
    .replace(/\(.*\)|\d+\S{0,3}|\b[IVX]+\b/g, '')
    .replace(/\P{L}+/gu, '')
    .toLowerCase();
}

export function questionsOf(candidates: readonly Candidate[], hasHeader: boolean): Question[] {
  const read = candidates.filter(({ isRead }) => isRead);
  // A choice that nobody made, or that has faults, is known by the header that it shares with others.
  const hinted = new Set(candidates.filter(({ hint }) => hint > 0).map(stemOf));
  const kindOf = (own: Candidate): string | undefined =>
    stemOf(own) !== undefined && hinted.has(stemOf(own)) ? '+' : stemOf(own);
  const numbered = [...groupBy(candidates, kindOf)]
    .filter(([stem, own]) => stem !== undefined && (own.length > 1 || isOwnChoice(own[0].column)))
    .map(([, own]) => own)
    .filter((own) => own.some((one) => isOwnChoice(one.column) || (one.isRead && holdsOne(one))));
  const single = candidates.filter(
    (own) => (own.isRead || own.isClaimed) && !numbered.some((some) => some.includes(own)),
  );
  const runs: Candidate[][] = [];
  for (const own of single.filter((one) => one.hint >= 0 && holdsOne(one) && !one.isRowTotal)) {
    const run = runs.at(-1);
    if (own.column.countsUp && own.namedCells === 0) continue;
    if (run?.at(-1)?.column.at === own.column.at - 1 && run[0].isClear === own.isClear)
      run.push(own);
    else runs.push([own]);
  }
  return [
    ...(hasHeader || read.length < 2 ? [] : [read]),
    ...numbered,
    ...runs.filter(({ length }) => length >= FEWEST_UNNUMBERED),
    ...single.map((own) => [own]),
  ];
}

/** Ballots may have a question for each district or size, but two on the same projects ask different things. */
export function areApart(a: Question, b: Question): boolean {
  const named = (question: Question): number[] =>
    question.flatMap(({ rows, isAmbiguous }) => (isAmbiguous ? [] : rows.flat()));
  const own = new Set(named(a));
  return !a.some((one) => b.includes(one)) && !named(b).some((project) => own.has(project));
}
