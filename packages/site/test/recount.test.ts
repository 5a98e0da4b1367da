import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { parsePabulib } from '@pb/pabulib-io';
import { count, settleVote, writeResult } from '@pb/workflows';
import { describe, expect, it, onTestFinished } from 'vitest';
import { changed, forged, opinionOn, publish, textOf, withResult } from './second-opinion.js';

const potOf = (name, budget, votes, meta = '') =>
  parsePabulib(`META
key;value
unit;Town
subunit;${name}
budget;${budget}${meta}
PROJECTS
project_id;cost;name
a;60;"Park; ""new""\u001b[2J"
b;30;Pool
c;25;Bench
d;50;Road
VOTES
voter_id;vote
${votes
  .split(' ')
  .map((ids, k) => `${k + 1};${[...ids]}`)
  .join('\n')}
`);
const VOTES = 'ab ab ab ad a ad cd c c b';
const town = potOf('Centre', 100, VOTES);
const REGULATION = { rule: 'mes', completion: 'add1', add1Stop: 'overspend', minSupporters: 2 };
const site = await publish(town, REGULATION);

const pots = [potOf('North', 100, VOTES), potOf('City', 105, 'ad ad ad a c')];
const OF_VOTE = { rule: 'greedy', leftoverTo: 'City', pots: { City: { budget: 100 } } };
const given = { pots: pots.map((election) => ({ election })) };
const vote = await publish(given, OF_VOTE);

async function expectVerdict(files, code, words, everyStep = false) {
  expect(await opinionOn(files, everyStep)).toEqual({
    code,
    report: expect.stringContaining(words),
  });
}

describe('the file', () => {
  const source = readFileSync(new URL('../src/recount/recount.mjs', import.meta.url), 'utf8');

  it('is published as it is written, has at most 500 lines, and imports only Node’s reader', () => {
    expect([site.get('recount.mjs'), site.get('assets/recount.js')]).toEqual([source, source]);
    expect(source.trimEnd().split('\n').length).toBeLessThanOrEqual(500);
    expect(source.match(/\b(import|require)\b(?!\.meta).*/g)).toEqual([
      "import('node:fs/promises');",
    ]);
  });

  it('is not on a site without ballots', async () => {
    const files = await publish(town, REGULATION, { hasBallots: false });
    expect([...files.keys()].filter((path) => /recount|opinion/.test(path))).toEqual([]);
  });

  function run(files, ...flags) {
    const folder = mkdtempSync(join(tmpdir(), 'pb site #'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    for (const [path, content] of files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
    return spawnSync(process.execPath, [join(folder, 'recount.mjs'), ...flags], {
      encoding: 'utf8',
    });
  }

  it('runs in Node from any folder, prints the rounds, and exits with its verdict', async () => {
    const { status, stdout } = run(site);
    expect([status, stdout]).toEqual([
      0,
      expect.stringContaining('equal-shares: a, for 60. Park; "new" [2J\n'),
    ]);
    expect(stdout).toContain('Proved: the stop, and the final share');
    expect(run(site, '--every-step').stdout).toContain('Proved: the stop, and every step.');
    expect(run(vote).status).toBe(0);
    expect(run(changed(site, 'election.pb', '1;a', '1;b')).status).toBe(1);
    expect(run(await publish(town, { rule: 'phragmen' })).status).toBe(2);
  });
});

describe('it catches', () => {
  it('a changed ballot, by the protocol’s hash or else by the votes', async () => {
    await expectVerdict(
      changed(site, 'election.pb', '1;a', '1;c'),
      1,
      'the protocol names another election.pb',
    );
    await expectVerdict(forged(site, 'election.pb', /^1;a$/m, '1;a,c'), 1, 'WRONG');
    await expectVerdict(
      forged(vote, 'pots/city/election.pb', /^5;c$/m, '5;b'),
      1,
      'votes is 0, not 1 (City)',
    );
  });

  it('a blank ballot more', () =>
    expectVerdict(forged(site, 'election.pb', /$/, '11;\n'), 1, 'WRONG'));

  it('a changed cost', async () => {
    await expectVerdict(
      forged(vote, 'pots/north/election.pb', 'd;50', 'd;51'),
      1,
      'cost is 50, not 51',
    );
    await expectVerdict(
      withResult(site, ([pot]) => (pot.projects[0].cost = '59')),
      1,
      'cost is 59, not 60',
    );
  });

  it('a changed winner', async () => {
    await expectVerdict(
      withResult(site, ([pot]) => (pot.winners[0] = 'd')),
      1,
      'winners.0 is d',
    );
    await expectVerdict(
      withResult(site, ([pot]) => (pot.projects[3].status = 'outside')),
      1,
      'status is outside, not lost',
    );
    await expectVerdict(forged(site, 'election.pb', 'Road;0', 'Road;1'), 1, 'd is wrongly marked');
    await expectVerdict(
      changed(vote, 'pots/city/result.json', '["a"', '["c"'),
      1,
      'pots/city/result.json',
    );
  });

  it('a changed price, share or tie', async () => {
    await expectVerdict(
      withResult(site, ([pot]) => (pot.rounds[0].rho = '1/7')),
      1,
      'rho is 1/7',
    );
    await expectVerdict(
      withResult(site, ([pot]) => (pot.share = '99')),
      1,
      'share is 99',
    );
    const tied = await publish(potOf('Centre', 60, 'a d'), { rule: 'greedy', tieBreak: 'lot:1' });
    await expectVerdict(tied, 0, 'wins the tie of');
    await expectVerdict(
      withResult(tied, ([pot]) => (pot.ties = [])),
      1,
      'ties.length is 0, not 1',
    );
  });

  it.each([
    ['completion', 'add1u'],
    ['minSupporters', '1'],
    ['minSupporters', undefined],
    ['tieBreak', 'higher-cost'],
    ['budget', '101'],
    ['caps', ['a,b=500']],
    ['outside', ['d']],
  ])('the option %s changed to %j in the result', (key, value) =>
    expectVerdict(
      withResult(site, ([pot]) => (pot.settings[key] = value)),
      1,
      `result's ${key} is not`,
    ),
  );

  it('a changed regulation, and a count that has not followed it', async () => {
    await expectVerdict(
      changed(site, 'regulation.json', '{', '{ '),
      1,
      'names another regulation.json',
    );
    await expectVerdict(forged(site, 'regulation.json', ':2', ':1'), 1, 'minSupporters');
    await expectVerdict(
      forged(site, 'regulation.json', '{', '{"oneDistrict":true,'),
      1,
      'oneDistrict',
    );
    const other = forged(site, 'regulation.json', '{', '{"withdraw":["a"],');
    await expectVerdict(other, 1, 'WRONG');
    await expectVerdict(
      withResult(other, ([pot]) => (pot.standing = 'what-if')),
      1,
      'WRONG',
    );
    await expectVerdict(
      forged(vote, 'regulation.json', ':100', ':99'),
      1,
      "regulation's budget is 99, not 100",
    );
  });

  it('a count that has not followed the rule in its file', async () => {
    const own = await publish(
      parsePabulib(readFileSync(new URL('../../../examples/circleville.pb', import.meta.url))),
    );
    await expectVerdict(own, 0, 'is right');
    await expectVerdict(
      forged(own, 'election.pb', 'rule;greedy', 'rule;greedy-no-skip'),
      1,
      'misfit',
    );
  });

  it('a ballot that the regulation sets aside', async () => {
    const files = await publish(town, {
      rule: 'greedy',
      limits: ['max_length=2'],
      beyondLimits: 'set-aside',
    });
    await expectVerdict(forged(files, 'election.pb', /^1;a$/m, '1;a,b,c'), 1, 'breaks max_length');
  });

  it('money that is not what another pot has left', async () => {
    await expectVerdict(vote, 0, 'is right');
    for (const [edit, words] of [
      [([north]) => (north.passedOn.amount = '11'), 'passedOn is 11, not 10'],
      [([north]) => delete north.passedOn, 'the receiver of what is left'],
      [([, city]) => (city.receivedFrom[0].amount = '9'), 'amount is 9, not 10'],
      [([, city]) => (city.received = '9'), 'received is 9, not 10'],
      [(_, { totals }) => (totals.left = '1'), 'totals.left is 1'],
      [([north, city]) => ([north.pot, city.pot] = ['City', 'North']), 'the name'],
    ])
      await expectVerdict(withResult(vote, edit), 1, words);
  });

  it('money that goes round in a circle', async () => {
    const files = await publish(given, { rule: 'greedy' });
    const circle = withResult(files, ([north, city]) => {
      north.passedOn = { pot: 'City', amount: north.totals.unspent };
      city.passedOn = { pot: 'North', amount: city.totals.unspent };
    });
    await expectVerdict(circle, 1, 'in a circle');
  });
});

describe('Add1', () => {
  const endingAt = (files, by) =>
    withResult(files, ([{ add1 }]) => (add1.steps = `${Number(add1.steps) + by}`));

  it('may end neither earlier nor later', async () => {
    await expectVerdict(endingAt(site, -1), 1, 'Add1 goes on after');
    await expectVerdict(endingAt(site, 1), 1, 'WRONG: Add1');
  });

  // With a budget of 108, step 8 spends 115, and steps 10 to 19 spend 105.
  it('must stop at the first share that overspends, which only a recount of every step shows', async () => {
    const files = await publish(potOf('Centre', 108, 'c abd bc cd b ad a'), {
      rule: 'mes',
      completion: 'add1',
      add1Stop: 'overspend',
    });
    await expectVerdict(files, 0, 'every step', true);
    const late = withResult(files, ([{ add1 }]) => (add1.steps = '19'));
    await expectVerdict(late, 1, 'Proved: the stop, and the final share');
    await expectVerdict(late, 1, 'WRONG: Add1 ends by step', true);
  });
});

describe('it says that it cannot check', () => {
  it.each(['phragmen', 'gcr', 'pav', 'seq-pav', 'bos', 'ees', 'max-welfare'])(
    'the rule %s',
    async (rule) =>
      expectVerdict(await publish(town, { rule }), 2, `CANNOT CHECK the option rule: "${rule}"`),
  );

  it('lexicographic utilities', async () => {
    const ranked = potOf('Centre', 100, VOTES, '\nvote_type;ordinal');
    await expectVerdict(await publish(ranked, { utility: 'lexicographic' }), 2, 'lexicographic');
  });

  it.each([
    '"quorum":5',
    '"constructor":1',
    '"format":2',
    '"misfit":"wait"',
    '"tieBreak":"oldest"',
    '"preset":"oslo"',
    '"pots":{"*":{"quorum":5}}',
  ])('a regulation with %s', (pair) =>
    expectVerdict(changed(site, 'regulation.json', '{', `{${pair},`), 2, 'CANNOT CHECK'),
  );

  it('a result with an unknown option, or in another format', async () => {
    await expectVerdict(
      withResult(site, ([pot]) => (pot.settings.quorum = '5')),
      2,
      'quorum',
    );
    await expectVerdict(
      withResult(site, ([pot]) => (pot.format = 2)),
      2,
      'format',
    );
  });

  it('one pot, and still checks the others', async () => {
    const files = await publish(given, { rule: 'greedy', pots: { North: { rule: 'phragmen' } } });
    await expectVerdict(files, 2, '1. greedy: a');
    await expectVerdict(
      withResult(files, ([, city]) => city.winners.pop()),
      1,
      'CANNOT CHECK',
    );
  });

  it('money from a pot that is not on the site', async () => {
    const { pots: counted, record } = await settleVote(given, OF_VOTE);
    const alone = parsePabulib(writeResult(counted[1].election, record.pots[1]));
    await expectVerdict(await publish(alone), 2, 'the money from North');
  });

  it.each(['election.pb', 'protocol.html', 'result.json'])('without %s', async (path) => {
    const files = new Map(site);
    files.delete(path);
    await expectVerdict(files, 2, `CANNOT CHECK ${path}`);
  });

  it('a file outside the site', () =>
    expectVerdict(
      changed(vote, 'result.json', 'pots/north/', '../north/'),
      2,
      'the folder ../north/',
    ));
});

it('a what-if is checked by its own settings, and called one', async () => {
  const files = await publish(town, REGULATION, { isWhatIf: true }, { rule: 'greedy' });
  await expectVerdict(files, 0, 'a WHAT-IF');
});

it('the published ballots record the tie-break of the count, and not that of an earlier one', async () => {
  const written = parsePabulib(writeResult(town, await count(town, { rule: 'greedy' })));
  const files = await publish(written, undefined, {
    settings: { rule: 'greedy', tieBreak: 'lot:1' },
  });
  expect(textOf(files, 'election.pb')).toContain('lot:1');
  await expectVerdict(files, 0, 'is right');
});
