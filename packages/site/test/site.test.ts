import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { LANGUAGES, loadLanguage } from '@pb/language/translations';
import { parsePabulib } from '@pb/pabulib-io';
import { corpus } from '@pb/testing/node';
import { verify } from '@pb/workflows';
import { parseHTML } from 'linkedom';
import { expect, it } from 'vitest';
import { buildSite, parseBoundaries } from '../dist/index.js';

const HOSTILE = '<img src=x onerror=alert(1)></script>{id}';
const ballots = ['1,../2', '1', '1,CON', '../2', '1,../2', 'CON', '1'];
const textOf = (votes = ballots) => `META
key;value
description;Town ${HOSTILE}
country;Poland
unit;${HOSTILE}
instance;2026
date_begin;01.05.2026
date_end;14.05.2026
budget;15000
currency;PLN
vote_type;approval
rule;greedy
PROJECTS
project_id;cost;name;description;category;district;latitude;longitude;url;selected
1;10000;Park ${HOSTILE};${HOSTILE};green;North;50.01;20.01;javascript:alert(1);1
../2;9000;Pool;;${HOSTILE};${HOSTILE};50.02;20.05;javascript:alert(1);0
CON;5000;Bench;;green;North;50.03;20.02;;1
VOTES
voter_id;vote;email;age
${votes.map((vote, k) => `secret-${k};${vote};secret${k}@example.org;age8765${k}`).join('\n')}
`;
const election = parsePabulib(textOf());
const siteOf = (request, own = election) =>
  buildSite(own, { version: '1.2.3', date: '2026-05-15', ...request });
const pagesOf = (files) =>
  [...files]
    .filter(([path]) => path.endsWith('.html'))
    .map(([path, html]) => [path, parseHTML(html).document]);

const languages = await Promise.all(
  ['pl', ...LANGUAGES.filter((code) => code !== 'pl')].map((code) => loadLanguage(code)),
);
const files = await siteOf({ languages });

it.each(['mes', 'gcr', 'phragmen'])(
  'under %s no file holds an id or an attribute of a voter',
  async (rule) => {
    const own = await siteOf({ settings: { rule }, isWhatIf: true });
    expect(
      [...own].filter(([, content]) => /secret-?\d|age8765/.test(content)).map(([path]) => path),
    ).toEqual([]);
  },
);

it('the published ballots do not tell the order in which they were cast', async () => {
  const reversed = await siteOf({}, parsePabulib(textOf(ballots.toReversed())));
  expect(reversed.get('election.pb')).toBe(files.get('election.pb'));
});

it('the published ballots verify, and the protocol has their hash', async () => {
  const text = files.get('election.pb');
  expect((await verify(parsePabulib(text))).verdict).toBe('matches');
  expect(files.get('protocol.html')).toContain(createHash('sha256').update(text).digest('hex'));
  const without = await siteOf({ hasBallots: false, languages });
  expect([without.has('election.pb'), without.get('protocol.html')]).toEqual([
    false,
    files.get('protocol.html'),
  ]);
});

it('text of the input stays text, and every link leads to a file of the site', () => {
  for (const [path, page] of pagesOf(files)) {
    expect(page.querySelectorAll('img, [onerror], [style], script:not([src])')).toHaveLength(0);
    const targets = [...page.querySelectorAll('[href], [src]')]
      .map((element) => (element.getAttribute('href') ?? element.getAttribute('src')).split('#')[0])
      .filter((target) => target && target !== 'data:,');
    expect(targets.filter((target) => !files.has(posix.join(posix.dirname(path), target)))).toEqual(
      [],
    );
  }
  expect(
    [...files.keys()].filter(
      (path) => !/^([\w-]+\/)*[\w-]+(\.\w+)?$/.test(path) || /\/con\./i.test(path),
    ),
  ).toEqual([]);
  expect(parseHTML(files.get('projects/1.html')).document.querySelector('h1').textContent).toBe(
    `Park ${HOSTILE}`,
  );
});

it('the first language is at the top, and each has every page in its own words', () => {
  const pages = pagesOf(files);
  expect(pages).toHaveLength(6 * 11);
  for (const [path, page] of pages) {
    const code = /^(\w\w)\//.exec(path)?.[1] ?? 'pl';
    expect(page.documentElement.lang).toBe(code);
    expect(page.body.textContent).not.toMatch(/undefined|NaN|\[object/);
    if (code !== 'en') expect(page.body.textContent).not.toMatch(/\b(the|and|with|voters)\b/);
  }
  expect(files.get('protocol.html').replace(/\s/g, ' ')).toMatch(/14 maja 2026.*15 000 zł/);
});

it('a loser’s page says what it would have taken', async () => {
  const [, page] = [...(await siteOf({}))].find(([path]) => path.startsWith('projects/2_'));
  expect(page).toContain('The most that it could have cost and still won is 5,000 PLN.');
});

it('other winners than the official ones are published only as a what-if, which every page says', async () => {
  const settings = { rule: 'greedy', budget: '19000' };
  await expect(siteOf({ settings })).rejects.toThrow('--what-if');
  const own = await siteOf({ settings, isWhatIf: true });
  for (const [, page] of pagesOf(own)) expect(page.body.textContent).toContain('This is a what-if');
  expect(own.get('election.pb')).toContain('What-if, not the official result');
  expect((await verify(parsePabulib(own.get('election.pb')))).verdict).toBe('matches');
});

it('the map has boundaries, and asks another host only for tiles that the town names', async () => {
  const coordinates = [
    [
      [20, 50],
      [20.1, 50],
      [20.1, 50.1],
      [20, 50],
    ],
  ];
  const boundaries = parseBoundaries(JSON.stringify({ type: 'Polygon', coordinates }));
  const tiles = { url: 'https://tiles.example.org/{z}/{x}/{y}.png', credit: HOSTILE };
  const [plain, outlined, tiled] = await Promise.all(
    [{}, { boundaries }, { tiles }].map(async (request) =>
      (await siteOf(request)).get('index.html'),
    ),
  );
  const land = (html) => parseHTML(html).document.querySelector('.land').getAttribute('d');
  expect([land(plain), land(outlined)]).toEqual(['', expect.stringMatching(/^M[-\d l]+z$/)]);
  expect(outlined).not.toMatch(/https?:/);
  expect(tiled).toMatch(
    /data: https:\/\/tiles\.example\.org;[^]*<image href="https:\/\/tiles\.example\.org\/\d+\/\d+\/\d+\.png"/,
  );
  expect(tiled).not.toContain('<img');
  expect(() =>
    parseBoundaries('{"type":"LineString","coordinates":[[570000,240000],[571000,241000]]}'),
  ).toThrow('WGS 84');
});

it('boundaries keep their fill when nested, are turned if the latitude is first, and tiles name their licence', async () => {
  const square = (size) =>
    [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
      [-1, -1],
    ].map(([x, y]) => [20 + size * x, 50 + size * y]);
  const areas = [[square(0.2), square(0.02)], [square(0.1).reverse()]];
  async function drawn(coordinates) {
    const warnings = [];
    const boundaries = parseBoundaries(JSON.stringify({ type: 'MultiPolygon', coordinates }));
    const site = await siteOf({ boundaries, onWarning: ({ id }) => warnings.push(id) });
    const { document } = parseHTML(site.get('index.html'));
    return { warnings, path: document.querySelector('.land').getAttribute('d') };
  }
  const right = await drawn(areas);
  const turnOf = (ring) => {
    const [a, b, c, d] = ring.split('l0 0 ')[1].split(' ').map(Number);
    return Math.sign(a * d - b * c);
  };
  const [outer, hole, inner] = right.path.split('z').filter(Boolean).map(turnOf);
  expect([hole, inner]).toEqual([-outer, outer]);

  const turned = await drawn(
    areas.map((rings) => rings.map((ring) => ring.map(([x, y]) => [y, x]))),
  );
  expect(turned.path).toBe(right.path);
  expect([right, turned].map(({ warnings }) => warnings.includes('publish.latitudeFirst'))).toEqual(
    [false, true],
  );

  const tiles = {
    url: 'https://tiles.example.org/{z}/{x}/{y}.png',
    credit: '© OpenStreetMap contributors',
  };
  const { document } = parseHTML((await siteOf({ tiles })).get('index.html'));
  expect(document.querySelector('#map a[rel=license]').href).toBe(
    'https://www.openstreetmap.org/copyright',
  );
  expect(document.querySelector('meta[name=referrer]').content).toBe(
    'strict-origin-when-cross-origin',
  );
});

it.each(corpus().filter(({ file }) => file.includes('Wieliczka')))(
  'the front page of $file is small, and has its official winners',
  async ({ path }) => {
    const front = (
      await siteOf({ marginsOf: async () => [] }, parsePabulib(readFileSync(path)))
    ).get('index.html');
    expect(Buffer.byteLength(front)).toBeLessThan(300_000);
    expect(parseHTML(front).document.querySelectorAll('#won li')).toHaveLength(30);
  },
);
