// How many real elections the exponential rules finish within their time limit.
import { corpus } from './elections.js';
import { pb, printTable } from './measure.js';

const SIZES = [
  [1, 20],
  [21, 30],
  [31, 60],
  [61, Infinity],
];

const RULES = {
  'GCR, cost utility': ['--rule', 'gcr'],
  'GCR, points utility': ['--rule', 'gcr', '--utility', 'points'],
  'GCR, lexicographic': ['--rule', 'gcr', '--utility', 'lexicographic'],
  'PAV, proved exactly': ['--rule', 'pav'],
  'Bounded Overspending': ['--rule', 'bos'],
  'Maximum welfare': ['--rule', 'max-welfare'],
  'Lexicographic Equal Shares, Add1U': ['--utility', 'lexicographic'],
};

export default function reach({ timeLimit }) {
  if (!corpus) throw new Error('reach needs PB_CORPUS');
  const sizes = pb('count', corpus, '--json', '--rule', 'greedy')
    .lines()
    .map(({ projects }) => projects.length);
  const rows = Object.entries(RULES).map(([name, flags]) => {
    const results = pb(
      'count',
      corpus,
      '--json',
      '--timing',
      '--time-limit',
      timeLimit,
      ...flags,
    ).lines();
    const cells = SIZES.map(([least, most]) => {
      const tried = results.filter(
        ({ error }, k) =>
          sizes[k] >= least && sizes[k] <= most && !error?.includes('needs ordinal'),
      );
      const done = tried.filter(
        ({ error, optimal, basis }) => !error && optimal !== false && basis !== 'solver',
      );
      const slowest = Math.max(...done.map(({ timing }) => timing.countMs)) / 1000;
      const title = most === Infinity ? `${least} and more` : `${least} to ${most} projects`;
      return [
        title,
        `${done.length} of ${tried.length}${done.length > 0 ? `, ${slowest.toFixed(1)} s` : ''}`,
      ];
    });
    return { Rule: name, ...Object.fromEntries(cells) };
  });
  printTable(`Finished within ${timeLimit} s, and the slowest of those`, rows);
}
