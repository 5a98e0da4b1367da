import { readFileSync } from 'node:fs';
import { corpus } from '@pb/testing/node';
import { expect, it } from 'vitest';
import { validatePabulib } from '../src/index.js';

const VALID = `META
key;value
description;d
country;c
unit;u
instance;1
num_projects;2
num_votes;2
budget;100
vote_type;cumulative
rule;greedy
date_begin;2026
date_end;2026
min_length;1
max_length;2
max_sum_cost;110
max_points;4
min_sum_points;4
PROJECTS
project_id;cost;votes;score;selected
a;60;2;7;1
b;50;1;2;0
VOTES
voter_id;vote;points
1;a,b;3,2
2;a;4
`;

const errorsOf = (text) => validatePabulib(text).errors.map(({ code, line }) => `${code} ${line}`);

it('a valid file has no problem', () => {
  expect(validatePabulib(VALID)).toEqual({ valid: true, errors: [], warnings: [] });
});

it.each([
  ['country;c\n', '', 'required 1'],
  ['num_projects;2', 'num_projects;3', 'num-projects 7'],
  ['num_votes;2', 'num_votes;1', 'num-votes 8'],
  ['num_votes;2', 'num_votes;3', 'missing-ballots 26'],
  ['a;60;2', 'a;60;3', 'votes-column 21'],
  ['1;2;0', '1;5;0', 'score-column 22'],
  ['min_length;1', 'min_length;2', 'min_length 26'],
  ['max_length;2', 'max_length;1', 'max_length 25'],
  ['max_sum_cost;110', 'max_sum_cost;109,99', 'max_sum_cost 25'],
  ['max_points;4', 'max_points;3', 'max_points 26'],
  ['min_sum_points;4', 'min_sum_points;5', 'min_sum_points 26'],
  ['2;0\n', '2;1\n', 'overspent 9'],
  ['2;0\n', '2;yes\n', 'selected 22'],
])('%j as %j gives the error %s', (from, to, error) => {
  expect(errorsOf(VALID.replace(from, to)).join()).toBe(error);
});

it('all problems are listed in one pass, errors apart from warnings', () => {
  const text = VALID.replace('b;50', 'b;-50')
    .replace('1;a,b;3,2', '1;a,b,z;3,2,1')
    .replace('2;a;4', '1;a,a;2,2');
  expect(errorsOf(text)).toEqual(['amount 22', 'unknown-projects 25', 'repeated-voters 26']);
  expect(validatePabulib(text).warnings).toMatchObject([{ code: 'repeated-project', line: 26 }]);
});

it('a file that cannot be read to its end keeps the problems before', () => {
  expect(errorsOf(VALID.replace('b;50', 'a;50').replace(/VOTES[^]*/, ''))).toEqual([
    'project-id 22',
    'unreadable 22',
  ]);
});

it.runIf(corpus().length > 0)(
  'real elections are valid, but for two with ballots beyond their limits',
  () => {
    const codes = corpus().flatMap(({ path }) => [
      ...new Set(validatePabulib(readFileSync(path)).errors.map(({ code }) => code)),
    ]);
    expect(codes.sort()).toEqual(['max_sum_cost', 'min_sum_points']);
  },
);
