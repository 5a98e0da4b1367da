// What a regulation says of ballots that are not in order.
import { oneOf } from '@pb/model/kit';

const REPEATS = ['refuse', 'set-aside', 'keep-first', 'keep-last'] as const;

const BALLOT_RULES = {
  beyondLimits: ['count', 'refuse', 'set-aside'],
  repeatedProject: REPEATS,
  repeatedVoter: ['count', ...REPEATS],
} as const;

export interface BallotRules {
  /** A ballot beyond the `min_` and `max_` keys of META. Default: it counts, with a warning. */
  readonly beyondLimits?: (typeof BALLOT_RULES.beyondLimits)[number];
  /** Limits in the place of the file's own, such as `{ max_length: '3' }`. */
  readonly limits?: Readonly<Record<string, string>>;
  /** A project named twice. Default: an approval counts once, cumulative points add up, and the rest is refused. */
  readonly repeatedProject?: (typeof BALLOT_RULES.repeatedProject)[number];
  /** Several ballots under one voter id. `set-aside` takes all of them. Default: `refuse`. */
  readonly repeatedVoter?: (typeof BALLOT_RULES.repeatedVoter)[number];
  /** The column that says how many voters each row stands for. */
  readonly weights?: string;
}

export function checkBallotRules(rules: BallotRules): void {
  for (const [key, choices] of Object.entries(BALLOT_RULES)) {
    const value = rules[key as keyof typeof BALLOT_RULES];
    if (value !== undefined) oneOf(key, value, choices);
  }
}
