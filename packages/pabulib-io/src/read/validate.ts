import { money, phrase, phraseOf } from '@pb/language';
import { InputError, tally, toFraction, withMeta } from '@pb/model';
import { quote, sumMoney } from '@pb/model/kit';
import { breachesOf } from '../ballots/limits.js';
import { REQUIRED_KEYS } from '../format.js';
import { selectedMark } from '../official.js';
import { type Problem, Problems, type ReadOptions } from '../problems.js';
import { warnForSubmission } from '../submission/review.js';
import { readNumber } from '../text/numbers.js';
import { type FileContent, type PlacedElection, readElection } from './parse.js';

export interface ValidateOptions extends Omit<ReadOptions, 'onWarning'> {
  /** Also warn, under the code `pabulib`, of what Pabulib's own checker would refuse. */
  readonly forPabulib?: boolean;
}

export interface Validation {
  /** True if there is no error. */
  readonly valid: boolean;
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
}

/** Lists every problem of a `.pb` file, as far as the file can be read. */
export function validatePabulib(content: FileContent, options: ValidateOptions = {}): Validation {
  const problems = new Problems(options, true);
  try {
    const placed = readElection(content, problems);
    for (const check of [checkRequired, checkScores, checkBallotLimits, checkSelected])
      check(placed, problems);
    if (options.forPabulib) warnForSubmission(content, placed, problems);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problems.error('unreadable', phraseOf(error), error.line);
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
      problems.error(
        'required',
        phrase('file.keyMissing', { key }),
        meta.get(key)?.line ?? metaLine,
      );
  }
}

function checkScores({ election, projectLines }: PlacedElection, problems: Problems): void {
  tally(election).forEach(({ score, supporters }, project) => {
    const { id, attributes, withdrawn } = election.projects[project];
    const line = projectLines[project];
    if (supporters === 0 && !withdrawn)
      problems.warn('unsupported', phrase('file.noVotes', { id: quote(id) }), line);
    if (election.projects[project].cost.gt(election.budget) && !withdrawn) {
      problems.warn('too-costly', phrase('file.overBudget', { id: quote(id) }), line);
    }
    if (!attributes.score) return;
    const readings = (['.', ','] as const).map((mark) => readNumber(attributes.score, mark));
    if (
      readings.some((reading) => 'decimal' in reading && toFraction(reading.decimal).equals(score))
    )
      return;
    const message = phrase('file.scoreDiffers', {
      id: quote(id),
      stated: quote(attributes.score),
      score: score.toDecimal(),
    });
    problems.error('score-column', message, line);
  });
}

function checkBallotLimits({ election, meta, votes }: PlacedElection, problems: Problems): void {
  const { limits = {}, beyondLimits = 'refuse', decimalMark } = problems.options;
  for (const { key, voter, message } of breachesOf(withMeta(election, limits), decimalMark)) {
    if (voter === undefined) problems.error('meta', message, meta.get(key)?.line);
    else if (voter < votes.lines.length)
      problems[beyondLimits === 'refuse' ? 'error' : 'warn'](key, message, votes.lines[voter]);
  }
}

function checkSelected({ election, meta, projectLines }: PlacedElection, problems: Problems): void {
  const winners = election.projects.filter((project, position) => {
    const mark = selectedMark(project);
    if (typeof mark === 'object') problems.error('selected', mark, projectLines[position]);
    return mark === 1;
  });
  const cost = sumMoney(winners.map((project) => project.cost));
  if (cost.lte(election.budget)) return;
  const message = phrase('file.selectedOverBudget', {
    cost: money(cost),
    budget: money(election.budget),
  });
  problems.error('overspent', message, meta.get('budget')?.line);
}
