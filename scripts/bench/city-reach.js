// What the searches settle on a whole city within their time limit.
import { toFraction } from '@pb/model';
import { wholeCity } from './elections.js';
import { pb, printTable } from './measure.js';

function countOf({ error, winners, optimal, basis, score, bound }) {
  if (error) return error.replace(/^.*?: /, '');
  if (optimal === undefined) return `${winners.length} winners`;
  const gap = toFraction(bound).dividedBy(toFraction(score)).toNumber() - 1;
  return `${optimal ? 'optimal' : `within ${(100 * gap).toPrecision(2)}% of the optimum`}, basis ${basis}`;
}

export default function cityReach({ timeLimit, city }) {
  const file = wholeCity(city);
  const row = (name, describe, command, ...flags) => {
    const { lines, wallMs } = pb(command, file, '--json', '--time-limit', timeLimit, ...flags);
    return { Search: name, Result: describe(lines()[0]), Seconds: wallMs / 1000 };
  };
  const audits = (outcome, ...flags) =>
    ['ejr', 'priceability', 'fjr', 'core'].map((id) =>
      row(
        `${id} of ${outcome}`,
        ({ axioms }) => axioms[id].verdict,
        'audit',
        '--axioms',
        id,
        ...flags,
      ),
    );
  printTable(`A whole city within ${timeLimit} s`, [
    row('PAV', countOf, 'count', '--rule', 'pav'),
    row('GCR', countOf, 'count', '--rule', 'gcr'),
    ...audits('Add1U'),
    ...audits('greedy', '--rule', 'greedy'),
  ]);
}
