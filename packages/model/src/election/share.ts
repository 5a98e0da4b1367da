import { toFraction } from '../numbers/amounts.js';
import type { Election } from './election.js';
import { Fraction } from '../numbers/fraction.js';

/** b/n, a voter's part of the budget. */
export function equalShareOf({ budget, voters }: Election): Fraction {
  return toFraction(budget).dividedBy(Fraction.of(voters.count));
}
