import { readFileSync } from 'node:fs';
import { checkPsc } from '@pb/axioms';
import { createElection, Fraction } from '@pb/model';
import { parsePabulib } from '@pb/pabulib-io';
import * as testing from '@pb/testing';
import { casePath } from '@pb/testing/node';
import { expect, it } from 'vitest';
import { RULES } from '@pb/choices';
import { count } from '../src/index.js';
import { electionsFor, settingsOf, TWINS } from './twins.js';

const { forAll, plainElection, restricted } = testing;

it.each(TWINS)('%j equals its twin under every restriction', (settings, twin, utility) =>
  forAll(restricted(electionsFor(settings)), async ({ input, restrictions }) => {
    const election = createElection(input);
    const plain = plainElection(election, utility, restrictions.exclusive, restrictions);
    const { winners } = await count(election, { ...settings, ...settingsOf(restrictions) });
    expect(winners).toEqual(twin(plain).map((c) => plain.ids[c]));
  }),
);

const choices = (options, key) =>
  options.find((own) => own.key === key)?.choices.map(({ value }) => value) ?? [undefined];

const VARIANTS = RULES.flatMap(({ id, options }) =>
  choices(options, 'utility').flatMap((utility) =>
    choices(options, 'completion').map((completion) => ({ rule: id, utility, completion })),
  ),
);

it.each(VARIANTS)('$rule, $utility, $completion keeps to every restriction', (settings) =>
  forAll(
    restricted(electionsFor(settings)),
    async ({ input, restrictions }) => {
      const election = createElection(input);
      const { ids, costs, candidates } = plainElection(election, 'points', [], restrictions);
      const { winners, left } = await count(election, { ...settings, ...settingsOf(restrictions) });
      expect(candidates.map((c) => ids[c])).toEqual(expect.arrayContaining(winners));
      for (const group of restrictions.exclusive)
        expect(group.filter((id) => winners.includes(id)).length).toBeLessThan(2);
      for (const { projects, amount } of restrictions.caps) {
        const spent = Fraction.sum(
          projects.filter((id) => winners.includes(id)).map((id) => costs[ids.indexOf(id)]),
        );
        expect(spent.compare(amount)).not.toBe(1);
      }
      expect(left.gte(0)).toBe(true);
    },
    80,
  ),
);

const caseOf = (name) => parsePabulib(readFileSync(casePath(name)));

it.each([
  ['welfare-tie-free', [], ['c1', 'c2'], ['c2', 'c3']],
  ['welfare-tie-exclusive', [['c1', 'c2']], ['c1'], ['c1', 'c2']],
])('%s has the tie that decided it', async (name, exclusive, winners, projects) => {
  expect(await count(caseOf(name), { rule: 'max-welfare', exclusive })).toMatchObject({
    winners,
    ties: [{ chosen: projects[0], projects }],
  });
});

it('under PSC nobody claims two projects that exclude each other', async () => {
  const [election, exclusive] = [caseOf('psc-exclusive'), [['c1', 'c2']]];
  const outcome = await count(election, { utility: 'lexicographic', exclusive });
  expect((await checkPsc(election, outcome, { exclusive })).verdict).toBe('holds');
  expect((await checkPsc(election, outcome)).verdict).toBe('violated');
});
