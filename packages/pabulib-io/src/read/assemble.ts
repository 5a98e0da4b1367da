import { phrase, type Phrase } from '@pb/language';
import { type Election, type Money, type Place, type Project, toMoney, withMeta } from '@pb/model';
import { oneOf, quote, toAttributes } from '@pb/model/kit';
import { withBlankBallots } from '../ballots/blank-ballots.js';
import { checkBallotRules } from '../ballots/rules.js';
import { withValidBallots } from '../ballots/valid-ballots.js';
import { STRUCTURAL_KEYS, WITHDRAWN_COST } from '../format.js';
import { SET_ASIDE, withFaultsAllowed } from '../history.js';
import { allowedIn, Problems, type ReadOptions } from '../problems.js';
import { decimalMarkOf, readNumber } from '../text/numbers.js';
import { checkBallotCount, checkMeta, warnOfBallots, withVotesChecked } from './cross-checks.js';
import { type MetaRows, statedCount } from './meta.js';
import type { ProjectRow } from './projects.js';
import type { Votes } from './votes.js';

/** What the three sections hold. */
export interface ElectionParts {
  readonly meta: MetaRows;
  readonly projects: readonly ProjectRow[];
  readonly votes: Votes;
}

interface Amounts {
  readonly budget: Money;
  readonly projects: readonly Project[];
}

/**
 * An election from parts that were read from another format, after the cross-checks of a `.pb`
 * file. The option `origin` says what place each of their line numbers stands for.
 */
export function assembleElection(parts: ElectionParts, options: ReadOptions): Election {
  const { meta, projects, votes } = parts;
  const problems = new Problems(options);
  const amounts = readAmounts(meta, projects, problems);
  const blank = checkBallotCount(
    statedCount(meta, 'num_votes', problems),
    projects,
    votes,
    problems,
  );
  const election = withBlankBallots(electionFrom(parts, amounts, problems), blank);
  return settled(election, parts, problems);
}

/** Applies the rules for ballots, and hands over all warnings. */
export function settled(
  election: Election,
  { meta, votes }: Pick<ElectionParts, 'meta' | 'votes'>,
  problems: Problems,
): Election {
  const { options } = problems;
  const { beyondLimits = 'count', limits, decimalMark } = options;
  checkBallotRules(options);
  if (beyondLimits === 'count')
    warnOfBallots(limits ? withMeta(election, limits) : election, votes, meta, problems);
  const placeOf = (voter: number): Place => problems.placeOf(votes.lines.at(voter));
  const valid = withValidBallots(election, options, {
    repeats: votes.repeated,
    placeOf,
    decimalMark,
  });
  const aside = election.voters.count - valid.voters.count;
  if (aside > 0)
    problems.warn(
      'set-aside',
      phrase('ballot.setAsideCount', { ballots: aside, reasons: valid.meta[SET_ASIDE] }),
    );
  const warnings = problems.list();
  for (const warning of warnings) options.onWarning?.(warning);
  return withFaultsAllowed(valid, allowedIn(warnings));
}

export function electionFrom(
  { meta, projects: rows, votes }: ElectionParts,
  { budget, projects }: Amounts,
  problems: Problems,
): Election {
  checkMeta(meta, rows, problems);
  const { ballotType, voters, ballots } = votes;
  const described = [...meta].filter(([key]) => !STRUCTURAL_KEYS.includes(key));
  return Object.freeze({
    budget,
    projects: withVotesChecked(projects, rows, votes, problems),
    ballotType,
    voters,
    ballots,
    meta: toAttributes(described.map(([key, { value }]) => [key, value])),
  });
}

export function readAmounts(
  meta: MetaRows,
  rows: readonly ProjectRow[],
  problems: Problems,
  metaLine?: number,
): Amounts {
  const budget = meta.get('budget') ?? { value: '', line: metaLine };
  const { decimalMark } = problems.options;
  const mark = decimalMark
    ? oneOf('decimal-mark', decimalMark, ['.', ','])
    : decimalMarkOf([budget.value, ...rows.map(({ cost }) => cost)]);
  const readMoney = (text: string, what: Phrase, line?: number): Money => {
    const reading = readNumber(text, mark);
    if ('fault' in reading)
      problems.error('amount', phrase('number.fault', { what, fault: reading.phrase }), line);
    else if (!decimalMark && 'fault' in readNumber(text))
      problems.warn(
        'amount',
        phrase('number.fault', { what, fault: phrase('number.pointTaken', { text: quote(text) }) }),
        line,
      );
    return toMoney('decimal' in reading ? reading.decimal : 0);
  };
  return {
    budget: readMoney(budget.value, phrase('file.theBudget'), budget.line),
    projects: rows.map(({ line, ...row }) => {
      const cost = readMoney(row.cost, phrase('file.costOfProject', { id: quote(row.id) }), line);
      // Where the file has a column for it, that decides.
      return Object.freeze({ ...row, cost, withdrawn: row.withdrawn ?? cost.eq(WITHDRAWN_COST) });
    }),
  };
}
