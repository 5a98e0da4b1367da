import { Fraction, InputError, tally, toFraction } from '@pb/model';
import {
  formatMoney,
  overCommonDenominator,
  quote,
  statesPoints,
  sumMoney,
  sumOf,
} from '@pb/model/kit';
import { REQUIRED_KEYS } from './format.js';
import { readNumber } from './numbers.js';
import { selectedMark } from './official.js';
import { type FileContent, type PlacedElection, readElection } from './parse.js';
import { type Problem, Problems, type ReadOptions } from './problems.js';

export interface Validation {
  /** True if there is no error. */
  readonly valid: boolean;
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
}

/** Lists every problem of a `.pb` file, as far as the file can be read. */
export function validatePabulib(
  content: FileContent,
  options: Omit<ReadOptions, 'onWarning'> = {},
): Validation {
  const problems = new Problems(options, true);
  try {
    const placed = readElection(content, problems);
    for (const check of [checkRequired, checkScores, checkBallotLimits, checkSelected])
      check(placed, problems);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problems.error('unreadable', error.reason, error.line);
  }
  const all = problems.list();
  const errors = all.filter(({ severity }) => severity === 'error');
  return {
    valid: errors.length === 0,
    errors,
    warnings: all.filter(({ severity }) => severity === 'warning'),
  };
}

function checkRequired({ meta, metaLine }: PlacedElection, problems: Problems): void {
  // The reader has spoken of these two already.
  for (const key of REQUIRED_KEYS.filter((name) => name !== 'budget' && name !== 'vote_type')) {
    if (!meta.get(key)?.value)
      problems.error('required', `META has no ${key}`, meta.get(key)?.line ?? metaLine);
  }
}

function checkScores({ election, projectLines }: PlacedElection, problems: Problems): void {
  tally(election).forEach(({ score, supporters }, project) => {
    const { id, attributes, withdrawn } = election.projects[project];
    const line = projectLines[project];
    if (supporters === 0 && !withdrawn)
      problems.warn('unsupported', `nobody voted for project ${quote(id)}`, line);
    if (election.projects[project].cost.gt(election.budget) && !withdrawn) {
      problems.warn('too-costly', `project ${quote(id)} costs more than the whole budget`, line);
    }
    if (!attributes.score) return;
    const readings = (['.', ','] as const).map((mark) => readNumber(attributes.score, mark));
    if (
      readings.some((reading) => 'decimal' in reading && toFraction(reading.decimal).equals(score))
    )
      return;
    const message = `the score column gives project ${quote(id)} ${quote(attributes.score)} points, but the ballots give ${score.toDecimal()}`;
    problems.error('score-column', message, line);
  });
}

function checkBallotLimits({ election, meta, votes }: PlacedElection, problems: Problems): void {
  const { offsets, projects, pointCodes, pointValues } = election.ballots;
  const costs = overCommonDenominator(
    election.projects.map(({ cost, withdrawn }) => (withdrawn ? Fraction.ZERO : toFraction(cost))),
  );
  const points = overCommonDenominator(pointValues);
  const costsOf = (from: number, to: number): bigint[] =>
    Array.from(projects.subarray(from, to), (c) => costs.numerators[c]);
  const pointsOf = (from: number, to: number): bigint[] =>
    Array.from(pointCodes?.subarray(from, to) ?? [], (k) => points.numerators[k]);
  const measures = [
    {
      key: 'length',
      what: 'number of projects',
      scale: 1n,
      of: (from: number, to: number) => [BigInt(to - from)],
    },
    {
      key: 'sum_cost',
      what: 'total cost',
      scale: costs.denominator,
      of: (from: number, to: number) => [sumOf(costsOf(from, to))],
    },
    { key: 'points', what: 'points for one project', scale: points.denominator, of: pointsOf },
    {
      key: 'sum_points',
      what: 'total of points',
      scale: points.denominator,
      of: (from: number, to: number) => [sumOf(pointsOf(from, to))],
    },
  ].slice(0, statesPoints(election.ballotType) ? 4 : 2);

  for (const { key, what, scale, of } of measures) {
    for (const [name, side] of [
      [`min_${key}`, -1],
      [`max_${key}`, 1],
    ] as const) {
      const stated = meta.get(name);
      if (!stated?.value) continue;
      const reading = readNumber(stated.value, problems.options.decimalMark);
      if ('fault' in reading) {
        problems.error('meta', `${name} ${reading.fault}`, stated.line);
        continue;
      }
      const limit = toFraction(reading.decimal);
      votes.lines.forEach((line, voter) => {
        const values = of(offsets[voter], offsets[voter + 1]).map((value) =>
          Fraction.of(value, scale),
        );
        const beyond = values.find((value) => value.compare(limit) === side);
        if (beyond)
          problems.error(
            name,
            `this ballot's ${what} is ${beyond.toDecimal()}, but ${name} is ${reading.decimal}`,
            line,
          );
      });
    }
  }
}

function checkSelected({ election, meta, projectLines }: PlacedElection, problems: Problems): void {
  const winners = election.projects.filter((project, position) => {
    const mark = selectedMark(project);
    if (typeof mark === 'string') problems.error('selected', mark, projectLines[position]);
    return mark === 1;
  });
  const cost = sumMoney(winners.map((project) => project.cost));
  if (cost.lte(election.budget)) return;
  const message = `the selected projects cost ${formatMoney(cost)}, which is more than the budget of ${formatMoney(election.budget)}`;
  problems.error('overspent', message, meta.get('budget')?.line);
}
