import { quote } from '../errors.js';

const COMMON = [
  'utility',
  'tieBreak',
  'minScore',
  'minSupporters',
  'minVoterPart',
  'minSupportForCost',
  'caps',
  'exclusive',
  'onProgress',
  'signal',
];

/** Names that have had their warning, or need none: callers hand the options of one function on to another. */
const seen = new Set([
  'rule',
  'completion',
  'comparison',
  'increment',
  'add1Stop',
  'add1Start',
  'misfit',
  'start',
  'timeLimit',
]);

/** The fewest letters to add, drop or change. */
function distance(first: string, second: string): number {
  let row = [...Array(second.length + 1).keys()];
  for (const [i, letter] of [...first].entries()) {
    const above = row;
    row = [i + 1];
    for (let j = 0; j < second.length; j++)
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + Number(letter !== second[j])));
  }
  return row[second.length];
}

/**
 * Warns on the console, once, of an option that is nearly one of a function's. Any other is left alone.
 *
 * @param own Its options beyond those that every rule takes.
 */
export function warnOfMisspelt(options: object, own: readonly string[] = []): void {
  const known = [...own, ...COMMON];
  for (const name of own) seen.add(name);
  for (const key of Object.keys(options)) {
    if (known.includes(key) || seen.has(key)) continue;
    const bare = key.toLowerCase().replace(/[_-]/g, '');
    const most = 1 + Math.floor(bare.length / 5);
    const near = known
      .filter((name) => Math.abs(name.length - bare.length) <= most)
      .map((name) => ({ name, edits: distance(bare, name.toLowerCase()) }))
      .sort((a, b) => a.edits - b.edits)
      .find(({ edits }) => edits <= most);
    if (near === undefined) continue;
    seen.add(key);
    console.warn(
      `@pb: the option ${quote(key)} is unknown, and is ignored; did you mean ${quote(near.name)}?`,
    );
  }
}
