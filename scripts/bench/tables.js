// Converting CSV ballots, against reading the same ballots from a .pb file.
import { writeFileSync } from 'node:fs';
import { cli } from '../workspace.js';
import { generated, scratchFile } from './elections.js';
import { inTurns, pb, printTable, timed } from './measure.js';

const withSmallHeap = (...args) =>
  timed(process.execPath, ['--max-old-space-size=512', cli, ...args]);

function election(voters) {
  const [, file] = generated(voters, 100);
  pb('convert', file, '--output', scratchFile(`${voters}.csv`));
  // Without its metadata nothing vouches for the rows, so all checks run.
  const tables = ['projects', 'ballots'].map((name) => scratchFile(`${voters}.${name}.csv`));
  const output = ['--budget', '1000000', '--output', scratchFile('converted.pb')];
  return {
    // The file has no result, so this only reads it.
    read: () => withSmallHeap('verify', file),
    convert: () => withSmallHeap('convert', ...tables, ...output),
  };
}

function refusal(name, projects, ballots) {
  const files = Object.entries({ projects, ballots }).map(([table, text]) => {
    writeFileSync(scratchFile(`${name} ${table}.csv`), text);
    return scratchFile(`${name} ${table}.csv`);
  });
  const args = ['--max-old-space-size=512', cli, 'convert', ...files, '--budget', '9'];
  return () => timed(process.execPath, args, { exitsWith: 2 });
}

export default function tables({ runs }) {
  const [small, large] = [election(100_000), election(1_000_000)];
  const [read, converted, tenth] = inTurns(runs, large.read, large.convert, small.convert);
  printTable(
    'Tables',
    [
      ['A million ballots: `pb convert` of CSV against reading .pb, ms', read],
      ['`pb convert`: a million ballots against 100,000, ms', tenth],
    ].map(([what, { wallMs }]) => ({
      Comparison: what,
      Base: wallMs,
      Measured: converted.wallMs,
      Ratio: converted.wallMs / wallMs,
    })),
  );

  const numbered = (header, count, idOf = (k) => k + 1) =>
    `${header}\n${Array.from({ length: count }, (_, k) => `${idOf(k)},1`).join('\n')}\n`;
  // The modulus is a prime above the count, so no id comes twice.
  const shuffled = (k) => (k * 7_654_321) % 10_000_019;
  const projects = numbered('project_id,cost', 2);
  const inputs = [
    ['10,000,001 voters', projects, numbered('voter_id,vote', 10_000_001)],
    ['The same, a row for each vote', projects, numbered('voter_id,project_id', 10_000_001)],
    ['The same, ids in no order', projects, numbered('voter_id,project_id', 10_000_001, shuffled)],
    ['200,000 projects', numbered('project_id,cost', 200_000), numbered('voter_id,vote', 2)],
    ['A cell of 120 MB', projects, `voter_id,vote\n1,${'1'.repeat(120e6)}\n`],
  ];
  const times = inTurns(runs, ...inputs.map((input) => refusal(...input)));
  printTable(
    'Past a limit',
    inputs.map(([name], k) => ({ Input: name, 'Refused in, s': times[k].wallMs / 1000 })),
  );
}
