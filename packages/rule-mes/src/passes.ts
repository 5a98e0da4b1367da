// The inner loops of a count. Each is a small function over one chunk of a project's supporters,
// and has a form without levels for approval ballots. Arithmetic stands in for branches, which the
// processor would mispredict: a comparison is 0 or 1, and x + |x| is twice the positive part of x.

/** What a pass finds: the money of those who fall short, and the levels of those who do not. */
export type Found = Float64Array;
export const SHORT_MONEY = 0;
export const FULL_LEVELS = 1;

export function weighAlike(
  groups: Int32Array,
  from: number,
  to: number,
  balances: Float64Array,
  weights: Int32Array,
  price: number,
  refund: number,
  found: Found,
): void {
  let shortMoney = 0;
  let fullVoters = 0;
  for (let k = from; k < to; k++) {
    const group = groups[k];
    const balance = balances[group] + refund;
    const voters = weights[group];
    const inFull = voters & -(((balance >= price) as unknown as number) | 0);
    fullVoters = (fullVoters + inFull) | 0;
    shortMoney += (voters - inFull) * (balance + Math.abs(balance));
  }
  found[SHORT_MONEY] += shortMoney / 2;
  found[FULL_LEVELS] += fullVoters;
}

export function weighByLevel(
  groups: Int32Array,
  from: number,
  to: number,
  levels: Float64Array,
  balances: Float64Array,
  weights: Int32Array,
  price: number,
  refund: number,
  found: Found,
): void {
  let shortMoney = 0;
  let fullLevels = 0;
  for (let k = from; k < to; k++) {
    const group = groups[k];
    const level = levels[k];
    const balance = balances[group] + level * refund;
    const voters = weights[group];
    const inFull = voters & -(((balance >= level * price) as unknown as number) | 0);
    fullLevels += inFull * level;
    shortMoney += (voters - inFull) * (balance + Math.abs(balance));
  }
  found[SHORT_MONEY] += shortMoney / 2;
  found[FULL_LEVELS] += fullLevels;
}

export function chargeAlike(
  groups: Int32Array,
  from: number,
  to: number,
  balances: Float64Array,
  price: number,
): void {
  for (let k = from; k < to; k++) balances[groups[k]] -= price;
}

export function chargeByLevel(
  groups: Int32Array,
  from: number,
  to: number,
  levels: Float64Array,
  balances: Float64Array,
  price: number,
): void {
  for (let k = from; k < to; k++) balances[groups[k]] -= levels[k] * price;
}
