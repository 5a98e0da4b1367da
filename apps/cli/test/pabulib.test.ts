import { readFileSync } from 'node:fs';
import { parsePabulib } from '@pb/pabulib-io';
import { casePath } from '@pb/testing/node';
import { describe, expect, it } from 'vitest';
import { load, pb, pbWith, save, TOWN, town } from './pb.js';

const DECIDIM = readFileSync(casePath('unquoted-title'), 'utf8').replace('Trees; benches', 'Trees');
const withMeta = (text, ...lines) => text.replace('PROJECTS\n', `${lines.join('\n')}\nPROJECTS\n`);
const pabulibWarnings = (file) =>
  pb('validate', file, '--json')
    .json()[0]
    .warnings.filter(({ code }) => code === 'pabulib');

describe('files of platforms', () => {
  it('a column of zeros is no result', () => {
    const { status, stdout } = pb('verify', casePath('no-result-yet'));
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(/unverifiable[^]*no result is recorded/),
    ]);
  });

  it('a title with the separator in it is put together, unless it could be a cost', () => {
    const [{ winners, projects, warnings }] = pb(
      'count',
      casePath('unquoted-title'),
      '--json',
    ).json();
    expect([winners.sort(), projects[1].name]).toEqual([['2', '3', '4', '5'], 'Trees; benches']);
    expect(warnings).toEqual([expect.stringContaining('"Trees; benches"')]);
    expect(pb('count', save('stage.pb', DECIDIM.replace('Trees', 'Stage 1;2'))).stderr).toMatch(
      /:17: this row has 6 cells/,
    );
  });

  it('abstainers without a row are counted in or out, as the user says', () => {
    const file = casePath('abstainers-left-out');
    expect(pb('count', file).stderr).toMatch(
      /votes column agrees.*missing 2 probably abstained.*--allow abstainers.*--allow missing-ballots/,
    );
    const votersWith = (allowance) =>
      pb('count', file, '--allow', allowance, '--json').json()[0].voters;
    expect(['abstainers', 'missing-ballots'].map(votersWith)).toEqual([10, 8]);
    const cut = save('cut.pb', readFileSync(file, 'utf8').replace('8;2,3,5\n', ''));
    expect(pb('count', cut, '--allow', 'abstainers').stderr).toMatch(/error.*may be cut off/);
  });
});

describe('what could change the result', () => {
  it('a ballot beyond a limit names its voter, but not in a report', () => {
    const file = casePath('too-many-points');
    expect(pb('count', file).stderr).toMatch(/:24: .*is 52, but max_sum_points is 5.*voter "1"/);
    const [, warning] = /Warning<\/dt>\s*<dd>(.*?)<\/dd>/s.exec(pb('report', file).stdout);
    expect(warning).toMatch(/max_sum_points/);
    expect(warning).not.toMatch(/voter|line|24/);
  });

  const keys = [
    'min_project_score_threshold;4',
    'budget_per_category;5,6',
    'budget_per_neighborhood;7',
    'leftover_budget;more',
    'scoring_fn;Borda',
  ];
  const file = save('keys.pb', withMeta(DECIDIM, ...keys));

  it.each([['count'], ['audit'], ['audit', '--official'], ['explain'], ['compare'], ['report']])(
    'pb %s warns of each key that it does not apply',
    (...args) => {
      const { stderr } = pb(...args, file);
      for (const line of keys) expect(stderr).toContain(`${line.split(';')[0]} in META`);
      expect(stderr).toContain('--min-score 4 or --preset file');
    },
  );

  it('a threshold that is applied gets no warning', () => {
    for (const args of [['count', '--min-score', '4'], ['count', '--preset', 'file'], ['verify']])
      expect(pb(...args, file).stderr).not.toContain('threshold');
  });

  it('a column of weights is not passed over in silence', () => {
    const text = DECIDIM.replace(/(?<=VOTES\n[^]*)$/gm, ';3')
      .replace('vote;3', 'vote;weight')
      .replace(/;3$/, '');
    expect(pb('count', save('weights.pb', text)).stderr).toContain(
      'the column "weight" is not applied',
    );
  });

  it('the marks 2 and 3 stay with their winners, and go with a warning', () => {
    const marked = save('marked.pb', DECIDIM.replace('10000;3;0', '10000;3;3'));
    expect(pb('count', marked, '--preset', 'file', '--format', 'pb').stdout).toContain('Mural;3;3');
    const { stdout, stderr } = pb('count', marked, '--format', 'pb');
    expect([parsePabulib(stdout).meta.former_selected, stderr]).toEqual([
      '5=3',
      expect.stringContaining('marks 2 and 3'),
    ]);
  });
});

describe('--format pabulib', () => {
  const given = ['--meta', 'country=Poland'];

  it('asks for all that is missing', () => {
    const { status, stderr } = pb(
      'convert',
      casePath('abstainers-left-out'),
      '--allow',
      'abstainers',
      '--format',
      'pabulib',
    );
    expect([status, [...stderr.matchAll(/--meta (\w+)=/g)].map(([, key]) => key)]).toEqual([
      2,
      ['country', 'unit', 'instance', 'date_begin', 'date_end'],
    ]);
  });

  it.each([
    [[]],
    [['--preset', 'greedy']],
    [['--preset', 'equalshares/add1', '--add1-start', 'whole']],
  ])('keeps the settings %j and the blank ballots, so that the result is verified', (flags) => {
    const [counted] = pb('count', TOWN, ...flags, '--json').json();
    expect(
      pb('count', TOWN, ...flags, ...given, '--format', 'pabulib', '-o', 'out.pb').status,
    ).toBe(0);
    expect(load('out.pb')).not.toMatch(/^count_settings|^\d+;(;|$)/m);
    expect(pabulibWarnings('out.pb')).toEqual([]);
    expect(pb('verify', 'out.pb', '--json').json()[0]).toMatchObject({
      verdict: 'matches',
      settings: counted.settings,
    });
    expect(parsePabulib(pb('convert', 'out.pb').stdout).voters.count).toBe(2000);
  });

  it('mends what validation warns of, and says so', () => {
    const text = withMeta(DECIDIM, 'source;a "form"', 'comment;Checked', 'currency;eur')
      .replace('01.05.2026', '2026-05-01')
      .replace('Nowhere', 'Spain')
      .replace('1;1,2\n', '1;1, 2\n')
      .replace('50000', '50 000');
    const file = save('untidy.pb', text);
    expect(pabulibWarnings(file).length).toBe(6);
    const { stderr } = pb('convert', file, '--format', 'pabulib', '-o', 'tidy.pb');
    expect(stderr).toMatch(/date_begin.*becomes "01.05.2026"/);
    expect(pabulibWarnings('tidy.pb')).toEqual([]);
    expect(parsePabulib(load('tidy.pb')).meta).toMatchObject({
      rule: 'greedy',
      currency: 'EUR',
      comment: '#1: Checked #2: source: a "form"',
    });
  });
});

describe('pb merge', () => {
  const district = (name, type, header, ...rows) =>
    save(
      `${name}.pb`,
      `META\nkey;value\nbudget;10\nvote_type;${type}\nPROJECTS\nproject_id;cost\n${name}1;5\n${name}2;5\nVOTES\n${header}\n${rows.join('\n')}\n`,
    );
  const votesOf = (...args) => pb('merge', ...args, '--voters', 'same').stdout.split('VOTES\n')[1];

  it('joins rankings that have a column of points', () => {
    const files = ['a', 'b'].map((id) =>
      district(id, 'ordinal', 'voter_id;vote;points', `1;${id}2,${id}1;3,2`),
    );
    expect(votesOf(...files)).toBe(
      'voter_id;vote;points;points as filed\n1;a2,a1,b2,b1;2,1,2,1;3,2\n',
    );
  });

  it('joins approvals and points in the way that it is told', () => {
    const files = [
      district('c', 'approval', 'voter_id;vote', '1;c1'),
      district('d', 'cumulative', 'voter_id;vote;points', '1;d1,d2;4,0'),
    ];
    expect(pb('merge', ...files).stderr).toMatch(
      /differ in ballot type.*--vote-type approval.*--vote-type scoring/,
    );
    expect(votesOf(...files, '--vote-type', 'approval')).toBe('voter_id;vote\n1;c1,d1\n');
    expect(votesOf(...files, '--vote-type', 'scoring')).toBe(
      'voter_id;vote;points\n1;c1,d1,d2;1,4,0\n',
    );
  });
});

describe('on any machine', () => {
  it('patterns that a shell passes on are expanded, and a batch prints nothing else', () => {
    const files = ['many/a[1].pb', 'many/b.pb', 'many/cc.pb'].map((name) => save(name, town));
    const counted = (pattern) => pb('count', pattern, '--json');
    expect(
      counted('m?ny/*.pb')
        .json()
        .map(({ file }) => file),
    ).toEqual(files);
    expect(
      counted('many/?.pb')
        .json()
        .map(({ file }) => file),
    ).toEqual([files[1]]);
    expect([counted('many/*').stderr, counted('many/*.csv').status]).toEqual(['', 2]);
  });

  it('without WebAssembly priceability is unknown, for that cause', () => {
    const [{ axioms }] = pbWith(
      ['--jitless'],
      'audit',
      casePath('priceability-near-tie'),
      '--official',
      '--axioms',
      'priceability',
      '--json',
    ).json();
    expect(axioms.priceability).toMatchObject({
      verdict: 'unknown',
      explanation: expect.stringContaining('WebAssembly'),
    });
  });

  it('an amount in JSON that no file could hold is refused', () => {
    const json = { budget: '1e400', projects: [{ id: 'a', cost: 1 }], voters: [{ ballot: ['a'] }] };
    const { status, stderr } = pb('convert', save('huge.json', JSON.stringify(json)));
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/huge\.json: the budget has more than the limit/),
    ]);
  });
});
