// The list and long layouts: which columns are the votes, and which tells whose they are. Whole
// readings are scored against the cells, and the words of headers decide between those that are close.
import type { ProjectNames } from '../../cells/project-names.js';
import type { Layout } from '../../mapping/mapping.js';
import { isOwnChoice, ownColumn } from '../plain.js';
import type { Sample } from '../sample.js';
import {
  evidenceOfColumn,
  evidenceOfJoining,
  evidenceOfUnnamed,
  type Reading,
} from './evidence.js';
import { WEIGHT } from './weights.js';
import { groupingsOf } from './groupings.js';
import { areApart, type Question, questionsOf } from './questions.js';
import type { Candidate } from './vote-columns.js';

/** Growing a reading from each of more questions would take long, and find nothing new. */
const MOST_SEEDS = 6;
/** Beside the format's own column of votes, fewer cells that name projects may be remarks. */
const FEWEST_CELLS = 3;

export const scoreOf = ({ cells, order, words }: Reading): number => cells + order + words;

/** The readings that were tried, the best first. Each has all columns that the user calls votes. */
export function readingsOf(
  sample: Sample,
  candidates: readonly Candidate[],
  names: ProjectNames,
  layout?: Layout,
): Reading[] {
  const projects = names.projects.length;
  const evidence = new Map(candidates.map((own) => [own, evidenceOfColumn(own)]));
  const settled = candidates.filter(({ column }) => column.given);
  const tried = new Map<string, Reading>();

  function read(questions: readonly Question[]): Reading {
    const votes = candidates.filter((own) => [settled, ...questions].some((q) => q.includes(own)));
    const key = votes.map(({ column }) => column.at).join();
    const known = tried.get(key);
    if (known) return known;
    const ballots = new Map<unknown, Set<number>>();
    let cells = WEIGHT.question * Math.max(questions.length - 1, 0);
    for (const own of votes) {
      const { bits, clashes } = evidenceOfJoining(own, ballots, (row) => row, projects);
      cells += (evidence.get(own) ?? 0) + bits - (own.namedCells > 0 ? WEIGHT.named * clashes : 0);
    }
    const entries = votes.flatMap(({ rows }) => rows.flat());
    const named = new Set(entries).size;
    cells += evidenceOfUnnamed(named, entries.length, projects);
    // One form does not name projects by title here and by number there.
    const hasNames = (own: Question): boolean => own.some(({ namedCells }) => namedCells > 0);
    if (questions.some(hasNames) && !questions.every(hasNames)) cells -= WEIGHT.word;
    // Unrelated columns do not divide the projects between them.
    if (questions.length > 1 && named === projects) cells += WEIGHT.word;
    // Headers that are numbered alike say that they belong together, in any language.
    const words = questions.reduce(
      (sum, own) =>
        sum + Math.max(...own.map(({ hint }) => hint)) + (own.length > 1 ? WEIGHT.word : 0),
      0,
    );
    const reading = { votes, cells, order: 0, words };
    tried.set(key, reading);
    return reading;
  }

  const questions = questionsOf(candidates, sample.table.headerRow >= 0);
  // A column that the user calls votes joins those that are clear without it, and settles any doubt.
  const isBeside = (question: Question): boolean =>
    settled.every((own) => question.includes(own) || (own.isRead && !isRival(own, question)));
  const ranked = questions
    .filter((own) => isBeside(own) && mayBeVotes(own, projects))
    .toSorted((a, b) => scoreOf(read([b])) - scoreOf(read([a])));
  const further = [
    ...ranked.filter((own) => !isAccident(own)),
    ...questions.filter((own) => isAccident(own) && isBeside(own)),
  ];
  const isChoice = (own: Candidate): boolean =>
    ranked.some((some) => some.length > 1 && some.includes(own));
  if (settled.length > 0 && !settled.some(isChoice)) read([]);
  for (const seed of ranked.slice(0, MOST_SEEDS)) {
    const chosen = [seed];
    read(chosen);
    for (const other of isAccident(seed) ? [] : further) {
      if (isAccident(other) && !namesRest(other, chosen, projects)) continue;
      if (isRemark(other, seed) || isRemark(seed, other)) continue;
      if (!chosen.every((own) => areApart(own, other))) continue;
      if (scoreOf(read([...chosen, other])) > scoreOf(read(chosen))) chosen.push(other);
    }
    for (const own of chosen.length > 2 ? chosen : []) read(chosen.filter((one) => one !== own));
  }

  const lists = [...tried.values()];
  const longs = lists
    .filter(({ votes: [vote, other] }) => layout !== 'list' && !other && mayBeLong(vote, layout))
    .flatMap((list) => groupingsOf(sample, list, projects, layout === 'long'));
  return [...longs, ...lists].sort((a, b) => scoreOf(b) - scoreOf(a));
}

/** Whether it names, again and again, just the projects that the others leave without a vote. */
function namesRest(question: Question, others: readonly Question[], projects: number): boolean {
  const entriesOf = (some: Question): number[] => some.flatMap(({ rows }) => rows.flat());
  const own = entriesOf(question);
  return (
    question.every(({ isRead, isAmbiguous }) => isRead && !isAmbiguous) &&
    own.length >= 10 &&
    new Set(own).size > 1 &&
    new Set([...own, ...others.flatMap(entriesOf)]).size === projects
  );
}

function isRemark([{ hint, column }]: Question, [beside]: Question): boolean {
  return beside.hint > WEIGHT.word && hint <= 0 && column.values.length < FEWEST_CELLS;
}

/** Small numbers under a word for something else. */
function isAccident(question: Question): boolean {
  return question.every(({ isRead, isClear, hint }) => !isRead || (!isClear && hint < 0));
}

/** Small numbers under another word, or in rising order, are votes only if they name nearly all projects again and again. */
function mayBeVotes(question: Question, projects: number): boolean {
  const entries = question.flatMap(({ rows }) => rows.flat());
  const named = new Set(entries).size;
  return (
    question.some(
      ({ isClear, hint, column }) =>
        isClear ||
        hint > 0 ||
        (hint === 0 && !column.countsUp && (column.distinct.size > 1 || column.header === '')),
    ) ||
    (named >= 0.8 * projects && entries.length >= Math.max(2 * named, 10))
  );
}

/** Two columns that are alike, of which the user has chosen one. */
function isRival(settled: Candidate, question: Question): boolean {
  return (
    question.length === 1 &&
    !areApart([settled], question) &&
    question[0].hint <= settled.hint &&
    question[0].hasLists === settled.hasLists
  );
}

/** Under the format's own header for lists, a voter's second row is a repeated ballot. */
function mayBeLong({ column, hasLists }: Candidate, layout?: Layout): boolean {
  return (
    layout === 'long' ||
    column === ownColumn([column], 'oneProject') ||
    (!hasLists && !isOwnChoice(column) && column !== ownColumn([column], 'list'))
  );
}

/** By how much a reading is ahead of the best that differs from it so, in all and by the cells alone. */
export function leadOver(
  [best, ...others]: readonly Reading[],
  differs: (other: Reading) => boolean,
): { all: number; cells: number } {
  const rivals = others.filter(differs);
  const lead = (of: (reading: Reading) => number): number => of(best) - Math.max(...rivals.map(of));
  return {
    // An export may be sorted by voter or by project, so the order cannot tell the two apart.
    all: lead(
      (own) => scoreOf(own) - (own.votes[0] === best.votes[0] ? 0 : own.order - best.order),
    ),
    cells: lead(({ cells }) => cells),
  };
}
