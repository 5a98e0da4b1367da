import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { RULES } from '@pb/choices';
import { casePath, corpus } from '@pb/testing/node';
import Ajv from 'ajv';
import { expect, it } from 'vitest';
import { pb, save, TOWN, town } from './pb.js';

const RANKED = casePath('paper-example-9');
const SMALL = casePath('comparison');
const FILES = [TOWN, dirname(SMALL), save('bad.pb', 'no election')];
const REAL = corpus()
  .filter((_, k) => k % 8 === 0)
  .map(({ path }) => path);
const regulation = [
  '--settings',
  save(
    'town.json',
    '{"title": "Town", "rule": "greedy", "misfit": "stop", "reserve": "1%", "budget": 390000}',
  ),
];

const RUNS = {
  count: [
    ...RULES.map(({ id }) => [...FILES, '--rule', id]),
    [...FILES, ...REAL, '--comparison', '--all-ties', '--time-limit', '1', '--timing'],
    ...['phragmen', 'perturbation'].map((completion) => [TOWN, '--completion', completion]),
    [RANKED, '--utility', 'lexicographic'],
    [TOWN, ...regulation],
    [TOWN, '--partial'],
    [save('district.pb', town), TOWN, '--leftover-to', TOWN],
  ],
  verify: [
    [...FILES, ...REAL],
    [TOWN, '--rule', 'mes'],
    [TOWN, ...regulation],
  ],
  audit: [
    [...FILES, '--axioms', 'all'],
    [TOWN, '--official', '--axioms', 'all'],
    [TOWN, '--winners', 'C'],
  ],
  explain: [
    ...['mes', 'bos', 'ees', 'phragmen', 'greedy'].map((rule) => [
      TOWN,
      '--rule',
      rule,
      '--margins',
    ]),
    [TOWN, '--completion', 'perturbation'],
    [RANKED, '--utility', 'lexicographic'],
    [casePath('paper-equal-shares'), '--margins', '--time-limit', '0'],
    ...['C', 'D'].map((id) => [TOWN, '--project', id]),
    [TOWN, '--voter', '7'],
  ],
  compare: [
    [...FILES, ...REAL, '--axioms', 'jr'],
    [TOWN, '--with', 'gcr', '--time-limit', '0', '--winners', 'C'],
    [TOWN, 'district.pb', '--merge'],
  ],
  validate: [[...FILES, ...REAL]],
};

/** So that a field which the schema lacks is a fault. */
const closed = (text) =>
  JSON.parse(text, (_, value) =>
    value?.properties ? { ...value, additionalProperties: false } : value,
  );

it.each(Object.entries(RUNS))(
  'the schema of pb %s has all that it writes',
  async (command, runs) => {
    const { stdout } = pb('schema', command);
    await expect(stdout).toMatchFileSnapshot(`../schemas/${command}.schema.json`);
    const validate = new Ajv().compile(closed(stdout));
    for (const args of runs) {
      const records = pb(command, ...args, '--json').json();
      expect(records.filter(({ error }) => !error)).not.toEqual([]);
      for (const record of records)
        expect(validate(record) || validate.errors, `${record.file} ${args.slice(-3)}`).toBe(true);
    }
  },
);

it('what format 1 wrote at its release lacks only fields that were added since', () => {
  const folder = new URL('../../../scripts/released/format-1/', import.meta.url);
  const commands = Object.keys(RUNS).filter((command) =>
    readdirSync(folder).includes(`${command}.json`),
  );
  expect(commands).toHaveLength(5);
  for (const command of commands) {
    const schema = JSON.parse(JSON.stringify(closed(pb('schema', command).stdout)), (key, value) =>
      key === 'required' ? [] : value,
    );
    expect(
      new Ajv().validate(
        schema,
        JSON.parse(readFileSync(new URL(`${command}.json`, folder), 'utf8')),
      ),
    ).toBe(true);
  }
});
