// AssemblyScript that takes the place of `src/kernel/passes.ts`, whose imports it has.
import { FloatProject } from './float-contest.js';

export function weighAlike(
  column: FloatProject,
  balances: Float64Array,
  price: f64,
  refund: f64,
  found: Float64Array,
): void {
  const base = changetype<usize>(balances);
  let group = changetype<usize>(column.groups);
  const toWeights = changetype<usize>(column.weights) - group;
  const end = group + 4 * column.groups.length;
  const prices = f64x2.splat(price);
  const refunds = f64x2.splat(refund);
  const zeros = f64x2.splat(0);
  let short = zeros;
  let full = zeros;
  for (; group + 4 < end; group += 8) {
    const first = v128.load64_zero(base + (load<u32>(group) << 3));
    const held = f64x2.add(v128.load64_lane(base + (load<u32>(group, 4) << 3), first, 1), refunds);
    const voters = f64x2.convert_low_i32x4_s(v128.load64_zero(group + toWeights));
    const inFull = v128.and(voters, f64x2.ge(held, prices));
    full = f64x2.add(full, inFull);
    short = f64x2.add(short, f64x2.mul(f64x2.pmax(zeros, held), v128.xor(voters, inFull)));
  }
  let even = f64x2.extract_lane(short, 0);
  let fullVoters = f64x2.extract_lane(full, 0) + f64x2.extract_lane(full, 1);
  if (group < end) {
    const held = load<f64>(base + (load<u32>(group) << 3)) + refund;
    const voters = <f64>load<i32>(group + toWeights);
    if (held >= price) fullVoters += voters;
    else if (held > 0) even += held * voters;
  }
  found[0] = even + f64x2.extract_lane(short, 1);
  found[1] = fullVoters;
}

export function chargeAlike(groups: Int32Array, balances: Float64Array, price: f64): void {
  const length = groups.length;
  let k = 0;
  for (; k + 3 < length; k += 4) {
    balances[groups[k]] -= price;
    balances[groups[k + 1]] -= price;
    balances[groups[k + 2]] -= price;
    balances[groups[k + 3]] -= price;
  }
  for (; k < length; k++) balances[groups[k]] -= price;
}
