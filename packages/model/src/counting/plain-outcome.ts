import { type Election, voterIndex } from '../election/election.js';
import { toFraction, toMoney } from '../numbers/amounts.js';
import { Fraction } from '../numbers/fraction.js';
import { prepareContest } from './contest.js';
import type { RuleDescriptor } from './descriptor.js';
import { followShare, type PaidRound, stakesOf, statesPayments } from './payments.js';
import type { Outcome, RuleOptions } from './rule.js';

/** An outcome as plain data, for `postMessage` or a database. It is what `JSON.parse` makes of its JSON. */
export type PlainOutcome = {
  readonly rule: string;
  readonly winners: readonly string[];
} & Readonly<Record<string, unknown>>;

export function outcomeToPlain(outcome: Outcome): PlainOutcome {
  return JSON.parse(JSON.stringify(outcome)) as PlainOutcome;
}

const MONEY =
  /^(cost|budget|left|received|from(Budget|Reserve|Outside)|granted|(un)?spent|amount)$/;
const FRACTIONS =
  /^(share|rho|rhoWithin|payment|equalPayment|levy|time|alpha|beta|gain|score|bound|welfare)$/;

/**
 * The way back, with exact money and fractions.
 *
 * @param counted The election and the options of the count. With them the outcome has its `payments`
 *   again, if it began from equal shares and every round states its terms.
 * @param rule The descriptor of a rule whose rounds have fractions of their own.
 */
export function outcomeFromPlain(
  plain: PlainOutcome,
  counted?: RuleOptions & { readonly election: Election },
  { roundFields = {} }: Pick<RuleDescriptor, 'roundFields'> = {},
): Outcome {
  function revived(value: unknown, key: string, parent = ''): unknown {
    if (key === 'settings') return value;
    if (Array.isArray(value)) return value.map((item: unknown) => revived(item, key, parent));
    if (typeof value === 'object' && value !== null)
      return Object.fromEntries(
        Object.entries(value).map(([name, own]) => [name, revived(own, name, key)]),
      );
    if (typeof value !== 'string') return value;
    if (MONEY.test(key)) return toMoney(value, key);
    const isFraction =
      parent !== 'projects' && (FRACTIONS.test(key) || Object.hasOwn(roundFields, key));
    return isFraction ? toFraction(value, key) : value;
  }
  const outcome = revived(plain, '') as Outcome<PaidRound>;
  const { rounds, share } = outcome;
  if (!counted || !statesPayments(counted.election, outcome)) return outcome;
  const contest = prepareContest(counted.election, counted);
  return {
    ...outcome,
    payments: (voter) =>
      followShare(
        rounds,
        share ?? Fraction.ZERO,
        stakesOf(contest, voterIndex(counted.election, voter)),
      ),
  };
}
