// Most of a count's time goes to these loops. WebAssembly gets them from `simd/passes.ts`, which
// takes two supporters at a time. So every other term goes to another sum here, and both forms
// give the same doubles. Arithmetic stands in for branches, which the processor would mispredict:
// a comparison is 0 or 1, and x + |x| is twice the positive part of x.
import { FloatProject } from './float-contest.js';

/** Writes the money of those who fall short at a price, and the number of the others. */
export function weighAlike(
  column: FloatProject,
  balances: Float64Array,
  price: f64,
  refund: f64,
  found: Float64Array,
): void {
  const groups = column.groups;
  const weights = column.weights;
  let shortMoney: f64 = 0;
  let otherMoney: f64 = 0;
  let fullVoters = 0;
  for (let k = 0, length = groups.length; k < length; k++) {
    const balance = balances[groups[k]] + refund;
    const voters = weights[k];
    const inFull = voters * +(balance >= price);
    fullVoters += inFull;
    const sum = shortMoney + (balance + Math.abs(balance)) * (voters - inFull);
    shortMoney = otherMoney;
    otherMoney = sum;
  }
  found[0] = (shortMoney + otherMoney) / 2;
  found[1] = fullVoters;
}

export function chargeAlike(groups: Int32Array, balances: Float64Array, price: f64): void {
  for (let k = 0, length = groups.length; k < length; k++) balances[groups[k]] -= price;
}
