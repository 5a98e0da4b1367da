import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { build } from '../workspace.js';

const SUITES = [
  'counts',
  'city',
  'city-reach',
  'margins',
  'scale',
  'reach',
  'audits',
  'tables',
  'vote',
];

const USAGE = `Usage: pnpm bench [${SUITES.join('] [')}] 
  [--runs N] [--baseline PB.JS] [--city FOLDER] [--peer COMMAND] [--peer-runs N] [--time-limit S]

Without a suite it runs counts. PB_CORPUS adds real elections. PB.JS is the command of another build,
to run in turns with this one. FOLDER has a city's districts; without it a city is generated. In COMMAND, {} stands for the file;
it must print {"winners":[…],"timing":{"readMs":…,"countMs":…}} for an Add1U count.`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '7' },
    baseline: { type: 'string' },
    city: { type: 'string' },
    peer: { type: 'string' },
    'peer-runs': { type: 'string', default: '3' },
    'time-limit': { type: 'string', default: '60' },
    help: { type: 'boolean' },
  },
});
if (values.help || positionals.some((suite) => !SUITES.includes(suite))) {
  console.log(USAGE);
  process.exit(values.help ? 0 : 2);
}

build('@pb/cli');
console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}. Median of ${values.runs} fresh processes.`,
);
for (const suite of positionals.length > 0 ? positionals : ['counts']) {
  const { default: run } = await import(`./${suite}.js`);
  await run({
    runs: Number(values.runs),
    baseline: values.baseline,
    city: values.city,
    peer: values.peer,
    timeLimit: values['time-limit'],
    peerRuns: Number(values['peer-runs']),
  });
}
