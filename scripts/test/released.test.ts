import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { english } from '@pb/language';
import { valuesIn } from '@pb/language/translations';
import { outcomeFromPlain } from '@pb/model';
import { parsePabulib } from '@pb/pabulib-io';
import { renderReport } from '@pb/report';
import { compileReportData, count } from '@pb/workflows';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { cli, root } from '../workspace.js';

const stored = join(root, 'scripts/released/format-1');
const read = (name) => readFileSync(join(stored, name), 'utf8');

function pb(...args) {
  const { stdout, stderr, status } = spawnSync(process.execPath, [cli, ...args], {
    cwd: stored,
    encoding: 'utf8',
  });
  expect(status, stderr).toBe(0);
  return stdout;
}

it('every released name is still exported', () => {
  const names = JSON.parse(read('../names.json'));
  const fileOf = (entry) => {
    const [, name, path = 'index'] = entry.split('/');
    return join(root, 'packages', name, 'dist', `${path}.d.ts`);
  };
  const program = ts.createProgram(Object.keys(names).map(fileOf), {
    noLib: true,
    types: [],
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  });
  const checker = program.getTypeChecker();
  for (const [entry, released] of Object.entries(names)) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry)));
    const exported = checker.getExportsOfModule(module).map(({ name }) => name);
    expect([entry, released.split(' ').filter((name) => !exported.includes(name))]).toEqual([
      entry,
      [],
    ]);
  }
});

it('every released message keeps its id and its values', () => {
  const lost = read('../messages.txt')
    .trim()
    .split('\n')
    .map((line) => line.split(' '))
    .filter(([id, ...values]) => {
      const message = english.messages[id];
      return message === undefined || values.some((name) => !valuesIn(message).includes(name));
    });
  expect(lost).toEqual([]);
});

describe('format 1', () => {
  it('a published site verifies under its regulation, which states no format', () => {
    const flags = ['town/election.pb', '--settings', 'town/regulation.json', '--json'];
    expect(JSON.parse(pb('verify', ...flags)).verdict).toBe('matches');
    const { ballotType, ...published } = JSON.parse(read('town/result.json'));
    expect(JSON.parse(pb('count', ...flags))).toMatchObject({ ballotType, ...published });
  });

  it('a result without statuses is told as a new one is', async () => {
    const election = parsePabulib(read('town.pb'));
    const old = outcomeFromPlain(JSON.parse(read('town/result.json')));
    expect(old.totals).toBeUndefined();
    const reportOf = async (result) => renderReport(await compileReportData(election, result, []));
    expect(await reportOf(old)).toBe(await reportOf(await count(election, old.settings)));
  });

  it('a saved mapping is followed', () => {
    const tables = ['meta', 'projects', 'ballots'].map((name) => `election.${name}.csv`);
    const flags = [
      '--mapping',
      'town/mapping.json',
      '--allow',
      'missing-ballots',
      '--format',
      'json',
    ];
    const { voters } = JSON.parse(pb('convert', ...tables, ...flags));
    expect(voters.map(({ id }) => id)).toEqual(['1', '2', '3', '4', '6', '7']);
  });

  it.each([
    [['election.pb']],
    [['election.json']],
    [['election.xlsx']],
    [['election.meta.csv', 'election.projects.csv', 'election.ballots.csv']],
  ])('%s opens whole', (files) => {
    expect(JSON.parse(pb('convert', ...files, '--format', 'json'))).toEqual(
      JSON.parse(read('election.json')),
    );
  });

  it('a stored result is recounted by its recorded settings', () => {
    expect(JSON.parse(pb('verify', 'result.pb', '--json'))).toMatchObject(
      JSON.parse(read('verify.json')),
    );
  });

  // Sentences are for people, and may be reworded.
  const withoutSentences = (key, value) =>
    ['text', 'explanation', 'warnings'].includes(key) ? expect.anything() : value;

  it.each(['count', 'audit', 'compare', 'explain'])('pb %s keeps every field', (command) => {
    expect(JSON.parse(pb(command, 'town.pb', '--json'))).toMatchObject(
      JSON.parse(read(`${command}.json`), withoutSentences),
    );
  });
});
