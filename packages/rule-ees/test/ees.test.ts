import { electionOf, ruleChecks } from '@pb/testing';
import { expect, it } from 'vitest';
import { eesRule } from '../src/index.js';

it.each(ruleChecks(eesRule))('$name', ({ run }) => run());

it('the cheapest projects win', () => {
  const election = electionOf(10, { a: 7, b: 4, c: 5 }, [[1, ['a', 'b', 'c']]]);
  expect(eesRule(election).winners).toEqual(['b', 'c']);
});
