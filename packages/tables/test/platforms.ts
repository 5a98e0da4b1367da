// An approval election as each platform exports it. Each gives its files by name.
import { ballotOf } from '@pb/model';
import { toCsv, toXlsx } from '@pb/tables';

const sheet = (name, rows) => toXlsx([{ name, rows }]);
const semicolons = (rows) =>
  rows
    .map((row) => row.map((cell) => `"${String(cell).replaceAll('"', '""')}"`).join(';'))
    .join('\r\n');
const time = (k) =>
  new Date(Date.UTC(2026, 4, 1, 8, k)).toISOString().slice(0, 19).replace('T', ' ');
const email = (k) => `voter${k}@example.org`;
const address = (k) => `192.0.${(k >> 8) & 255}.${k & 255}`;
const QUESTION = 'Which projects do you support?';

/** What must not be in an election that was read from these files. */
export const PERSONAL = /@example\.org|192\.0\.|code\d|Surname/;

export function exportsOf(election) {
  const projects = election.projects.map(({ id, name, cost }) => ({
    id,
    name,
    cost: cost.toNumber(),
  }));
  const byId = new Map(projects.map((project) => [project.id, project]));
  const ballots = Array.from({ length: election.voters.count }, (_, voter) =>
    ballotOf(election, voter).map(({ project }) => byId.get(project)),
  );
  const titles = projects.map(({ name }) => name);
  const names = (ballot) => ballot.map(({ name }) => name);
  const ids = (ballot) => ballot.map(({ id }) => id).join(',');
  const across = (ballot, yes, no) => projects.map((own) => (ballot.includes(own) ? yes(own) : no));
  const plain = {
    'projects.csv': toCsv([
      ['project_id', 'name', 'cost'],
      ...projects.map(({ id, name, cost }) => [id, name, cost]),
    ]),
  };
  const withBallots = (header, rowOf, ...above) => toCsv([header, ...above, ...ballots.map(rowOf)]);
  const grid = titles.map((title) => `${QUESTION} [${title}]`);
  return {
    'Google Forms, checkboxes': async () => ({
      ...plain,
      'form.csv': withBallots(['Timestamp', 'Email Address', QUESTION], (ballot, k) => [
        time(k),
        email(k),
        names(ballot).join(', '),
      ]),
    }),
    'Google Forms, grid': async () => ({
      ...plain,
      'form.csv': withBallots(['Timestamp', ...grid], (ballot, k) => [
        time(k),
        ...across(ballot, () => 'Yes', 'No'),
      ]),
    }),
    'Microsoft Forms': async () => ({
      ...plain,
      'form.xlsx': await sheet('Sheet1', [
        ['ID', 'Start time', 'Completion time', 'Email', 'Name', QUESTION],
        ...ballots.map((ballot, k) => [
          k + 1,
          time(k),
          time(k + 1),
          email(k),
          `Surname ${k}`,
          names(ballot)
            .map((name) => `${name};`)
            .join(''),
        ]),
      ]),
    }),
    LimeSurvey: async () => ({
      ...plain,
      'results-survey.csv': withBallots(
        [
          'Response ID',
          'Date submitted',
          'Last page',
          'Start language',
          'Seed',
          'Access code',
          'IP address',
          ...grid,
        ],
        (ballot, k) => [
          k + 1,
          time(k),
          1,
          'pl',
          1e8 + 7919 * k,
          `code${k}`,
          address(k),
          ...across(ballot, () => 'Yes', 'No'),
        ],
      ),
    }),
    'Stanford PB, approval': async () => ({
      ...plain,
      'approvals_individual.csv': withBallots(
        ['Voter ID', 'Authentication ID', ...titles],
        (ballot, k) => [k, `code${k}`, ...across(ballot, () => 1, 0)],
        ['', '', ...projects.map(({ cost }) => `$${cost}`)],
      ),
    }),
    'Stanford PB, knapsack': async () => ({
      ...plain,
      'knapsacks_individual.csv': [
        toCsv([
          ['Voter ID', 'Voter Stage', ...titles],
          ['Allocation', '', ...projects.map(({ cost }, k) => (k % 2) * cost)],
        ]),
        toCsv(ballots.map((ballot, k) => [k, ...across(ballot, ({ cost }) => cost, 0)])),
      ].join(''),
    }),
    'Go Vocal': async () => ({
      ...plain,
      'votes.xlsx': await sheet('Voting', [
        ['Gender', 'Year of birth', ...titles, 'Created at'],
        ...ballots.map((ballot, k) => [
          k % 2 ? 'female' : 'male',
          1950 + (k % 50),
          ...across(ballot, ({ cost }) => cost, 0),
          time(k),
        ]),
      ]),
    }),
    OpenStad: async () => ({
      ...plain,
      'stemmen.xlsx': await sheet('Sheet1', [
        [
          ...[
            'Stem ID',
            'Inzending ID',
            'Inzending titel',
            'Stem',
            'Datum',
            'IP Adres',
            'Gebruiker ID',
          ],
          ...[
            'rol',
            'naam',
            'weergavenaam',
            'e-mailadres',
            'telefoonnummer',
            'adres',
            'woonplaats',
            'postcode',
          ].map((own) => `Gebruiker ${own}`),
        ],
        ...ballots
          .flatMap((ballot, k) =>
            ballot.map(({ id, name }) => [
              id,
              name,
              'yes',
              time(k),
              address(k),
              k + 11,
              'member',
              `Surname ${k}`,
              `Surname${k}`,
              email(k),
              `06${1e7 + k}`,
              `Surnamestraat ${k}`,
              'Stad',
              '1234 AB',
            ]),
          )
          .map((row, k) => [k + 1, ...row]),
      ]),
    }),
    Decidim: async () => ({
      'projects.csv': semicolons([
        [
          'id',
          'taxonomies/id',
          'participatory_space/id',
          'component/id',
          'title/en',
          'title/pl',
          'description/pl',
          'decidim_budgets_budget_id/id',
          'budget_amount',
          'confirmed_votes',
          'comments',
          'created_at',
          'address',
          'reference',
        ],
        ...projects.map((own, k) => [
          own.id,
          '',
          4,
          7,
          '',
          own.name,
          '<p>Opis</p>',
          3,
          own.cost,
          ballots.filter((ballot) => ballot.includes(own)).length,
          k % 3,
          time(k),
          `Rynek ${k}`,
          `PB-PROJ-2026-${own.id}`,
        ]),
      ]),
      'orders.csv': withBallots(['voter_id', 'vote'], (ballot, k) => [k + 1, ids(ballot)]),
    }),
    Consul: async () => ({
      'investments.csv': toCsv([
        [
          'ID',
          'Title',
          'Description',
          'Administrator',
          'Valuator',
          'Scope of operation',
          'Feasibility',
          'Val. Fin.',
          'Selected',
          'Show to valuators',
          'Author username',
        ],
        ...projects.map(({ id, name, cost }, k) => [
          id,
          name,
          'Text',
          'Surname',
          '-',
          'Centre',
          `Feasible (€${cost.toLocaleString('en')})`,
          'Yes',
          'Yes',
          'No',
          `Surname${k}`,
        ]),
        [
          '9001',
          'A tunnel',
          'Text',
          'Surname',
          '-',
          'Centre',
          'Unfeasible',
          'Yes',
          'No',
          'No',
          'Surname',
        ],
      ]),
      'sheet.txt': ballots.map((ballot, k) => ids(ballot) + (k % 3 === 2 ? '\n' : ';')).join(''),
    }),
  };
}
