import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { regulationSchema } from '@pb/choices';
import { createElection, PbError } from '@pb/model';
import { parsePabulib } from '@pb/pabulib-io';
import { forAll, smallElections, tiedElections } from '@pb/testing';
import { corpus } from '@pb/testing/node';
import { verify } from '@pb/workflows';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { opinionOn, publish, withResult } from './second-opinion.js';

const IDS = ['c1', 'c2', 'c3', 'c4', 'c5', 'c6', 'c7'];
const some = (...values) => fc.constantFrom(...values);
/** Each key is there about once in so many times. */
const keys = (times, record) =>
  fc
    .record(
      Object.fromEntries(
        Object.entries(record).map(([key, value]) => [
          key,
          fc.oneof({ weight: times - 1, arbitrary: fc.constant(undefined) }, value),
        ]),
      ),
    )
    .map((own) => JSON.parse(JSON.stringify(own)));
const merged = (...parts) => fc.tuple(...parts).map((own) => Object.assign({}, ...own));

const COMPLETIONS = 'none add1 add1u greedy phragmen perturbation perturbation-cost'.split(' ');
const PRESETS = ['wieliczka', 'swiecie', 'poznan', 'greedy-no-skip', 'equalshares-comparison'];
const utility = some('cost', 'points', 'approval');
const rules = fc.oneof(
  {
    weight: 3,
    arbitrary: merged(some({ rule: 'greedy' }), keys(2, { utility, misfit: some('skip', 'stop') })),
  },
  {
    weight: 8,
    arbitrary: merged(
      fc.record({ rule: some('mes'), completion: some(...COMPLETIONS) }),
      keys(2, {
        utility,
        increment: some(2, 0.25, '1/3'),
        add1Stop: some('exhaustive', 'overspend'),
        add1Start: some('exact', 'whole'),
        comparison: fc.boolean(),
      }),
    ),
  },
  { weight: 1, arbitrary: fc.record({ preset: some(...PRESETS) }) },
);

/** In each form that a regulation may give them. */
function terms(ids, isRanked) {
  const group = fc.shuffledSubarray(ids, { minLength: 1 });
  const amount = some(0, 3, 5, 7.5, 12, 20);
  const cap = fc.oneof(
    fc.tuple(group, amount).map(([own, most]) => `${own}=${most}`),
    fc.record(
      { projects: group, amount, name: some('Sport') },
      { requiredKeys: ['projects', 'amount'] },
    ),
    fc.oneof(amount, some(' 1 000')).map((most) => `Category: green=${most}`),
  );
  const criterion = some(
    'lower-cost',
    'higher-cost',
    'more-supporters',
    'more-points',
    'file-order',
  );
  const drawn = fc.oneof(fc.record({ lot: some(2026, 'a, b') }), fc.record({ order: group }));
  const tieBreak = fc.oneof(
    fc.array(fc.oneof(criterion, drawn), { minLength: 1, maxLength: 3 }),
    fc.tuple(criterion, group).map(([first, own]) => `${first}, order:${own}`),
    some('lot:7', 'more-points,lot:x'),
  );
  return merged(
    keys(2, {
      tieBreak,
      ...(isRanked && { scoring: some('borda', 'harmonic', '5,3,1', [2, 0.5]) }),
    }),
    keys(4, {
      caps: fc.array(cap, { maxLength: 3 }),
      exclusive: fc.array(group, { maxLength: 2 }),
      secondPass: fc.boolean(),
      reserve: some(0, 0.5, '80%', '1/3'),
      partial: fc.boolean(),
    }),
    keys(9, {
      minScore: some(2, 3.5),
      minSupporters: some(2),
      minVoterPart: some('1/3', '50 %'),
      minSupportForCost: some('1/2', 1.5),
      budget: some(9, '14.5'),
      withdraw: fc.subarray(ids, { maxLength: 1 }),
      outside: fc.subarray(ids),
      weights: some('weight'),
      limits: some(['max_length=3'], { max_sum_cost: 15, max_points: 4 }, ['max_sum_points = 9']),
      repeatedVoter: some('keep-last'),
      repeatedProject: some('set-aside'),
    }),
    keys(3, { beyondLimits: some('count', 'set-aside') }),
  );
}

/** With these, the ballots are published in Pabulib's form if they fit it. */
const FOR_PABULIB = {
  ...{ description: 'Town', country: 'Poland', instance: '2026' },
  ...{ date_begin: '2026', date_end: '2026' },
};
const elections = fc.oneof({ weight: 4, arbitrary: smallElections() }, tiedElections());

function electionOf(input, meta, struck) {
  return createElection({
    ...input,
    meta: { unit: 'Town', ...meta },
    projects: input.projects.map((project, k) => ({
      ...project,
      withdrawn: k === struck,
      attributes: { category: ['Green', 'sport, green', 'sport'][k % 3] },
    })),
    voters: input.voters.map((own, k) => ({ ...own, attributes: { weight: `${1 + (k % 3)}` } })),
  });
}

/** A vote that the engine refuses has no site. */
async function siteOrNone(...request) {
  try {
    return await publish(...request);
  } catch (error) {
    if (error instanceof PbError) return undefined;
    throw error;
  }
}

async function expectConfirmed(files, everyStep = true) {
  const { code, report } = await opinionOn(files, everyStep);
  expect(code, report).toBe(0);
}

it('the second opinion confirms a count under any options, and no other winners', async () => {
  const cases = elections.chain((input) =>
    fc.tuple(
      fc.constant(input),
      merged(rules, terms(IDS.slice(0, input.projects.length), input.ballotType === 'ordinal')),
      some({}, FOR_PABULIB),
      fc.nat(20),
    ),
  );
  let [runs, published] = [0, 0];
  await forAll(
    cases,
    async ([input, regulation, meta, struck]) => {
      const files = await siteOrNone(electionOf(input, meta, struck), regulation);
      runs++;
      if (!files) return;
      published++;
      await expectConfirmed(files);
      const other = withResult(
        files,
        ([pot]) => void (pot.winners.pop() ?? pot.winners.push('c1')),
      );
      expect((await opinionOn(other)).code).toBe(1);
    },
    300,
  );
  expect(published / runs).toBeGreaterThan(0.8);
});

const NAMES = ['North | small', 'North | large', 'South | small', 'Town'];
const ofPot = merged(
  fc.oneof(some({}), rules),
  keys(4, {
    minSupporters: some(2, null),
    comparison: some(null),
    budget: some(6, 11),
    reserve: some('50%', null),
    partial: some(true),
    oneDistrict: fc.boolean(),
    requiredPart: some(false),
  }),
);
const ofVote = merged(
  rules,
  keys(2, { leftoverTo: some('town', 'North|large'), minSupporters: some(1, 2) }),
  keys(5, {
    withdraw: some(['Town:c1']),
    outside: some(['north | small: c1']),
    caps: some(['category:green=6']),
    potVoters: some('marked', 'all'),
    faultyPart: some('voids-part', 'voids-ballot'),
  }),
  fc.record({
    pots: keys(2, {
      'NORTH | small': merged(ofPot, keys(2, { leftoverTo: some('South | small', null) })),
      '* | small': ofPot,
      'North*': ofPot,
      Town: ofPot,
    }),
  }),
);

it('it confirms a vote whose pots have their own rules, and pass money on', async () => {
  const inputs = fc.array(smallElections({ maxProjects: 4 }), { minLength: 4, maxLength: 4 });
  const part_of_vote = JSON.stringify({ id: 'vote', pots: 4, sharesIds: true, blank: 0 });
  let transfers = 0;
  await forAll(
    fc.tuple(inputs, ofVote),
    async ([all, regulation]) => {
      const pots = all.map((input, k) => ({
        election: electionOf(input, { subunit: NAMES[k], part_of_vote }),
      }));
      const files = await siteOrNone({ pots }, regulation);
      if (!files) return;
      if (JSON.parse(files.get('result.json')).totals.received !== '0') transfers++;
      await expectConfirmed(files);
    },
    60,
  );
  expect(transfers).toBeGreaterThan(12);
});

it('those two try every option that a regulation has for these rules', () => {
  const tried = fc
    .sample(merged(terms(IDS, true), ofPot, ofVote), { seed: 1, numRuns: 200 })
    .flatMap(Object.keys);
  const others = Object.keys(regulationSchema().properties).filter((key) => !tried.includes(key));
  const [heading, ofSearches] = [
    ['$schema', 'description', 'format', 'title'],
    ['method', 'timeLimit'],
  ];
  expect(others.sort()).toEqual([...heading, ...ofSearches].sort());
});

// With few marks on a ballot, Equal Shares leaves enough for the order of a completion to matter.
it.each(COMPLETIONS)('it confirms the completion %s where much is left', (completion) => {
  const costs = fc.array(fc.integer({ min: 5, max: 40 }), { minLength: 7, maxLength: 7 });
  const ballots = fc.array(fc.subarray(IDS, { maxLength: 2 }), { minLength: 12, maxLength: 12 });
  return forAll(
    fc.tuple(costs, ballots),
    async ([own, all]) => {
      const projects = own.map((cost, k) => ({ id: IDS[k], cost }));
      const voters = all.map((ballot) => ({ ballot }));
      const election = createElection({ budget: 80, projects, voters });
      await expectConfirmed(await publish(election, { completion }));
    },
    10,
  );
});

const example = (name) =>
  JSON.parse(readFileSync(new URL(`../../../examples/regulations/${name}.json`, import.meta.url)));

it.each(corpus())('it confirms $file by its own rule, and by Add1U', async ({ path }) => {
  const election = parsePabulib(readFileSync(path));
  const isWhatIf = (await verify(election)).verdict !== 'matches';
  await expectConfirmed(await publish(election, undefined, { isWhatIf }), false);
  await expectConfirmed(await publish(election, { rule: 'mes' }, { isWhatIf: true }), false);
});

it.each(corpus().filter(({ file }) => file.includes('Wieliczka')))(
  'it proves every step of $file',
  async ({ path }) => {
    const files = await publish(parsePabulib(readFileSync(path)), example('wieliczka'));
    expect(await opinionOn(files, true)).toEqual({
      code: 0,
      report: expect.stringContaining('Proved: the stop, and every step.'),
    });
  },
);

const cities = join(dirname(process.env.PB_CORPUS ?? '.'), 'cities');
it.each(
  [
    ['Lodz_2023', 'lodz-2023'],
    ['Czestochowa_2024', 'czestochowa-2024'],
    ['Gdynia_2024', 'gdynia-2024'],
  ].filter(([folder]) => corpus().length > 0 && existsSync(join(cities, folder))),
)('it confirms the whole vote of %s', async (folder, regulation) => {
  const pots = readdirSync(join(cities, folder)).map((file) => ({
    election: parsePabulib(readFileSync(join(cities, folder, file))),
  }));
  await expectConfirmed(await publish({ pots }, example(regulation)));
});
