import { forAll } from '@pb/testing';
import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { BallotCells } from '../src/read/ballot-cells.js';
import { validatePabulib } from '../src/index.js';
import { PlainRows } from '../src/read/plain-rows.js';
import { meaning, read } from './sample.js';

const IDS = ['1', '01', 'ab', 'Żó', 'long-id-1', 'long-id-2'];

function restore() {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
}
afterEach(restore);

const mostly = (usual, ...odd) =>
  fc.oneof({ arbitrary: usual, weight: 12 }, fc.constantFrom(...odd));

const rows = fc.record({
  // A step from the last id, or an id as it stands.
  id: mostly(fc.integer({ min: 1, max: 9 }), 0, -3, '', ' 7', '7 ', '"8"', 'é', 'VOTES', '\t5'),
  entries: fc.uniqueArray(
    fc.tuple(
      mostly(fc.constantFrom(...IDS), '', ' 1', '1 ', '"1"', 'long-id-3', '1,1', '1\u00a0'),
      mostly(
        fc.constantFrom('0', '1', '2', '999'),
        '',
        '01',
        '1000',
        '0.5',
        '-1',
        '1,1',
        '2 ',
        'x',
      ),
    ),
    { maxLength: 3, selector: ([id]) => id },
  ),
  note: mostly(fc.constantFrom('', 'Łąka', 'a b'), '"a;b"', ' "a\nb"', 'a"b', 'a;b', 'a,b', '"'),
  dropped: mostly(fc.constant(0), 1, 3),
  end: mostly(fc.constant(undefined), '\r', '\n\n', '\r\n', ';\n', ' \n'),
});

const files = fc
  .record({
    type: fc.constantFrom('approval', 'choose-1', 'cumulative', 'scoring', 'ordinal'),
    columns: fc.shuffledSubarray(['voter_id', 'vote', 'points', 'note'], { minLength: 4 }),
    separator: fc.constantFrom(';', ';', '\t', ','),
    lineEnd: fc.constantFrom('\n', '\r\n'),
    ballots: fc.array(rows, { minLength: 1, maxLength: 8 }),
    cut: fc.constantFrom(0, 0, 1, 2),
  })
  .map(({ type, columns, separator, lineEnd, ballots, cut }) => {
    let last = 0;
    const lines = ballots.map(({ id, entries, note, dropped, end = lineEnd }) => {
      const cells = {
        voter_id: typeof id === 'number' ? (last += id) : id,
        vote: entries.map(([project]) => project).join(),
        points: entries.map(([, points]) => points).join(),
        note,
      };
      return (
        columns
          .slice(dropped)
          .map((name) => cells[name])
          .join(separator) + end
      );
    });
    const text = headOf(type, columns).replaceAll(';', separator) + lines.join('');
    return text.slice(0, text.length - cut);
  });

function headOf(type, columns) {
  const projects = IDS.map((id) => `${id};5;1\n`).join('');
  return `META\nkey;value\nbudget;9\nmax_length;2\nvote_type;${type}\nPROJECTS\nproject_id;cost;votes\n${projects}VOTES\n${columns.join(';')}\n`;
}

/** All that reading and validating say of a file. */
function reading(text) {
  const problems = validatePabulib(text);
  try {
    const { election, warnings } = read(text, { allow: ['unknown-projects', 'repeated-voters'] });
    return { problems, warnings, ballots: election.ballots, ...meaning(election) };
  } catch (error) {
    return { problems, error: String(error) };
  }
}

function expectAlikeEveryWay(text) {
  const quick = reading(text);
  vi.stubGlobal('WebAssembly', undefined);
  expect(reading(text)).toEqual(quick);
  vi.spyOn(PlainRows.prototype, 'readInto').mockReturnValue(undefined);
  expect(reading(text)).toEqual(quick);
  restore();
}

it('plain rows are read as the general reader reads them, among rows of every other kind', () =>
  forAll(files, expectAlikeEveryWay, 1500));

it.each(['\n', '\r\n'])('a long file is read alike wherever a window cuts its rows: %j', (end) => {
  for (let padding = 0; padding < 24; padding++) {
    const lines = Array.from({ length: 2100 }, (_, voter) => {
      const id = voter === 2000 ? 1500 : 1000 + voter;
      return `${'x'.repeat(voter === 0 ? padding : 0)};${id};ab,long-id-1;12,${voter % 3}${end}`;
    });
    expectAlikeEveryWay(
      headOf('cumulative', ['note', 'voter_id', 'vote', 'points']) + lines.join(''),
    );
  }
});

it('the general reader sees only the rows that are not plain', () => {
  const general = vi.spyOn(BallotCells.prototype, 'readRow');
  const lines = ['1;1,ab;2,3', '2;01;3', '3;"1";2', '4;;', '5;Żó,long-id-2;3,2'];
  const { election } = read(
    `${headOf('scoring', ['voter_id', 'vote', 'points'])}${lines.join('\n')}\n`,
  );
  expect(election.voters.count).toBe(5);
  // The first has points that are new, and the third a quoted cell.
  expect(general).toHaveBeenCalledTimes(2);
});
