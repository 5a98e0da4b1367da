// Tables that invite a wrong reading.
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { folder, load, pb, save } from './pb.js';

const FOLDER = fileURLToPath(new URL('../../../packages/tables/test/misreads', import.meta.url));
const CASES = readFileSync(join(FOLDER, 'expected.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
const convert = (name, ...flags) =>
  pb(
    'convert',
    ...readdirSync(join(FOLDER, name)).map((file) => join(FOLDER, name, file)),
    '--budget',
    '100000',
    ...flags,
  );

/** Those that are refused, each with what the message says and any flags that then give the right reading. */
const REFUSED = {
  'points-called-votes': ['for points give --vote-type cumulative', '--vote-type cumulative'],
  'overlapping-exports': ['the exports overlap', '--repeated-voter keep-first'],
  'tick-and-cross': ['--mark "x=no"', '--mark x=no'],
  'formula-never-calculated': ['a formula without a value'],
  'list-shown-as-thousands': ['the spreadsheet has changed it'],
};
/** Those that are read with an open doubt, each with the flags that settle it. */
const DOUBTED = {
  'counts-in-italian': ['--column', 'Numero schede=count'],
  'hidden-column': ['--column', 'Cost=ignore'],
};

it.each(CASES)(
  '$case',
  ({ case: name, options, voters, votes, mentions, present, absent, never }) => {
    const flags = [...(options?.split(' ') ?? []), '--format', 'json'];
    let run = convert(name, ...flags);
    if (never) expect(run.stderr).not.toContain(never);
    if (name in REFUSED) {
      const [cause, remedy] = REFUSED[name];
      expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
      if (remedy === undefined) return;
      run = convert(name, ...flags, ...remedy.split(' '));
    } else if (name in DOUBTED) {
      expect(run.stderr).toMatch(new RegExp(mentions));
      run = convert(name, ...flags, ...DOUBTED[name], '--strict');
    }
    expect(run.status, run.stderr).toBe(0);
    const election = JSON.parse(run.stdout);
    const pointsOf = ({ ballot }, id) =>
      Number(Array.isArray(ballot) ? ballot.includes(id) : (ballot[id] ?? 0));
    expect(election.voters).toHaveLength(voters);
    expect(
      election.projects.map(({ id }) =>
        election.voters.reduce((sum, voter) => sum + pointsOf(voter, id), 0),
      ),
    ).toEqual(election.projects.map((_, k) => votes[k] ?? 0));
    const printed = [
      ...run.stderr.split(/^Project +Votes.*\n/m)[1].matchAll(/^.+?  +(\d+)(?: +(\d+)\b)?/gm),
    ];
    const isScored = !Array.isArray(election.voters[0].ballot);
    expect(printed.slice(0, votes.length).map((row) => Number(row[isScored ? 2 : 1]))).toEqual(
      votes,
    );
    if (present) expect(run.stdout).toMatch(new RegExp(present, 's'));
    if (absent) expect(run.stdout).not.toMatch(new RegExp(absent));
  },
);

it('an open doubt travels to the count and the protocol, and --strict refuses it', () => {
  expect(convert('counts-in-italian', '--strict').status).toBe(2);
  expect(convert('counts-in-italian', '-o', 'doubted.pb').stderr).toMatch(
    /Project +Votes +Name\n1 +4 +Playground/,
  );
  expect(pb('count', 'doubted.pb', '--json').json()[0].doubts).toEqual([
    { kind: 'column', column: 'Numero schede' },
  ]);
  expect(pb('count', 'doubted.pb', '--strict')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Numero schede'),
  });
  pb('publish', 'doubted.pb', '-o', 'doubted');
  expect(load('doubted/protocol.html')).toMatch(/Open doubt.*Numero schede/);
  expect(pb('count', 'doubted/election.pb').stdout).toMatch(/Open doubt .*Numero schede/);
  convert('counts-in-italian', '--column', 'Numero schede=keep', '-o', 'settled.pb');
  expect(pb('count', 'settled.pb', '--strict').status).toBe(0);
});

it('a saved mapping names no folder, and sets no row of another file aside', () => {
  const rows = ['voter_id,vote', 'a,1', 'b,2', 'c,"1,2"'];
  mkdirSync(join(folder, 'clerk'));
  save('clerk/projects.csv', 'project_id,cost\n1,5\n2,7\n');
  const run = (lines, ...flags) => {
    save('clerk/ballots.csv', lines.join('\n'));
    return pb('convert', 'clerk/projects.csv', 'clerk/ballots.csv', '--budget', '9', ...flags);
  };
  run(rows, '--skip-row', 'ballots:3', '--save-mapping', 'town.json');
  expect(load('town.json')).not.toContain('clerk');
  expect(run(rows, '--mapping', 'town.json').stdout).toContain('num_votes;2');
  expect(run(rows.with(2, 'd,2'), '--mapping', 'town.json', '--expect-voters', '4')).toMatchObject({
    stdout: expect.stringContaining('num_votes;3'),
    stderr: expect.stringMatching(
      /the lines 3, but of a file with other content[^]*3 ballots, but 4|3 ballots, but 4[^]*other content/,
    ),
  });
});
