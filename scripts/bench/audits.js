// The share of real elections on which each axiom is decided, by ballot type.
import { readFileSync } from 'node:fs';
import { officialWinners, parsePabulib } from '@pb/pabulib-io';
import { corpus } from './elections.js';
import { pb, printTable } from './measure.js';

export default function audits({ timeLimit }) {
  if (!corpus) throw new Error('audits needs PB_CORPUS');
  const audit = (...args) =>
    pb('audit', '--json', '--axioms', 'all', '--time-limit', timeLimit, ...args).lines();
  const counted = audit(corpus);
  const elections = new Map(counted.map(({ file }) => [file, parsePabulib(readFileSync(file))]));
  const withResult = [...elections]
    .filter(([, election]) => officialWinners(election))
    .map(([file]) => file);
  const types = [...new Set([...elections.values()].map(({ ballotType }) => ballotType))].sort();

  for (const [outcome, results] of [
    ['Add1U', counted],
    ['official', audit('--official', ...withResult)],
  ]) {
    const rows = Object.keys(results[0].axioms).map((axiom) => {
      const verdictsOf = (list) =>
        list
          .map(({ axioms }) => axioms[axiom])
          .filter(({ verdict }) => verdict !== 'not-applicable');
      const cells = types.map((type) => {
        const verdicts = verdictsOf(
          results.filter(({ file }) => elections.get(file).ballotType === type),
        );
        const decided = verdicts.filter(({ verdict }) => verdict !== 'unknown');
        return [type, verdicts.length > 0 ? `${decided.length} of ${verdicts.length}` : '–'];
      });
      return {
        Axiom: axiom,
        ...Object.fromEntries(cells),
        Violated: verdictsOf(results).filter(({ verdict }) => verdict === 'violated').length,
      };
    });
    printTable(`Decided within ${timeLimit} s, for the ${outcome} outcome`, rows);
  }
}
