import type { Sheet } from './xlsx.js';

/** A small election to type one's own over. Ballots are marks, which no spreadsheet takes for a number. */
export function templateSheets(): Sheet[] {
  return [
    {
      name: 'meta',
      rows: [
        ['key', 'value'],
        ['description', 'Participatory budget'],
        ['unit', 'Name of the town'],
        ['currency', 'EUR'],
        ['budget', 80_000],
        ['vote_type', 'approval'],
      ],
    },
    {
      name: 'projects',
      rows: [
        ['project_id', 'name', 'cost'],
        [1, 'Playground', 50_000],
        [2, 'Street trees', 30_000],
        [3, 'Bike racks', 20_000],
      ],
    },
    {
      name: 'ballots',
      rows: [
        ['ballot_number', '1', '2', '3'],
        [1, 'x', 'x', undefined],
        [2, 'x', undefined, 'x'],
        [3, undefined, 'x', undefined],
      ],
    },
  ];
}
