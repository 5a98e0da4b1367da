import { type Election, requireElection, voterIndex } from '../election/election.js';
import { OptionError, quote } from '../errors.js';
import { type Numeric, numericOption } from '../numbers/amounts.js';
import { FractionCodes } from '../numbers/fraction-codes.js';
import type { Fraction } from '../numbers/fraction.js';
import type { Balances } from './rule.js';

/** The distinct amounts that voters hold, and for each voter the position of theirs. */
export interface CodedBalances {
  readonly amounts: readonly Fraction[];
  readonly kinds: Int32Array;
}

export function codeBalances(election: Election, balances: Balances): CodedBalances {
  requireElection(election);
  const { voters } = election;
  const codes = new FractionCodes();
  const seen = new Map<Numeric, number>();
  const kinds = new Int32Array(voters.count).fill(-1);
  const assign = (amount: Numeric, voter: number): void => {
    const kind = seen.get(amount) ?? codes.codeOf(numericOption('a balance', amount));
    seen.set(amount, kind);
    kinds[voter] = kind;
  };
  if (Array.isArray(balances)) {
    if (balances.length !== voters.count) {
      throw new OptionError(`there are ${balances.length} balances for ${voters.count} voters`);
    }
    (balances as Numeric[]).forEach(assign);
  } else {
    const entries = balances instanceof Map ? balances : Object.entries(balances);
    for (const [id, amount] of entries as Iterable<[string, Numeric]>) {
      assign(amount, voterIndex(election, id));
    }
  }
  const missing = kinds.indexOf(-1);
  if (missing >= 0) throw new OptionError(`voter ${quote(voters.id(missing))} has no balance`);
  return { amounts: codes.values, kinds };
}
