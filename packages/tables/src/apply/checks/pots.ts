// Tables that are read as one pot, and look like several.
import { phrase } from '@pb/language';
import type { BallotTable } from '@pb/model';
import { quote } from '@pb/model/kit';
import { roughAmount } from '../../cells/amounts.js';
import { says, saysOnly, wordsOf } from '../../cells/words.js';
import type { Findings } from '../findings.js';
import type { OpenedTables } from '../read-rows.js';

const SAMPLE_BALLOTS = 2000;
/** So many ballots that could have crossed from group to group, of which hardly any does, are no accident. */
const BEYOND_CHANCE = { ballots: 20, crossing: 0.02 };

export function warnOfPots(
  { ofKind, projects }: OpenedTables,
  ballots: BallotTable,
  findings: Findings,
): void {
  const [[mapped], [budgets]] = [ofKind('projects'), ofKind('budgets')];
  const columns = mapped.with('keep').map((at) => {
    const cells = projects.map(({ row }) => mapped.text(row, at));
    return { at, cells, words: wordsOf(mapped.table.header[at]), values: [...new Set(cells)] };
  });
  type Column = (typeof columns)[number];
  const isAmount = ({ values }: Column): boolean =>
    values.every((value) => value === '' || roughAmount(value) >= 100);
  const groups = columns.filter(
    (own) => own.values.length > 1 && own.values.length < projects.length && !isAmount(own),
  );
  const hasBudgets = ({ cells, values }: Column): boolean =>
    columns.some(
      (other) =>
        says(other.words, 'amount') &&
        isAmount(other) &&
        new Set(cells.map((cell, k) => `${other.cells[k]} ${cell}`)).size === values.length,
    );
  const isNamedIn = ({ values }: Column): boolean =>
    budgets !== undefined &&
    values.some((value) =>
      Array.from({ length: budgets.grid.rowCount }).some((_, row) =>
        budgets.grid.texts(row).includes(value),
      ),
    );
  const found =
    groups.find((own) => isNamedIn(own) || says(own.words, 'pot') || hasBudgets(own)) ??
    groups.find(
      (own) =>
        keepApart(own.cells, ballots) &&
        own.values.some((value) => saysOnly(wordsOf(value), 'wholeTown', 'project')),
    ) ??
    groups.find(
      (own) =>
        !says(own.words, 'winner', 'selected') &&
        keepApart(own.cells, ballots, BEYOND_CHANCE.ballots),
    );
  if (found === undefined && budgets === undefined) return;
  const name = found ? mapped.table.nameOf(found.at) : 'HEADER';
  findings.doubt(
    { kind: 'pots', column: found && name },
    'pots',
    phrase('table.looksLikePots', { flag: JSON.stringify(`${name}=pot`), column: quote(name) }),
    mapped.placeOf(),
  );
}

/** Whether ballots keep to one group, beside one that is open to all. */
function keepApart(
  groups: readonly string[],
  { offsets, projects }: BallotTable,
  least = 1,
): boolean {
  const step = Math.ceil((offsets.length - 1) / SAMPLE_BALLOTS);
  const lists: string[][] = [];
  const reach = new Map<string, number>();
  for (let voter = 0; voter + 1 < offsets.length; voter += step) {
    const list = Array.from(
      projects.subarray(offsets[voter], offsets[voter + 1]),
      (project) => groups[project],
    );
    lists.push(list);
    if (new Set(list).size > 1)
      for (const group of new Set(list)) reach.set(group, (reach.get(group) ?? 0) + 1);
  }
  const [common] = [...reach].sort((a, b) => b[1] - a[1])[0] ?? [];
  const telling = lists
    .map((list) => list.filter((group) => group !== common))
    .filter(({ length }) => length > 1);
  const crossing = telling.filter((list) => new Set(list).size > 1).length;
  const named = new Set(lists.flat().filter((group) => group !== common));
  return (
    (least === 1 || (telling.length >= least && named.size > 1)) &&
    crossing <= BEYOND_CHANCE.crossing * telling.length
  );
}
