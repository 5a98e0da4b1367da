import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createElection, withBudget } from '@pb/model';
import { officialWinners, parsePabulib } from '@pb/pabulib-io';
import { electionOf, forAll, plainElection, smallElections, textbookGreedy } from '@pb/testing';
import { corpus } from '@pb/testing/node';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  overrule,
  parseRegulation,
  regulationSchema,
  resolveSettings,
  RULES,
  writeRegulation,
} from '@pb/choices';
import { auditOutcome, count, countPots, explain, verify, writeResult } from '../src/index.js';

const parse = (text) => parseRegulation(Buffer.from(text), 'r.json');
const example = (name) =>
  parse(readFileSync(new URL(`../../../examples/regulations/${name}.json`, import.meta.url)))
    .settings;
const plain = (value) => JSON.parse(JSON.stringify(value));
const marked = (election, marks) => ({
  ...election,
  projects: election.projects.map((own) => ({
    ...own,
    attributes: {
      ...own.attributes,
      selected: String(marks[own.id] ?? own.attributes.selected ?? 0),
    },
  })),
});

/** Ten voters. The votes fall from a to e. */
const town = createElection({
  budget: 100,
  projects: [
    ['a', 40, 'Sport'],
    ['b', 30, 'Sport, Parks'],
    ['c', 35, 'Parks'],
    ['d', 20, 'Culture'],
    ['e', 5, 'Culture'],
  ].map(([id, cost, category]) => ({ id, cost, attributes: { category } })),
  voters: [...'abcde abcd abc ab a abcde abcd abc ab a'.split(' ')].map((ids) => ({
    ballot: [...ids],
  })),
});

describe('the file', () => {
  it('has a schema that is up to date; mend it with vitest -u', () =>
    expect(`${JSON.stringify(regulationSchema(), undefined, 2)}\n`).toMatchFileSnapshot(
      '../../choices/regulation.schema.json',
    ));

  it('takes numbers, percentages and ids as people write them', () => {
    const { settings, sha256 } = parse(
      '\ufeff{"minScore": 50, "reserve": "80 %", "exclusive": [[1, 2]], "withdraw": [7, "8"]}',
    );
    expect(settings).toEqual({
      minScore: '50',
      reserve: '0.8',
      exclusive: [['1', '2']],
      withdraw: ['7', '8'],
    });
    expect(sha256).toMatch(/^[\da-f]{64}$/);
  });

  it.each([
    [
      '{\n"rule": "mes",\n"min_score": 5}',
      /r.json:3: .*"min_score" is unknown; it is written "minScore"/,
    ],
    ['{"quorum": 5}', /"quorum" is unknown; the keys are rule, /],
    ['{"minScore": 5,\n"minScore": 6}', /:2: .*on line 1 already/],
    ['{\n"comparison": "yes"}', /:2: comparison .*true or false/],
    ['{"reserve": 80}', /is a part/],
    ['{"budget": 12345678901234567890}', /quotation marks/],
    ['{"caps": {"a": 5}}', /list of texts/],
    ['{"caps": ["a,b=1,000"]}', /can be read as/],
    ['{"rule": "greedy",\n"completion": "add1"}', /:2: completion for greedy/],
    ['{"minScore": null}', /min-score/],
    ['{"rule": "mes",}', /no regulation in JSON/],
    ['[]', /must be a JSON object/],
  ])('refuses %j', (text, message) => expect(() => parse(text)).toThrow(message));

  it.each(RULES)('reads the settings of $id as they were written', ({ id }) => {
    const settings = resolveSettings({
      rule: id,
      caps: ['a=5'],
      exclusive: [['a', 'b']],
      partial: true,
    });
    expect(parse(writeRegulation(settings, 'A "title": 1')).settings).toEqual(settings);
  });

  it('is overruled, and says where', () => {
    const regulation = parse('{"completion": "add1", "comparison": true, "minScore": 5}');
    expect(overrule(regulation, { minScore: '5.0', rule: 'mes' }).stamp.overruled).toEqual([]);
    expect(overrule(regulation, { rule: 'greedy' })).toMatchObject({
      stamp: { overruled: ['rule'] },
    });
    expect(overrule(regulation, { rule: 'greedy' }).settings).toEqual({
      rule: 'greedy',
      minScore: '5',
    });
  });
});

const reasons = async (result) =>
  (await explain(town, result)).projects.map(({ reason }) => reason);

describe('money', () => {
  const caps = ['category:Sport=60', 'c,d=35'];

  it('a project that would exceed a cap leaves the count, and does not stop it', async () => {
    const result = await count(town, { rule: 'greedy', misfit: 'stop', caps });
    expect(result.winners).toEqual(['a', 'c', 'e']);
    const { projects } = await explain(town, result);
    expect(projects[1]).toMatchObject({
      reason: 'over-cap',
      text: expect.stringMatching(/at most 60 may go to category Sport.* left 20/),
    });
  });

  it.each(['category:Sprot=5', 'kategory:Sport=5', 'a,z=5'])('the cap %s is refused', (cap) =>
    expect(count(town, { caps: [cap] })).rejects.toThrow(/no project/),
  );

  it('a second pass goes past the caps, and is feasible', async () => {
    const result = await count(town, { rule: 'greedy', caps, secondPass: true });
    expect(result.rounds.at(-1)).toMatchObject({ project: 'd', phase: 'second-pass' });
    const feasibility = async (outcome, settings?) =>
      (await auditOutcome(town, { outcome, settings })).axioms.feasibility.verdict;
    expect([await feasibility(result), await feasibility(result.winners, { caps })]).toEqual([
      'holds',
      'violated',
    ]);
  });

  it('a reserve completes the first misfit from exactly its part on, apart from the budget', async () => {
    const settings = { rule: 'greedy', misfit: 'stop', reserve: '6/7' };
    const result = await count(town, settings);
    expect(plain(result)).toMatchObject({
      winners: ['a', 'b'],
      cost: '70',
      reserve: { project: 'c', fromBudget: '30', fromReserve: '5' },
    });
    expect((await reasons(result))[2]).toBe('completed-by-reserve');
    const written = parsePabulib(writeResult(town, result));
    expect([written.projects[2].attributes.selected, (await verify(written)).verdict]).toEqual([
      '2',
      'matches',
    ]);
    expect((await verify(marked(written, { c: 0 }))).verdict).toBe('differs');
    const short = await count(town, { ...settings, budget: '99.99', partial: true });
    expect([short.reserve, plain(short.partial)]).toEqual([
      undefined,
      { project: 'c', fromBudget: '29.99' },
    ]);
    expect((await reasons(short))[2]).toBe('partly-funded');
  });

  it('what other pots leave goes to one, less what they gave to a misfit', async () => {
    const district = (budget) =>
      electionOf(budget, { x: 10, y: 50 }, [
        [2, ['x']],
        [1, ['y']],
      ]);
    const [, city] = await countPots([district(14), town, district(11)], 1, {
      rule: 'greedy',
      withdraw: ['e'],
    });
    expect(plain(city)).toMatchObject({ budget: '105', received: '5', winners: ['a', 'b', 'c'] });
    const [, other] = await countPots([district(14), town, district(55)], 1, {
      rule: 'greedy',
      reserve: '80%',
      budget: '50',
    });
    expect(String(other.budget)).toBe('54');
  });

  it('thresholds go by the part of the voters, and by cost', async () => {
    const struck = async (settings) =>
      (await reasons(await count(town, settings))).flatMap((reason, k) =>
        reason === 'below-threshold' ? 'abcde'[k] : [],
      );
    expect(await struck({ minVoterPart: '40%' })).toEqual(['e']);
    expect(await struck({ minSupportForCost: '2' })).toEqual(['c']);
  });
});

it.each(RULES)('under $id, weights give the result of the rows written out', ({ id }) =>
  forAll(
    fc.tuple(
      smallElections({ maxProjects: 5, maxVoters: 5 }),
      fc.array(fc.nat(3), { minLength: 5 }),
    ),
    async ([input, given]) => {
      const weights = given.with(0, given[0] + 1);
      const weighted = createElection({
        ...input,
        voters: input.voters.map((own, k) => ({ ...own, attributes: { n: String(weights[k]) } })),
      });
      const written = createElection({
        ...input,
        voters: input.voters.flatMap((own, k) => Array(weights[k]).fill(own)),
      });
      const result = await count(weighted, { rule: id, weights: 'n' });
      const other = await count(written, { rule: id });
      // Steps of GCR name voters, whose ids differ.
      const essence = (own) => plain({ ...own, settings: undefined, steps: undefined });
      expect(essence(result)).toEqual(essence(other));
      if (id === 'greedy')
        expect(result.winners).toEqual(
          textbookGreedy(plainElection(written)).map((c) => `c${c + 1}`),
        );
    },
    60,
  ),
);

describe('greedy-exclusive', () => {
  const official = (marks) => ({ ...marked(town, marks), meta: { rule: 'greedy-exclusive' } });

  it('matches if plain greedy does, or with its groups', async () => {
    expect((await verify(official({ a: 1, b: 1, d: 1, e: 1 }))).verdict).toBe('matches');
    const passed = official({ a: 1, c: 1, d: 1, e: 1 });
    expect(await verify(passed)).toEqual({
      verdict: 'unverifiable',
      phrase: { id: 'verify.passedOver', values: { rule: 'greedy-exclusive', passed: '"b"' } },
      reason: expect.stringContaining('passed over "b",'),
    });
    expect((await verify(passed, { settings: { exclusive: [['a', 'b']] } })).verdict).toBe(
      'matches',
    );
    expect((await verify(passed, { settings: { exclusive: [['a', 'c']] } })).verdict).toBe(
      'differs',
    );
  });

  it.each([
    { a: 1, b: 1, c: 1 },
    { b: 1, c: 1, d: 1, e: 1 },
  ])('differs where no group could explain %j', async (marks) =>
    expect((await verify(official(marks))).verdict).toBe('differs'),
  );
});

describe.runIf(corpus().length > 0)('real regulations', () => {
  const read = (part) =>
    parsePabulib(readFileSync(corpus().find(({ file }) => file.includes(part)).path));

  it.each(corpus().filter(({ file }) => /Poznan|Warszawa_2024/.test(file)))(
    '$file matches, until its first winner is struck',
    async ({ path }) => {
      const election = parsePabulib(readFileSync(path));
      expect((await verify(election)).verdict).toBe('matches');
      const [first, ...rest] = officialWinners(election);
      const loser = election.projects.findLast(({ attributes }) => attributes.selected === '0');
      expect(
        (
          await verify(
            marked(election, { [first]: 0, ...(rest.length === 0 && { [loser.id]: 1 }) }),
          )
        ).verdict,
      ).toBe('differs');
    },
  );

  it.each([
    ['wieliczka', 'Wieliczka'],
    ['swiecie', 'Swiecie_2023'],
    ['poznan', 'Poznan_2023_13'],
  ])('the example of %s gives the official winners', async (name, part) => {
    const election = read(part);
    const { winners, settings } = await count(election, example(name));
    expect(winners.toSorted()).toEqual(officialWinners(election).sort());
    expect(settings).toEqual(resolveSettings({ preset: name }));
  });

  it('Amsterdam keeps to its caps, but for the second pass', async () => {
    const election = read('Amsterdam_604');
    const { rounds, settings } = await count(election, example('amsterdam'));
    expect(settings.caps.length).toBe(4);
    const first = rounds.filter(({ phase }) => phase === 'greedy').map(({ project }) => project);
    expect(
      (await auditOutcome(election, { outcome: first, settings: { preset: 'file' } })).axioms
        .feasibility.verdict,
    ).toBe('holds');
    expect(first.length).toBeLessThan(rounds.length);
  });

  // The folder of whole cities, if it lies beside the corpus.
  const lodz = join(process.env.PB_CORPUS ?? '', '../cities/Lodz_2023');
  it.runIf(existsSync(lodz))('the districts of Łódź leave 605,325 to the city', async () => {
    const [city, ...districts] = readdirSync(lodz)
      .sort()
      .map((name) => parsePabulib(readFileSync(join(lodz, name))));
    const [{ budget, winners }] = await countPots([withBudget(city, 7e6), ...districts], 0, {
      preset: 'file',
    });
    expect([String(budget), winners.toSorted()]).toEqual(['7605325', officialWinners(city).sort()]);
  });
});
