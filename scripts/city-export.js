// The .pb files of a city's pots, as the three tables that the city itself would have.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ballotOf } from '@pb/model';
import { officialWinners, parsePabulib } from '@pb/pabulib-io';
import { toCsv } from '@pb/tables';

/**
 * Gives the `tables` by their file names, and for each pot its official `winners`.
 *
 * @param ownBudgets For the pots whose files include what they received.
 */
export function cityExport(folder, ownBudgets = {}) {
  const pots = readdirSync(folder)
    .filter((name) => name.endsWith('.pb'))
    .map((name) => parsePabulib(readFileSync(join(folder, name))));
  const nameOf = ({ meta }) => meta.subunit ?? meta.unit;
  const hasSizes = pots.some((pot) => nameOf(pot).includes('|'));
  const partsOf = (pot) => [...nameOf(pot).split(' | '), ''].slice(0, hasSizes ? 2 : 1);
  const names = hasSizes ? ['Dzielnica', 'Rodzaj'] : ['Osiedle'];
  const hasPoints = pots[0].ballotType === 'cumulative';
  const ballots = new Map();
  for (const pot of pots) {
    for (let voter = 0; voter < pot.voters.count; voter++) {
      const id = pot.voters.id(voter);
      const rows = ballotOf(pot, voter).map(({ project, points }) => [
        id,
        project,
        ...(hasPoints ? [String(points)] : []),
      ]);
      ballots.set(id, [...(ballots.get(id) ?? []), ...rows]);
    }
  }
  const projects = pots.flatMap((pot) =>
    pot.projects.map(({ id, name, cost }) => [id, name, cost.toFixed(), ...partsOf(pot)]),
  );
  const budgets = pots.map((pot) => [
    ...partsOf(pot),
    ownBudgets[nameOf(pot)] ?? pot.budget.toFixed(),
  ]);
  return {
    tables: {
      'projekty.csv': toCsv([['Numer', 'Nazwa', 'Koszt (zł)', ...names], ...projects]),
      'pule.csv': toCsv([[...names, 'Kwota'], ...budgets]),
      'glosy.csv': toCsv([
        ['Id wyborcy', 'Projekt', ...(hasPoints ? ['Punkty'] : [])],
        ...[...ballots.values()].flat(),
      ]),
    },
    winners: Object.fromEntries(pots.map((pot) => [nameOf(pot), officialWinners(pot).sort()])),
  };
}
