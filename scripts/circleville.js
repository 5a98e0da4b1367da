// Writes examples/circleville.pb: a synthetic town after Figure 1 of the paper, with a voter for
// every 200 residents. Run it after a build; it gives the same file every time.
import { writeFileSync } from 'node:fs';
import { createElection } from '@pb/model';
import { writePabulib } from '@pb/pabulib-io';
import { greedy } from '@pb/rule-greedy';
import { randomNumbers } from '@pb/testing';

const VOTERS = { Northside: 600, Eastside: 550, Westside: 450, Southside: 400 };

// Id, cost in thousands, district, category, name, and the part of its district that wants it.
const PROJECTS = [
  ['A', 50, 'Northside', 'Streets', 'Safer crossing on Border Road', 0.6],
  ['B', 30, 'Northside', 'Culture', 'Reading room in the north library', 0.64],
  ['C', 150, 'Northside', 'Families', 'Adventure playground', 0.88],
  ['D', 250, 'Northside', 'Sport', 'New roof for the swimming pool', 0.95],
  ['E', 60, 'Eastside', 'Families', 'Renovated schoolyard', 0.74],
  ['F', 10, 'Eastside', 'Parks', 'Community garden', 0.58],
  ['G', 90, 'Eastside', 'Cycling', 'River bike trail, east section', 0.42],
  ['H', 60, 'Eastside', 'Cycling', 'River bike bridge', 0.5],
  ['I', 4, 'Eastside', 'Culture', 'Book exchange boxes', 0.36],
  ['J', 70, 'Southside', 'Sport', 'Floodlit football pitch', 0.62],
  ['K', 20, 'Southside', 'Parks', 'Street trees on Market Lane', 0.78],
  ['L', 30, 'Southside', 'Families', 'Youth club workshop', 0.72],
  ['M', 20, 'Southside', 'Streets', 'Sheltered bus stops', 0.5],
  ['N', 40, 'Southside', 'Culture', 'Open-air stage', 0.4],
  ['O', 100, 'Westside', 'Parks', 'Park on the old rail yard', 0.66],
  ['P', 30, 'Westside', 'Streets', 'Lighting on Border Road', 0.7],
  ['Q', 80, 'Westside', 'Sport', 'Skate park', 0.34],
  ['R', 10, 'Westside', 'Cycling', 'Bike racks by the river', 0.46],
  ['S', 40, 'Westside', 'Cycling', 'River bike trail, west section', 0.56],
  ['T', 7, 'Westside', 'Parks', 'Drinking fountains', 0.5],
];

const random = randomNumbers(20_221_001);
const voters = Object.entries(VOTERS).flatMap(([home, count]) =>
  Array.from({ length: count }, () => {
    // Cyclists and parents also vote across the districts.
    const dice = random();
    const interest = dice < 0.1 ? 'Cycling' : dice < 0.2 ? 'Families' : undefined;
    const ballot = PROJECTS.filter(
      ([, , district, category, , appeal]) =>
        random() < (district === home ? appeal : category === interest ? 0.6 : 0.01),
    );
    return { ballot: ballot.map(([id]) => id), attributes: { district: home } };
  }),
);

const election = createElection({
  budget: 400_000,
  meta: {
    description: 'Circleville, a synthetic town',
    country: 'None',
    unit: 'Circleville',
    instance: '2026',
    rule: 'greedy',
    date_begin: '2026',
    date_end: '2026',
    currency: 'USD',
    comment: 'Synthetic data: no real person voted.',
  },
  projects: PROJECTS.map(([id, thousands, district, category, name]) => ({
    id,
    cost: 1000 * thousands,
    name,
    attributes: { district, category },
  })),
  voters,
});
writeFileSync(
  new URL('../examples/circleville.pb', import.meta.url),
  writePabulib(election, { outcome: greedy(election) }),
);
