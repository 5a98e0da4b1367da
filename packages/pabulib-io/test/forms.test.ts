import { describe, expect, it } from 'vitest';
import { meaning, read, SAMPLE } from './sample.js';

const clean = meaning(read(SAMPLE).election);
const utf16 = (text) => Buffer.from(text, 'utf16le');
const eachLine = (change) => SAMPLE.trimEnd().split('\n').map(change).join('\n');
const cellsOf = (line) =>
  line
    .match(/("(?:[^"]|"")*"|[^;]*)(;|$)/g)
    .map((c) => c.replace(/;$/, ''))
    .slice(0, line.endsWith(';') ? undefined : -1);
const quoted = (cell) => (cell.startsWith('"') ? cell : `"${cell}"`);

function encode(text, codePage) {
  const characters = [
    ...new TextDecoder(codePage).decode(
      Uint8Array.from({ length: 256 }, (_, k) => k),
      { stream: true },
    ),
  ];
  return Uint8Array.from(text, (character) => characters.indexOf(character));
}

describe('an ordinary file reads like a clean one', () => {
  it.each([
    ['a UTF-8 byte-order mark', Buffer.from(`\ufeff${SAMPLE}`)],
    ['UTF-16 LE', utf16(`\ufeff${SAMPLE}`)],
    ['UTF-16 BE', utf16(`\ufeff${SAMPLE}`).swap16()],
    ['UTF-16 without a mark', utf16(SAMPLE)],
    ['an ArrayBuffer', new TextEncoder().encode(SAMPLE).buffer],
    ['CRLF', SAMPLE.replaceAll('\n', '\r\n')],
    ['CR', SAMPLE.replaceAll('\n', '\r')],
    ['no last line end', SAMPLE.trimEnd()],
    ['blank rows', SAMPLE.replaceAll('\n', '\n\n ; ;\n')],
    ['rows padded with separators', eachLine((line) => `${line};;;`)],
    ['a sep= line', `sep=;\n${SAMPLE}`],
    ['tabs', eachLine((line) => cellsOf(line).join('\t'))],
    [
      'commas',
      eachLine((line) =>
        cellsOf(line)
          .map((c) => (c.includes(',') ? quoted(c) : c))
          .join(','),
      ),
    ],
    ['every cell quoted', eachLine((line) => cellsOf(line).map(quoted).join(';'))],
    ['spaces around cells', eachLine((line) => ` ${cellsOf(line).join(' ; ')} `)],
    ['spaces in lists', SAMPLE.replace('007,7;2,3', '007 ,\u00a07,;2, 3')],
    [
      'other case and spacing',
      SAMPLE.replace('PROJECTS', ' Projects ')
        .replace('project_id;cost', 'Project ID;COST')
        .replace('vote_type;cumulative', 'Vote Type;Cumulative'),
    ],
    [
      'columns in another order',
      eachLine((line, k) => (k > 8 && line !== 'VOTES' ? cellsOf(line).reverse().join(';') : line)),
    ],
    ['no header row in META', SAMPLE.replace('key;value\n', '')],
    ...[
      '1 070 000,00',
      '1\u00a0070\u202f000',
      '1,070,000.00',
      '1.070.000,0',
      '1.070.000',
      "1'070'000",
    ].map((budget) => [`the amount ${budget}`, SAMPLE.replace('1070000', budget)]),
    ['a decimal comma', SAMPLE.replace('1500.5', '1500,50')],
  ])('%s', (_, content) => {
    const { election, codes } = read(content);
    expect(meaning(election)).toEqual(clean);
    expect(codes).toEqual([]);
  });

  it('a title on top, with a warning', () => {
    const { election, codes } = read(`"Budget 2026;;\n\n${SAMPLE}`);
    expect([meaning(election), codes]).toEqual([clean, ['title']]);
  });

  it.each([
    ['windows-1250', 'Ścieżka nad łąką'],
    ['windows-1250', 'Dětské hřiště'],
    ['windows-1250', 'Zöld tető'],
    ['windows-1252', 'Crèche à côté – 5 €'],
    ['windows-1252', 'Niños'],
    ['windows-1251', 'Новий парк'],
  ])('%s is detected from %s, with a warning unless it is stated', (encoding, name) => {
    const bytes = encode(SAMPLE.replace(/[^\0-\x7f]/g, 'x').replace('xciexka', name), encoding);
    for (const [options, expected] of [
      [{}, ['encoding']],
      [{ encoding }, []],
    ]) {
      const { election, codes } = read(bytes, options);
      expect([election.projects[0].name, codes]).toEqual([name, expected]);
    }
  });
});

it('a quoted cell may hold line breaks, and later lines keep their numbers', () => {
  const text = SAMPLE.replace('Ścieżka', '"one\r\ntwo"');
  expect(read(text).election.projects[0].name).toBe('one\r\ntwo');
  expect(() => read(text.replace('v2;__proto__', 'v2;zz'))).toThrow('x.pb:18:');
});

it('quotation marks that only begin a cell are its text', () => {
  expect(read(SAMPLE.replace('Ścieżka', '"Oak" park')).election.projects[0].name).toBe(
    '"Oak" park',
  );
});

it('the caller’s bytes are left as they were', () => {
  const bytes = Buffer.from(SAMPLE);
  read(bytes);
  expect(bytes.toString()).toBe(SAMPLE);
});

it('a repeated project counts once among approvals, and adds up among cumulative points', () => {
  const text = SAMPLE.replace('007,7;2,3', '7,7;2,3');
  const cumulative = read(text);
  expect(meaning(cumulative.election).voters[0]).toContain('[{"project":"7","points":"5/1"}]');
  expect(cumulative.warnings).toMatchObject([{ code: 'repeated-project', line: 16 }]);
  expect(meaning(read(text.replace('cumulative', 'approval')).election).voters[0]).toContain(
    '[{"project":"7","points":"1/1"}]',
  );
});

it('a votes column that disagrees with the ballots is pointed out', () => {
  expect(read(SAMPLE.replace('Ward no.', 'votes')).warnings).toMatchObject([
    { code: 'votes-column', line: 11 },
  ]);
});

it('an amount that others have settled, and a ballot that is too long, get a warning', () => {
  const { election, warnings } = read(
    SAMPLE.replace('20000', '20.000').replace('mascot;owl', 'max_length;1'),
  );
  expect([String(election.projects[1].cost), warnings]).toMatchObject([
    '20',
    [
      { code: 'amount', line: 12 },
      { code: 'max_length', line: 16 },
    ],
  ]);
});
