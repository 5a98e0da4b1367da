import { parsePabulib } from '@pb/pabulib-io';
import { verify } from '@pb/workflows';
import { parseHTML } from 'linkedom';
import { expect, it } from 'vitest';
import { opinionOn, publish, textOf } from './second-opinion.js';

const FOR_PABULIB =
  'description;Town\ncountry;Poland\ninstance;2026\ndate_begin;2026\ndate_end;2026\n';

function potOf({
  meta = '',
  projects = 'a;60;Park\nb;30;Pool\nc;25;Bench\nd;50;Road',
  votes = 'ab ab ab ad a ad acd ac c b',
  budget = 100,
} = {}) {
  const rows = votes.split(' ').map((ids, k) => `${k + 1};${[...ids]}`);
  return parsePabulib(
    `META\nkey;value\nunit;Town\n${meta}budget;${budget}\nPROJECTS\nproject_id;cost;name\n${projects}\nVOTES\nvoter_id;vote\n${rows.join('\n')}\n`,
  );
}

async function checkPageOf(vote, regulation) {
  const { document } = parseHTML((await publish(vote, regulation)).get('check.html'));
  const form = [...document.querySelectorAll('[lang=en] > .facts dt')].map(
    ({ textContent, nextElementSibling }) => `${textContent}: ${nextElementSibling.textContent}`,
  );
  return { text: document.body.textContent, form };
}

it('the check page gives the settings of the outside tool in that tool’s words', async () => {
  const { text, form } = await checkPageOf(potOf(), { preset: 'wieliczka', increment: 2 });
  expect(text).toContain('equalshares.net');
  expect(form).toEqual([
    'Tie-breaking: Lowest cost, Highest vote count',
    'Completion method: Repeated increase of voter budgets by 2 currency units (Add1)',
    'Stop process when exhaustive: ☐',
    'Use integral endowments: ☐',
    'Budget increment: 2',
    'Comparison step: Popularity with respect to voter satisfaction',
    'Numerical accuracy: Use floating point numbers',
  ]);
});

it.each([
  ['most votes first', {}, { rule: 'greedy' }],
  ['another utility', {}, { utility: 'approval' }],
  ['another completion', {}, { completion: 'phragmen' }],
  ['an increment in cents', {}, { increment: 0.5 }],
  ['a threshold that strikes a project', {}, { minSupporters: 4 }],
  ['a cap', {}, { caps: ['a,b=70'] }],
  ['a withdrawal', {}, { withdraw: ['d'] }],
  ['partial funding', {}, { partial: true }],
  ['rankings', { meta: 'vote_type;ordinal\n' }, {}],
  ['a project without a vote', { votes: 'ab ab a c' }, {}],
  ['a budget that pays for all', { budget: 165 }, {}],
  ['a tie', { votes: 'a b c d', budget: 120 }, {}],
  [
    'blank ballots that have no rows',
    { meta: FOR_PABULIB, votes: 'ab ab ab ad a ad acd ac c b ' },
    {},
  ],
])('no outside tool is named for %s', async (_, election, regulation) => {
  expect((await checkPageOf(potOf(), {})).text).toContain('equalshares.net');
  expect((await checkPageOf(potOf(election), regulation)).text).not.toMatch(
    /equalshares|pabutools/,
  );
});

it('of a whole vote, only the pots that the tool counts alike are named', async () => {
  const pots = ['North', 'South', 'West'].map((name) => ({
    election: potOf({ meta: `subunit;${name}\n` }),
  }));
  const { text } = await checkPageOf({ pots }, { pots: { South: { rule: 'greedy' } } });
  expect(text).toContain('these pots too: North, West.');
});

it.each(['', FOR_PABULIB])(
  'a line break in a text does not split a row of the published ballots',
  async (meta) => {
    const election = potOf({
      meta: `${meta}edition;"First\r\nof two"\n`,
      projects: 'a;60;"Park\nVOTES"\nb;30;Pool\nc;25;Bench\nd;50;Road',
    });
    const files = await publish(election, {});
    const text = textOf(files, 'election.pb');
    expect(text).toMatch(/^edition;First of two$[^]*^a;60;(8;)?Park VOTES;1$/m);
    expect([(await verify(parsePabulib(text))).verdict, (await opinionOn(files)).code]).toEqual([
      'matches',
      0,
    ]);
  },
);
