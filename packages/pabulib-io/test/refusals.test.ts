import { InputError, PbError } from '@pb/model';
import { forAll } from '@pb/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { LIMITS, validatePabulib } from '../src/index.js';
import { meaning, read, SAMPLE } from './sample.js';

it.each(
  [
    ['1070000', '1,070', 6, 'can be read as 1070 or as 1.070'],
    ['1500.5', '1.500', 11, 'can be read as 1.500 or as 1500'],
    ['1070000', '10,70,0', 6, 'must be a number'],
    ['1070000', '1,07E+06', 6, 'scientific notation'],
    ['1070000', '9'.repeat(101), 6, 'limit of 100 digits'],
    ['budget;1070000\n', '', 1, 'the budget is missing'],
    ['mascot;owl', 'budget;5', 8, 'another value on line 6'],
    ['cumulative', 'ranked', 7, 'vote_type must be one of'],
    ['num_votes;3', 'num_votes;10000001', 5, 'above the limit'],
    ['20000', '-20000', 12, 'must not be negative'],
    ['20000', '', 12, 'cost of project "__proto__" is missing'],
    ['7;300', '007;300', 13, 'used already on line 11'],
    ['Ścieżka', 'a;b', 11, 'has 5 cells, but the header has 4'],
    ['one";5', 'one;5', 12, 'never closed'],
    [';cost;', ';price;', 10, 'no cost column'],
    [';age', ';Vote', 15, 'appears twice'],
    ['v2;__proto__', 'v2;constructor', 17, 'unknown project "constructor"'],
    ['v2;', 'v1;', 17, 'used already on line 16'],
    ['v2;', ';', 17, 'no voter_id'],
    ['2,3', '2', 16, 'names 2 projects, but has points for 1'],
    ['2,3', '2,-3', 16, 'must not be negative'],
    ['v3;;;58\n', '', 17, 'the file may be cut off'],
    ['v3;;;58\n', 'v3', 18, 'the file seems cut off'],
    [/v1;[^]*/, '', 14, 'there are no voters'],
    [/VOTES[^]*/, '', 13, 'no VOTES section'],
    [/$/, SAMPLE, 19, 'second META section'],
    [/[^]*/, '', 1, 'it is empty'],
    [/[^]*/, '{"budget": 5}', 1, 'not a Pabulib .pb file'],
    ['owl', 'o\0wl', 8, 'not a text file'],
    ['owl', 'o'.repeat(LIMITS.cellBytes + 1), 8, 'limit of 1 MiB'],
    [
      '7;300',
      `${Array.from({ length: LIMITS.projects }, (_, k) => `p${k};1;;\n`).join('')}7;300`,
      10_011,
      'limit of 10000',
    ],
  ].map(([from, to, line, cause]) => ({ from, to, line, cause })),
)('line $line: $cause', ({ from, to, line, cause }) => {
  const attempt = () => read(SAMPLE.replace(from, to));
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(`x.pb:${line}: `);
  expect(attempt).toThrow(cause);
});

it('a project may not be ranked or scored twice', () => {
  for (const type of ['ordinal', 'scoring']) {
    expect(() => read(SAMPLE.replace('cumulative', type).replace('007,7', '7,7'))).toThrow(
      'ambiguous',
    );
  }
});

it('a file of another kind, or beyond the size limit, is named for what it is', () => {
  expect(() => read(Buffer.from('PK\x03\x04…'))).toThrow('XLSX');
  expect(() => read(Buffer.from('%PDF-1.7'))).toThrow('PDF');
  expect(() => read(new Uint8Array(LIMITS.fileBytes + 1))).toThrow('limit of 512 MiB');
  expect(() =>
    read(Buffer.from(SAMPLE, 'latin1').fill(0xe9, 20, 21), { encoding: 'utf-8' }),
  ).toThrow('x.pb:3: the text is not valid UTF-8');
});

it('a stated decimal mark settles an amount', () => {
  const text = SAMPLE.replace('1070000', '1,070').replace('1500.5', '1500');
  expect(
    ['.', ','].map((decimalMark) => String(read(text, { decimalMark }).election.budget)),
  ).toEqual(['1070', '1.07']);
});

it.each([
  ['unknown-projects', '007,7', '007,8', 3, '["v1",[{"project":"007","points":"2/1"}],'],
  ['repeated-voters', 'v2;', 'v1;', 3, '["v1 (line 17)",'],
  ['missing-ballots', 'v3;;;58\n', '', 2, '["v2",'],
])('%s can be allowed, and is then reported', (allowance, from, to, count, kept) => {
  const { election, codes } = read(SAMPLE.replace(from, to), { allow: [allowance] });
  expect([election.voters.count, codes]).toEqual([count, [allowance]]);
  expect(meaning(election).voters.join()).toContain(kept);
});

it('a mutated or cut file gives an election or an error of ours', async () => {
  const bytes = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from(';,"\n\r\t -.0e')));
  const edits = fc.array(fc.tuple(fc.nat(400), fc.nat(12), fc.array(bytes, { maxLength: 3 })), {
    maxLength: 3,
  });
  const forms = fc.constantFrom(
    Buffer.from(SAMPLE),
    Buffer.from(SAMPLE.replace('cumulative', 'ordinal')),
    Buffer.from(`\ufeff${SAMPLE}`, 'utf16le'),
  );
  const seen = { read: 0, refused: 0 };
  await forAll(
    fc.tuple(forms, edits, fc.nat(1200)),
    ([form, changes, length]) => {
      const content = [...form];
      for (const [at, dropped, added] of changes) content.splice(at, dropped, ...added);
      const file = Uint8Array.from(content.slice(0, length));
      const { valid } = validatePabulib(file);
      try {
        meaning(read(file).election);
        seen.read++;
      } catch (error) {
        expect(error).toBeInstanceOf(PbError);
        expect(valid).toBe(false);
        seen.refused++;
      }
    },
    5000,
  );
  expect(Math.min(seen.read, seen.refused)).toBeGreaterThan(500);
});

it('one stray byte does not turn UTF-8 into a code page', () => {
  const bytes = Buffer.from(SAMPLE);
  bytes[bytes.indexOf('owl')] = 0xe9;
  expect(() => read(bytes)).toThrow('x.pb:8: the text is not valid UTF-8');
});

it('a voter id is refused exactly if it is repeated, whether or not the ids rise', () =>
  forAll(
    fc.tuple(
      fc.array(
        fc.constantFrom(
          '1',
          '2',
          '02',
          '10',
          ' 10',
          '"10 "',
          '"1""0"',
          '1"0',
          'ä',
          '10000',
          '10001',
        ),
        { minLength: 1, maxLength: 5 },
      ),
      fc.boolean(),
    ),
    ([ids, rising]) => {
      if (rising) ids.sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
      const meant = ids.map((id) =>
        id.replace(/^"(.*)"$/, (_, inner) => inner.replaceAll('""', '"')).trim(),
      );
      const attempt = () =>
        read(
          `META\nbudget;1\nPROJECTS\nproject_id;cost\nVOTES\nvoter_id;vote\n${ids.join(';\n')};\n`,
        ).election.voters;
      if (new Set(meant).size < ids.length) expect(attempt).toThrow('is used already');
      else expect(ids.map((_, k) => attempt().id(k))).toEqual(meant);
    },
    500,
  ));
