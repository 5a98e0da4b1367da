// The inner loops of the ledger, each over one chunk of its roll of supporters.
import type { Profile, Supporters } from '@pb/model/kit';

/** Where `addUpBalances` puts two more sums, after one for each project. */
export const LEVELS = 0;
export const HOLDERS = 1;

/**
 * Swaps those who fall short at a price to the roll's place `firstEnd` and on, and gives the new end.
 *
 * @param isShort Decides where doubles cannot.
 */
export function sortOutShort(
  roll: Int32Array,
  from: number,
  to: number,
  firstEnd: number,
  groups: Int32Array,
  levels: Float64Array | undefined,
  balances: Float64Array,
  price: number,
  drift: number,
  isShort: (k: number) => boolean,
): number {
  let end = firstEnd;
  for (let place = from; place < to; place++) {
    const k = roll[place];
    const surplus = balances[groups[k]] - (levels ? levels[k] * price : price);
    if (surplus > drift || !(surplus < -drift || isShort(k))) continue;
    roll[place] = roll[end];
    roll[end++] = k;
  }
  return end;
}

/**
 * Adds up the supporters' levels, the number of voters who are not empty, and for each project the
 * levels that those voters give it, which is how often its price is missing from their balances.
 *
 * @param addOne Takes over a supporter of whom doubles cannot tell whether they are empty.
 */
export function addUpBalances(
  roll: Int32Array,
  from: number,
  to: number,
  { groups, levelCodes: codes }: Supporters,
  { weights, offsets, projects, levelCodes, supporters }: Profile,
  levels: Float64Array,
  balances: Float64Array,
  drift: number,
  sums: Float64Array,
  addOne: (k: number) => void,
): void {
  const extra = supporters.length;
  const isGraded = levels.length > 1;
  for (let place = from; place < to; place++) {
    const k = roll[place];
    const group = groups[k];
    const balance = balances[group];
    if (!(Math.abs(balance) > drift)) {
      addOne(k);
      continue;
    }
    const voters = weights[group];
    sums[extra + LEVELS] += voters * levels[isGraded ? codes[k] : 0];
    if (balance < 0) continue;
    sums[extra + HOLDERS] += voters;
    for (let entry = offsets[group], end = offsets[group + 1]; entry < end; entry++) {
      sums[projects[entry]] += voters * levels[isGraded ? levelCodes[entry] : 0];
    }
  }
}
