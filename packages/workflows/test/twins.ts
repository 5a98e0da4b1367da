import { Fraction } from '@pb/model';
import * as testing from '@pb/testing';

const { textbookEqualShares, textbookLexicographicEqualShares: lexicographic } = testing;
const add1 = (plain) => testing.textbookAdd1(plain, Fraction.ONE, 'exhaustive').winners;
const ranked = (completion) => ({ rule: 'mes', utility: 'lexicographic', completion });

export const settingsOf = ({ caps, ...others }) => ({
  ...others,
  caps: caps
    .filter(({ projects }) => projects.length > 0)
    .map(({ projects, amount }) => `${projects}=${amount.toDecimal()}`),
});

/** Settings, the winners of their twin, and the utility that it takes. */
export const TWINS = [
  [{ rule: 'mes', completion: 'none' }, (plain) => textbookEqualShares(plain).winners],
  [{ rule: 'mes', completion: 'add1' }, add1],
  [{ rule: 'mes' }, (plain) => testing.textbookGreedy(plain, 'skip', add1(plain))],
  [
    { rule: 'mes', completion: 'perturbation' },
    (plain) => testing.textbookPerturbation(plain, false).winners,
  ],
  [{ rule: 'greedy' }, (plain) => testing.textbookGreedy(plain, 'skip')],
  [{ rule: 'greedy', misfit: 'stop' }, (plain) => testing.textbookGreedy(plain, 'stop')],
  [{ rule: 'phragmen' }, (plain) => testing.textbookPhragmen(plain, 'stop').winners, 'points'],
  [{ rule: 'pav' }, (plain) => testing.textbookPav(plain).winners, 'points'],
  [{ rule: 'seq-pav' }, testing.textbookSequentialPav, 'points'],
  [{ rule: 'ees' }, (plain) => testing.textbookEes(plain).winners],
  [{ rule: 'bos' }, (plain) => testing.textbookBos(plain).winners],
  [{ rule: 'max-welfare' }, (plain) => testing.textbookMaxWelfare(plain).winners],
  [ranked('none'), (plain) => lexicographic(plain).winners, 'points'],
  [
    ranked('phragmen'),
    (plain) => testing.textbookPhragmen(plain, 'skip', lexicographic(plain)).winners,
    'points',
  ],
  [
    ranked('perturbation'),
    (plain) => testing.textbookPerturbation(plain, false, lexicographic(plain)).winners,
    'points',
  ],
  [
    ranked('perturbation-cost'),
    (plain) => testing.textbookPerturbation(plain, true, lexicographic(plain)).winners,
    'points',
  ],
].map(([settings, twin, utility = 'cost']) => [settings, twin, utility]);

/** Small elections that the settings can count. */
export const electionsFor = ({ utility }, shape = { maxProjects: 5, maxVoters: 6 }) =>
  testing.smallElections(
    utility === 'lexicographic' ? { ...shape, ballotTypes: ['ordinal'] } : shape,
  );
