// Random elections, written as a random clerk or platform might.
import { toXlsx } from '../src/index.js';

const WORDS = [
  {
    voter: 'Voter ID',
    vote: 'Which projects?',
    choice: 'Choice',
    project: 'Project',
    points: 'Points',
    rank: 'Rank',
    yes: 'Yes',
    no: 'No',
    total: 'Total',
    projects: ['ID', 'Title', 'Cost'],
  },
  {
    voter: 'voter_id',
    vote: 'vote',
    choice: 'choice',
    project: 'project_id',
    points: 'points',
    rank: 'rank',
    yes: '1',
    no: '0',
    total: 'Sum',
    projects: ['project_id', 'name', 'cost'],
  },
  {
    voter: 'Nr karty',
    vote: 'Głosy',
    choice: 'Wybór',
    project: 'Projekt',
    points: 'Punkty',
    rank: 'Miejsce',
    yes: 'tak',
    no: 'nie',
    total: 'Razem',
    projects: ['Nr projektu', 'Nazwa', 'Koszt'],
  },
  {
    voter: 'Stimmzettel',
    vote: 'Stimmen',
    choice: 'Wahl',
    project: 'Vorschlag',
    points: 'Punkte',
    rank: 'Rang',
    yes: 'x',
    no: '',
    total: 'Gesamt',
    projects: ['Projektnummer', 'Bezeichnung', 'Kosten'],
  },
  {
    voter: 'N° électeur',
    vote: 'Vos choix',
    choice: 'Choix',
    project: 'Projet',
    points: 'Points',
    rank: 'Classement',
    yes: 'Oui',
    no: 'Non',
    total: 'Somme',
    projects: ['Numéro', 'Intitulé', 'Coût'],
  },
  {
    voter: 'Kiezer',
    vote: 'Stem',
    choice: 'Keuze',
    project: 'Plan',
    points: 'Punten',
    rank: 'Plaats',
    yes: 'ja',
    no: 'nee',
    total: 'Totaal',
    projects: ['Nr.', 'Naam', 'Bedrag'],
  },
  {
    voter: 'Votante',
    vote: 'Votos',
    choice: 'Opción',
    project: 'Propuesta',
    points: 'Puntos',
    rank: 'Puesto',
    yes: 'Sí',
    no: 'No',
    total: 'Suma',
    projects: ['Código', 'Título', 'Presupuesto'],
  },
  {
    voter: 'Hääletaja',
    vote: 'Hääled',
    choice: 'Valik',
    project: 'Ettepanek',
    points: 'Punktid',
    rank: 'Positie',
    yes: 'X',
    no: '-',
    total: 'Kokku',
    projects: ['Tunnus', 'Pealkiri', 'Maksumus'],
  },
];

const TITLES = [
  'Playground',
  'Trees, benches and bins',
  'Trees',
  'Bike racks; phase 2',
  'Łąka kwietna',
  'The "Oak" park',
  'Stage 1',
  'Stage 12',
  '3D printer',
  'Pool (heated)',
  'Total makeover',
  'Vote booth',
  'A/B lane',
  'Café [old town]',
  'Budget for youth',
];
const NOTES = [
  'Checked by the commission',
  'Exported from the town’s system',
  'Stand: Mai 2026',
  '* two ballots were hard to read',
  'Uwagi:',
];

const PLACES = ['', ' in Aston', ' in Barton'];
const SYLLABLES = ['zor', 'qua', 'mib', 'vex', 'ulk', 'fyn', 'grah', 'owp'];
/** Headers that say of a column what it is not. */
const MISLEADING = {
  vote: ['District', 'Age', 'ID', 'Comment', 'Participant'],
  voter: ['Project', 'Vote', 'Age', 'Choice'],
  side: ['Project', 'Choice', 'Voter', 'Selected projects'],
  value: ['Votes', 'Project', 'Choice'],
};

/**
 * Gives the files by name, the options, and the projects and ballots that they hold, and the
 * headers of the columns on which a reading depends.
 *
 * @param headers `true`, or `nonsense` words, or one that is `misleading`.
 */
export async function randomTables(random, isWorkbook = random() < 0.15, headers = 'true') {
  const below = (count) => Math.floor(random() * count);
  const pick = (list) => list[below(list.length)];
  const maybe = (chance) => random() < chance;
  const shuffled = (list) =>
    list
      .map((own) => [random(), own])
      .sort((a, b) => a[0] - b[0])
      .map(([, own]) => own);

  const made = shuffled(
    SYLLABLES.flatMap((a) => SYLLABLES.map((b) => a.toUpperCase()[0] + a.slice(1) + b)),
  );
  const misled = headers === 'misleading' ? pick(Object.keys(MISLEADING)) : undefined;
  const lie = misled && pick(MISLEADING[misled]);
  const headed = (kind, name) =>
    headers === 'nonsense' ? made.pop() : kind === misled ? lie : name;
  const own = pick(WORDS);
  const words = {
    ...own,
    voter: headed('voter', own.voter),
    vote: headed('vote', own.vote),
    project: headed('vote', own.project),
    choice: headed('vote', own.choice),
    points: headed('value', own.points),
    rank: headed('value', own.rank),
    projects: own.projects.map((name) => headed('projects', name)),
  };
  const idOf = pick([
    (k) => `${k + 1}`,
    (k) => `${k + 1}`,
    (k) => `${7 * k + 103}`,
    (k) => `P${k + 1}`,
    (k) => `00${k + 1}`,
  ]);
  const projects = PLACES.flatMap((place) => shuffled(TITLES).map((title) => title + place))
    .slice(0, maybe(0.3) ? 3 + below(38) : 2 + below(7))
    .map((name, k) => ({ id: idOf(k), name, cost: 500 * (1 + below(200)) }));
  const ballotType = pick(['approval', 'approval', 'ordinal', 'cumulative']);
  const layout = pick(
    ballotType === 'cumulative' ? ['wide', 'long', 'list'] : ['list', 'choices', 'wide', 'long'],
  );
  const isTurned = layout === 'wide' && maybe(0.3);
  const isOneTable = (isTurned || layout === 'long') && maybe(0.3);
  const hasIds = layout === 'long' || isTurned || maybe(0.75);
  const hasTimes = maybe(0.4);
  const ballots = Array.from({ length: (misled ? 20 : 3) + below(pick([6, 40])) }, (_, k) =>
    shuffled(projects)
      .slice(0, k > 1 && (hasIds || hasTimes) && maybe(0.1) ? 0 : 1 + below(4))
      .map((project) => ({ ...project, points: 1 + below(5) })),
  );

  const money = pick([
    (cost) => cost,
    (cost) => `€${cost.toLocaleString('en')}`,
    (cost) => `${cost.toLocaleString('de')} €`,
    (cost) => `${cost.toLocaleString('fr')},00 EUR`,
  ]);
  const nameOf = pick([
    ({ id }) => id,
    ({ id }) => id,
    ({ name }) => name,
    ({ name }) => name.toUpperCase().replaceAll(' ', '  '),
    ({ name, cost }) => `${name} (€${cost.toLocaleString('en')})`,
    ({ id, name }) => `${id}. ${name}`,
  ]);
  const voterOf = pick([(k) => k + 1, (k) => `v${k}`, (k) => 9000 - 37 * k]);
  const sides = shuffled(
    isTurned
      ? []
      : [
          ...(hasTimes ? [['Timestamp', (k) => `2026-05-0${1 + (k % 9)} 10:${10 + k}`]] : []),
          ...(maybe(0.3) ? [[pick(['age', 'Wiek', 'Alter']), (k) => 18 + ((k * 7) % 60)]] : []),
          ...(maybe(0.3) ? [[pick(['district', 'Bezirk']), (k) => 1 + (k % 2)]] : []),
          ...(maybe(0.3) ? [['E-mail', (k) => `voter${k}@example.org`]] : []),
          ...(maybe(0.2) ? [['Remarks', (k) => (k % 3 ? '' : `more trees, please ${k}`)]] : []),
          ...(layout !== 'long' && maybe(0.25)
            ? [[pick(['Votes', words.total]), (k) => ballots[k].length]]
            : []),
        ],
  )
    .map(([name, of], k) => [headed(k === 0 ? 'side' : 'other', name), of])
    .filter(([name], k, all) => all.findIndex(([other]) => other === name) === k);
  const cut = below(sides.length + 1);
  const before = [...(hasIds ? [[words.voter, voterOf]] : []), ...sides.slice(0, cut)];
  const after = sides.slice(cut);

  const byCost = ballotType === 'approval' && !isTurned && maybe(0.2);
  const valueOf = (own, rank) =>
    ballotType === 'ordinal'
      ? rank + 1
      : ballotType === 'cumulative'
        ? own.points
        : byCost
          ? own.cost
          : words.yes;
  const separator = pick([',', ', ', ';', '|', '\n']);
  const places = shuffled([0, 1, 2, 3]);
  const choiceHeader = pick([
    (n) => `${words.choice} ${n}`,
    (n) => `${n}. ${words.choice}${n > 1 ? ' (optional)' : ''}`,
  ]);
  const order = shuffled(projects);
  const headerOf = pick([nameOf, (own) => `${words.vote} [${own.name}]`]);
  const none = ballotType === 'approval' && !byCost ? words.no : pick(['', 0]);
  const unchosen = pick(['', '', 0]);
  const itemOf = (item) =>
    ballotType === 'cumulative' ? `${item.points} pkt - ${nameOf(item)}` : nameOf(item);
  const described = ({ id, name, cost }) => [id, name, money(cost)];
  const [middle, rowsOf] = {
    list: [[words.vote], (ballot) => [[ballot.map(itemOf).join(separator)]]],
    choices: [
      places.map((place) => choiceHeader(place + 1)),
      (ballot) => [places.map((place) => (ballot[place] ? nameOf(ballot[place]) : unchosen))],
    ],
    wide: [
      order.map(headerOf),
      (ballot) => [
        order.map(({ id }) => {
          const rank = ballot.findIndex((own) => own.id === id);
          return rank < 0 ? none : valueOf(ballot[rank], rank);
        }),
      ],
    ],
    long: [
      [
        ...(isOneTable ? words.projects : [words.project]),
        ...(ballotType === 'approval'
          ? []
          : [ballotType === 'ordinal' ? words.rank : words.points]),
      ],
      (ballot) =>
        ballot.length === 0
          ? [Array((isOneTable ? 3 : 1) + Number(ballotType !== 'approval')).fill('')]
          : shuffled(
              ballot.map((own, rank) => [
                ...(isOneTable ? described(own) : [nameOf(own)]),
                ...(ballotType === 'approval' ? [] : [valueOf(own, rank)]),
              ]),
            ),
    ],
  }[layout];
  const header = [...before.map(([name]) => name), ...middle, ...after.map(([name]) => name)];
  const rows = ballots.flatMap((ballot, k) =>
    rowsOf(ballot).map((cells) => [
      ...before.map(([, of]) => of(k)),
      ...cells,
      ...after.map(([, of]) => of(k)),
    ]),
  );

  if (isOneTable && !isTurned) {
    const blank = (columns) => columns.map(() => '');
    const value = ballotType === 'approval' ? [] : [''];
    rows.unshift(
      ...projects.map((own) => [...blank(before), ...described(own), ...value, ...blank(after)]),
    );
  } else if (layout === 'wide' && !isOneTable && maybe(0.4)) {
    const sums = order.map(({ id }) =>
      ballots.reduce((sum, ballot) => {
        const rank = ballot.findIndex((own) => own.id === id);
        return sum + (rank < 0 ? 0 : Number(valueOf(ballot[rank], rank)) || 1);
      }, 0),
    );
    const label = pick([words.total, '', 'Σ', 'All voters']);
    rows[maybe(0.8) ? 'push' : 'unshift']([
      ...before.map((_, k) => (k === 0 ? label : '')),
      ...sums,
    ]);
  } else if (layout !== 'wide' && before.length > 0 && maybe(0.2))
    rows.push([words.total, ...before.slice(1).map(() => ''), rows.length]);
  // A header of ids alone may be a ballot too, and then nothing could tell the two apart.
  const mayBeBallot = ballotType !== 'approval' && header.every((name) => /^\d$/.test(name));
  for (const [chance, row] of isTurned || isOneTable
    ? []
    : [
        [mayBeBallot ? 0 : 0.2, header],
        [0.3, []],
        [0.3, [pick(NOTES)]],
      ])
    if (maybe(chance)) rows.splice(pick([rows.length, below(rows.length)]), 0, row);
  const titled = (table) =>
    maybe(0.3)
      ? [
          [pick(['Participatory budget 2026', 'Wyniki głosowania', 'Votes, as counted'])],
          [],
          ...table,
        ]
      : table;
  const projectRows = [words.projects, ...projects.map(described)];
  if (maybe(0.3))
    projectRows.push([
      ...shuffled([words.total, '']),
      money(projects.reduce((sum, { cost }) => sum + cost, 0)),
    ]);
  const turned = header.map((name, at) => [name, ...rows.map((row) => row[at])]);
  const beside = (project) => turned[1 + order.indexOf(project)].slice(1);
  const both = isTurned
    ? [
        [...words.projects, ...turned[0].slice(1)],
        ...projects.map((project) => [...described(project), ...beside(project)]),
      ]
    : [header, ...rows];
  const tables = isOneTable
    ? [['both', titled(both)]]
    : shuffled([
        ['one', titled(projectRows)],
        ['two', titled(isTurned ? turned : [header, ...rows])],
      ]);

  const between = pick([',', ';', '\t']);
  const isPadded = maybe(0.5);
  const csvOf = (table) => {
    const width = Math.max(...table.map(({ length }) => length));
    const quoted = (cell) =>
      String(cell).includes(between) || /["\n]/.test(cell)
        ? `"${cell.replaceAll('"', '""')}"`
        : cell;
    const cellsOf = (row) =>
      isPadded || row.length > 1 ? Array.from({ length: width }, (_, k) => row[k] ?? '') : row;
    return table.map((row) => cellsOf(row).map(quoted).join(between)).join('\r\n');
  };
  const files = isWorkbook
    ? { 'town.xlsx': await toXlsx(tables.map(([name, table]) => ({ name, rows: table }))) }
    : Object.fromEntries(tables.map(([name, table]) => [`${name}.csv`, csvOf(table)]));
  const decisive = [words.voter, lie, ...middle];
  return { files, tables, ballotType, projects, ballots, decisive };
}
