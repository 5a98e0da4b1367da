// What a sceptic, a dispute and a data-protection officer ask of a result.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { corpus } from '@pb/testing/node';
import { describe, expect, it } from 'vitest';
import { at, caseOf, one, text } from './cases.js';
import { BIN, folder, load, pb, pbWith, save, TOWN } from './pb.js';

const filesIn = (site) =>
  readdirSync(join(folder, site), { recursive: true })
    .filter((name) => /\.\w+$|SUMS$/.test(name))
    .sort();
const contentOf = (site) => filesIn(site).map((name) => [name, load(`${site}/${name}`)]);
const fileOf = (meta, projects, ballots, columns = '') =>
  `META\nkey;value\nbudget;100\nvote_type;approval\n${meta}PROJECTS\n${projects}\nVOTES\nvoter_id;vote${columns}\n${ballots.map((own, k) => `voter${k};${own}`).join('\n')}\n`;
const times = (count, ballot) => Array(count).fill(ballot);
const THREE = 'project_id;cost\na;60\nb;60\nc;40';

function publish(site, ...args) {
  const { status, stderr } = pb('publish', ...args, '--output', site);
  expect(status, stderr).toBe(0);
  return stderr;
}

describe.runIf(corpus().length > 0)('real elections', () => {
  const pathOf = (pattern) => corpus().find(({ file }) => pattern.test(file)).path;

  it('at most twelve ballots unseat Wieliczka’s project 9, and the count then says that it is a what-if', () => {
    const args = [pathOf(/Wieliczka_2023/), '--preset', 'file'];
    const { toLose } = one('explain', ...args, '--project', '9');
    expect(toLose.ballots).toBeLessThanOrEqual(12);
    expect(one('count', ...args, '--void', toLose.voters.join())).toMatchObject({
      standing: 'what-if',
      voided: { ballots: toLose.ballots, lost: expect.arrayContaining(['9']) },
    });
  });

  it('further voters in Swoszowice rank the three projects that a ballot must', () => {
    const margins = one(
      'explain',
      pathOf(/Krakow_2019_Swoszowice/),
      '--preset',
      'file',
      '--project',
      '1',
    );
    expect([margins.toWin.newVoters, margins.filledWith.length]).toEqual([34, 2]);
  });

  it('no marker of Wieliczka lies under another', () => {
    publish('wieliczka', pathOf(/Wieliczka_2023/), '--no-margins');
    const markers = [
      ...load('wieliczka/index.html').matchAll(
        /<g data-page="([^"]*)">.*?(?:cx="|<text x="|d="M)(\d+)(?:" c?y="| )(\d+)/gs,
      ),
    ];
    expect(markers.flatMap(([, pages]) => pages.split(' '))).toHaveLength(63);
    const gaps = markers.flatMap((a, k) =>
      markers.slice(0, k).map((b) => Math.hypot(a[2] - b[2], a[3] - b[3])),
    );
    expect(Math.min(...gaps)).toBeGreaterThan(24);
  });
});

describe('margins', () => {
  it('further ballots are valid ones', () => {
    expect(one('explain', ...caseOf('margin-of-void-ballots'), '--project', 'c')).toMatchObject({
      toWin: { newVoters: 2 },
      filledWith: [{ project: 'a' }],
      text: expect.stringContaining('as a ballot must name more, for project a'),
    });
  });

  it('ten million further voters take no memory', () => {
    const report =
      'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
    const [counted, explained] = [['count'], ['explain', '--project', 'a']].map((command) =>
      pbWith(['--import', report], ...command, ...caseOf('margin-of-whole-budget'), '--json'),
    );
    expect(explained.json()[0].toWin).toEqual({ cost: '20', newVoters: null });
    expect(Number(explained.stderr)).toBeLessThan(1.5 * Number(counted.stderr));
  });
});

describe('--void', () => {
  const file = () => save('void.pb', fileOf('', THREE, ['a;2', 'a;2', 'b;3', 'c;1'], ';n'));

  it('sets whole rows aside, says what changes, and publishes no id', () => {
    const args = [file(), '--rule', 'greedy', '--weights', 'n', '--void', 'voter0'];
    expect(one('count', ...args)).toMatchObject({
      ballots: { cast: 8, valid: 6, setAside: { void: 2 } },
      voided: { ballots: 2, gained: ['b'], lost: ['a'] },
    });
    expect(pb('count', ...args).stdout).toMatch(
      /Void ballots +2; no longer funded: project a; now funded: project b/,
    );
    publish('voided', ...args);
    expect(text('voided/protocol.html')).toContain('2 declared void');
    expect(contentOf('voided').filter(([, content]) => content.includes('voter0'))).toEqual([]);
    expect(
      spawnSync(process.execPath, ['recount.mjs'], { cwd: join(folder, 'voided') }).status,
    ).toBe(0);
  });

  it('refuses an id that no voter has', () =>
    expect(pb('count', file(), '--void', 'voter0,voter9')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('this id is no voter’s: "voter9"'),
    }));
});

it('limits do not set aside the blank ballots by which all voters share a pot', () => {
  const pot = (name, ballots) =>
    save(`all/${name}.pb`, fileOf(`unit;T\nsubunit;${name}\n`, THREE, ballots));
  pot('North', ['a']);
  pot('South', ['a', 'b', 'c']);
  const rules = save(
    'all.json',
    '{"potVoters":"all","limits":["min_length=1"],"beyondLimits":"set-aside"}',
  );
  expect(one('count', 'all', '--settings', rules).ballots).toEqual({
    cast: 3,
    valid: 3,
    blank: 2,
    setAside: {},
  });
});

describe('the protocol', () => {
  it('tells the tie that decides from the one that does not, and the front page has the first', () => {
    publish('ties', at('tie-that-decides/election.pb'));
    expect(JSON.parse(load('ties/result.json')).ties.map(({ decides }) => decides)).toEqual([
      false,
      true,
    ]);
    expect(text('ties/protocol.html')).toMatch(
      /settled only the order.*would have gone to project d, and not to project c/,
    );
    expect(text('ties/index.html')).toMatch(/A tie decided who gets money project c was level/);
    expect(text('ties/index.html')).not.toContain('project a was level');
  });

  it.each([
    [[...times(9, 'a'), ...times(2, 'b'), ...times(6, 'c')], 'No. Whatever was on them, 2 more'],
    [
      [...times(5, 'a'), ...times(4, 'b'), ...times(9, 'c')],
      'Yes, by their number: 2 set aside, and 2 more would have made project b win',
    ],
  ])(
    'has the losers, the limits, and whether those set aside could have mattered',
    (valid, verdict) => {
      const file = save(
        'close.pb',
        fileOf('description;Vote of Elm\nmax_length;1\n', THREE, [...valid, 'a,b', 'b,c']),
      );
      const rules = save('close.json', '{"rule":"greedy","beyondLimits":"set-aside"}');
      publish('close', file, '--settings', rules);
      const protocol = text('close/protocol.html');
      expect(protocol).toContain(verdict);
      expect(protocol).toMatch(
        /Limits of a ballot \S.* 1 Closest call project b .*get no money.* b cost more than was left [24] 60/,
      );
      expect(protocol).toMatch(/Signatures Vote Vote of Elm/);
      const { stdout } = pb('convert', file, '--settings', rules, '--anonymize');
      expect(protocol).toContain(createHash('sha256').update(stdout).digest('hex'));
    },
  );

  it('has the ballots by channel', () => {
    const tables = [
      save('p.csv', THREE),
      save('online.csv', 'vote\na\nb\nb\n'),
      save('paper.csv', 'vote\nc\n'),
    ];
    pb('convert', ...tables, '--budget', '100', '-o', 'joined.pb');
    publish('joined', 'joined.pb');
    expect(text('joined/protocol.html')).toContain('By channel online: 3; paper: 1');
  });
});

describe('secrecy', () => {
  it('no page tells what else the only supporter of a project voted for', () => {
    const file = at('one-supporter/election.pb');
    const { money } = one('explain', file, '--project', '7');
    const { projects } = one('count', file);
    publish('secret', file, '--no-ballots');
    const page = text('secret/projects/7.html');
    expect(page).toContain('fewer than 5 supporters');
    expect(money.takenBy).not.toEqual([]);
    for (const { project } of money.takenBy)
      expect(page).not.toContain(projects.find(({ id }) => id === project).name);
  });

  it('free text that may name a person is left out, or gets a warning', () => {
    const projects = 'project_id;cost;author\na;60;Author One\nb;60;Author Two\nc;40;Author One';
    const file = save(
      'named.pb',
      fileOf('acknowledgments;Thanks to Helper Three\n', projects, ['a', 'b', 'c']),
    );
    expect(publish('named', file, '--cap', 'author:Author One=60')).toMatch(
      /caps go by "author"[^]*"acknowledgments"/,
    );
    expect(
      contentOf('named').filter(([, content]) => /Helper Three|Author Two/.test(content)),
    ).toEqual([]);
  });
});

describe('nothing is lost', () => {
  /** Runs it where no file can grow past 8 blocks. */
  const limited = (command) =>
    spawnSync(
      'sh',
      ['-c', `trap '' XFSZ; ulimit -f 8; "$0" "$1" ${command}`, process.execPath, BIN, TOWN],
      {
        cwd: folder,
        encoding: 'utf8',
      },
    );

  it.skipIf(process.platform === 'win32')(
    'a write that fails leaves the old site, and the retry works',
    () => {
      publish('old', TOWN);
      save('old/own.txt', 'the town’s');
      const before = contentOf('old');
      for (const site of ['old', 'fresh/site'])
        expect(limited(`publish "$2" --lang pl -o ${site}`)).toMatchObject({
          status: 2,
          stderr: expect.stringContaining('cannot be written'),
        });
      expect([contentOf('old'), existsSync(join(folder, 'fresh'))]).toEqual([before, false]);
      publish('old', TOWN, '--lang', 'pl');
      expect([load('old/index.html'), load('old/own.txt')]).toEqual([
        expect.stringContaining('lang="pl"'),
        'the town’s',
      ]);
    },
  );

  it('a swap that fails halfway is taken back', () => {
    publish('blocked', TOWN);
    rmSync(join(folder, 'blocked/protocol.html'));
    mkdirSync(join(folder, 'blocked/protocol.html'));
    const before = ['index.html', 'SHA256SUMS'].map((name) => load(`blocked/${name}`));
    expect(pb('publish', TOWN, '--lang', 'pl', '-o', 'blocked').status).toBe(2);
    expect(['index.html', 'SHA256SUMS'].map((name) => load(`blocked/${name}`))).toEqual(before);
  });

  it.skipIf(process.platform === 'win32')('a stdout that is cut off is an error', () =>
    expect(limited('explain "$2" --margins --json > cut.json')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cannot write the result'),
    }),
  );

  it.runIf(existsSync('/proc/self'))('a file system that refuses new folders ends it', () => {
    for (const command of ['publish', 'count'])
      expect(pb(command, TOWN, '-o', '/proc/pb/out/')).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('cannot be written'),
      });
  });

  it('no output replaces a regulation or the town’s messages', () => {
    const [rules, words] = [save('rules.json', '{"rule":"greedy"}'), save('words.html', '{}')];
    const tables = [save('p.csv', THREE), save('b.csv', 'vote\na\n'), '--budget', '100'];
    for (const args of [
      ['convert', ...tables, '--settings', rules, '--save-mapping', rules],
      ['report', TOWN, '--messages', words, '-o', words],
    ])
      expect(pb(...args).stderr).toContain('is an input and will not be replaced');
    expect([load(rules), load(words)]).toEqual(['{"rule":"greedy"}', '{}']);
  });

  const large = (name, start, item, end, bytes) =>
    save(name, start + item.repeat(bytes / item.length) + end);
  it.each([
    [
      'a regulation',
      () => ['count', TOWN, '--settings', large('r.json', '{"title":"', 'a', '"}', 12e6)],
      'limit of 1 MiB',
    ],
    [
      'a mapping',
      () => ['convert', save('p.csv', THREE), '--mapping', large('m.json', '[', '[],', '0]', 9e7)],
      'limit of 8 MiB',
    ],
    [
      'messages',
      () => ['publish', TOWN, '-o', 'x', '--messages', large('w.json', '[', '{},', '0]', 9e7)],
      'limit of 2 MiB',
    ],
    [
      'a JSON list',
      () => ['convert', large('e.json', '[', '{"id":"123456"},', '0]', 9e7)],
      'it is a list',
    ],
    [
      'a JSON election',
      () => ['convert', large('e.json', '{"voters":[', '[],', '0]}', 9e7)],
      'past the limit',
    ],
    [
      'weights',
      () => {
        const ids = [...'abcdefgh'];
        const file = fileOf(
          '',
          `project_id;cost\n${ids.map((id) => `${id};1`).join('\n')}`,
          [`${ids};9000000`],
          ';n',
        );
        return ['count', save('heavy.pb', file), '--weights', 'n'];
      },
      'more votes than the limit',
    ],
  ])('%s past its limit is refused under a small heap', (_, argsOf, cause) =>
    expect(pbWith(['--max-old-space-size=512'], ...argsOf())).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    }),
  );
});
