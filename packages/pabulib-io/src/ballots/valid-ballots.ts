// What a regulation makes of ballots that are not in order.
import { inputError, optionError, type Phrase, phrase } from '@pb/language';
import { type Election, type Place, tally, type VoterTable, withMeta } from '@pb/model';
import { type BallotBuilder, quote, toAttributes, withVoters } from '@pb/model/kit';
import { noteIn, type SetAsideReason, withNotes, withSetAside } from '../history.js';
import { LIMITS } from '../limits.js';
import { readCount } from '../read/meta.js';
import { breachesOf } from './limits.js';
import type { BallotRules } from './rules.js';

/** What a reader has noticed, by the voters' positions. */
export interface Repeats {
  /** For each later ballot of a voter, their first. */
  readonly voters: Map<number, number>;
  /** The ballots that name a project twice. */
  readonly projects: Set<number>;
}

/** Adds a project that the ballot has already, as the rule says. */
export function addRepeated(
  builder: BallotBuilder,
  project: number,
  code: number,
  rule: BallotRules['repeatedProject'],
): void {
  if (rule !== 'keep-last') return;
  builder.remove(project);
  builder.add(project, code);
}

/** What is done about a repeat, to end a warning. */
export function describeRule(rule: BallotRules['repeatedVoter']): Phrase {
  const done = {
    count: phrase('ballot.bothCount'),
    'keep-first': phrase('ballot.firstKept'),
    'keep-last': phrase('ballot.lastKept'),
  };
  return phrase('ballot.byRegulation', {
    done: done[rule as 'count'] ?? phrase('ballot.itIsSetAside'),
  });
}

/** For each row, the number of voters that it stands for. */
export function weightsIn(
  { voters }: Pick<Election, 'voters'>,
  column: string,
  placeOf?: (voter: number) => Place,
): Int32Array {
  const name =
    voters.columns.find((own) => own === column) ??
    voters.columns.find((own) => own.toLowerCase() === column.toLowerCase());
  if (name === undefined) throw optionError(phrase('ballot.noWeights', { column: quote(column) }));
  let total = 0;
  return new Int32Array(voters.count).map((_, voter) => {
    const text = voters.attribute(voter, name);
    const weight = /^\s*\d+(\.00?)?\s*$/.test(text) ? readCount(text) : undefined;
    if (weight === undefined)
      throw inputError(
        phrase('ballot.badWeight', { column: quote(name), text: quote(text) }),
        placeOf?.(voter),
      );
    if ((total += weight) > LIMITS.voters)
      throw inputError(
        phrase('ballot.weightsTooLarge', { limit: LIMITS.voters }),
        placeOf?.(voter),
      );
    return weight;
  });
}

/** The ballots of repeated voters that a rule sets aside. */
export function droppedRepeats(
  firstOf: Repeats['voters'] | undefined,
  rule: BallotRules['repeatedVoter'],
): Set<number> {
  const [dropped, latest] = [new Set<number>(), new Map<number, number>()];
  const repeats = rule === undefined || rule === 'count' ? [] : [...(firstOf ?? [])];
  for (const [later, first] of repeats.sort(([a], [b]) => a - b)) {
    if (rule !== 'keep-last') dropped.add(later);
    if (rule !== 'keep-first') dropped.add(latest.get(first) ?? first);
    latest.set(first, later);
  }
  return dropped;
}

/**
 * The election without the ballots that the rules set aside, each for the first reason that it meets. To
 * apply the same rules again changes nothing.
 */
export function withValidBallots(
  given: Election,
  rules: BallotRules,
  read: { repeats?: Repeats; placeOf?: (voter: number) => Place; decimalMark?: '.' | ',' } = {},
): Election {
  const { beyondLimits, repeatedProject, repeatedVoter, limits, weights: column } = rules;
  if ((beyondLimits ?? repeatedProject ?? repeatedVoter ?? limits ?? column) === undefined)
    return given;
  const election = rules.limits ? withMeta(given, rules.limits) : given;
  const { voters } = election;
  const weights =
    column === undefined || hasWeightsApplied(election, column)
      ? undefined
      : weightsIn(election, column, read.placeOf);
  const reasons = new Map<number, SetAsideReason>();
  const setAside = (voter: number, reason: SetAsideReason): unknown =>
    reasons.has(voter) || reasons.set(voter, reason);
  for (const voter of droppedRepeats(read.repeats?.voters, repeatedVoter))
    setAside(voter, 'repeated-voter');
  if (rules.repeatedProject === 'set-aside')
    read.repeats?.projects.forEach((voter) => setAside(voter, 'repeated-project'));
  // The rules across pots make a pot's voters of people with no part in it, after its limits were applied.
  const { offsets } = election.ballots;
  const addsVoters = (noteIn(election, 'pot_rules_applied')?.voters ?? 'marked') !== 'marked';
  const isAdded = (voter: number): boolean => addsVoters && offsets[voter] === offsets[voter + 1];
  const isLimited = rules.beyondLimits === 'refuse' || rules.beyondLimits === 'set-aside';
  for (const { voter, message } of isLimited ? breachesOf(election, read.decimalMark) : []) {
    if (voter === undefined) throw inputError(message, { file: read.placeOf?.(0).file });
    if (isAdded(voter)) continue;
    if (rules.beyondLimits === 'refuse' && !reasons.has(voter))
      throw inputError(
        phrase('ballot.voterRefused', { message, voter: quote(voters.id(voter)) }),
        read.placeOf?.(voter),
      );
    setAside(voter, 'beyond-limits');
  }
  if (reasons.size === 0) return election;
  if (reasons.size === voters.count)
    throw inputError(phrase('ballot.allSetAside'), { file: read.placeOf?.(0).file });

  const kept = new Int32Array(voters.count)
    .map((_, voter) => voter)
    .filter((voter) => !reasons.has(voter));
  const firstOf = rules.repeatedVoter === 'keep-last' ? read.repeats?.voters : undefined;
  const valid = withVoters(election, kept, (place) =>
    voters.id(firstOf?.get(kept[place]) ?? kept[place]),
  );
  const faulty = [...reasons].flatMap(([voter, reason]) =>
    reason === 'repeated-voter' ? [] : voters.id(firstOf?.get(voter) ?? voter),
  );
  const all = [...faultyVotersOf(election), ...faulty];
  return withSetAside(
    withTallies({ ...valid, voters: { ...valid.voters, faulty: all } as SiftedVoters }),
    [...reasons].map(([voter, reason]) => [reason, weights?.[voter] ?? 1]),
  );
}

interface SiftedVoters extends VoterTable {
  readonly faulty?: readonly string[];
}

/** The ids of those whose ballots were set aside for a fault of their own. No file keeps them. */
export function faultyVotersOf({ voters }: Election): readonly string[] {
  return (voters as SiftedVoters).faulty ?? [];
}

/** The columns `votes` and `score`, where there are any, follow the ballots. */
export function withTallies(election: Election): Election {
  if (!election.projects.some(({ attributes }) => attributes.votes || attributes.score))
    return election;
  const named = new Int32Array(election.projects.length);
  for (const project of election.ballots.projects) named[project]++;
  const scores = tally(election);
  const projects = election.projects.map((project, k) => {
    const now: Record<string, string | undefined> = {
      votes: String(named[k]),
      score: scores[k].score.toDecimal(),
    };
    const cells = Object.entries(project.attributes).map(
      ([name, text]) => [name, (Object.hasOwn(now, name) && text && now[name]) || text] as const,
    );
    return { ...project, attributes: toAttributes(cells) };
  });
  return { ...election, projects };
}

/** Whether the rows are written out already, by that column. */
export function hasWeightsApplied(election: Election, column: string): boolean {
  return noteIn(election, 'weights_applied')?.column.toLowerCase() === column.toLowerCase();
}

/**
 * The election with each row written out as often as its weight says, and without that column. A copy's
 * id ends in its number. To do so again changes nothing.
 */
export function withWeights(election: Election, column: string): Election {
  if (hasWeightsApplied(election, column)) return election;
  const weights = weightsIn(election, column);
  const { offsets } = election.ballots;
  const votes = weights.reduce((sum, own, row) => sum + own * (offsets[row + 1] - offsets[row]), 0);
  if (votes > LIMITS.weightedVotes)
    throw inputError(phrase('ballot.weightsTooManyVotes', { limit: LIMITS.weightedVotes }));
  const rows = new Int32Array(weights.reduce((a, b) => a + b, 0));
  if (rows.length === 0) throw inputError(phrase('ballot.allWeightsZero'));
  const firsts = new Int32Array(weights.length + 1);
  weights.forEach((weight, row) =>
    rows.fill(row, firsts[row], (firsts[row + 1] = firsts[row] + weight)),
  );
  const copied = withVoters(election, rows, (voter) => {
    const [id, copy] = [election.voters.id(rows[voter]), voter - firsts[rows[voter]]];
    return copy === 0 ? id : `${id} (copy ${copy + 1})`;
  });
  const columns = copied.voters.columns.filter((own) => own.toLowerCase() !== column.toLowerCase());
  return withNotes(withTallies({ ...copied, voters: { ...copied.voters, columns } }), {
    weights_applied: { column, rows: weights.length },
  });
}
