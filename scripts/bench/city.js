// A whole city's count, explanation and report as whole processes, beside another build.
import { cli } from '../workspace.js';
import { wholeCity } from './elections.js';
import { inTurns, printTable, timed } from './measure.js';

const JOBS = {
  '`pb explain`': ['explain', '--json'],
  '`pb report`': ['report'],
  Phragmén: ['count', '--json', '--rule', 'phragmen'],
  'Bounded Overspending': ['count', '--json', '--rule', 'bos', '--time-limit', '600'],
  Perturbation: ['count', '--json', '--completion', 'perturbation'],
  'Maximum welfare': ['count', '--json', '--rule', 'max-welfare', '--time-limit', '600'],
  Add1U: ['count', '--json'],
};

/** What both builds must agree on. */
function outcomeOf({ lines }) {
  const [{ winners, projects }] = lines();
  return JSON.stringify(
    winners ?? projects.map(({ round, reason, money }) => [round, reason, money]),
  );
}

export default function city({ runs, baseline, peerRuns, city: folder }) {
  const file = wholeCity(folder);
  const rows = Object.entries(JOBS).map(([name, [command, ...flags]]) => {
    const by = (program) => () => timed(process.execPath, [program, command, file, ...flags]);
    const [ours, theirs] = inTurns(runs, by(cli), ...(baseline ? [[by(baseline), peerRuns]] : []));
    return {
      Job: name,
      Seconds: ours.wallMs / 1000,
      'Output, MB': Buffer.byteLength(ours.stdout) / 1e6,
      ...(theirs && {
        'Baseline, s': theirs.wallMs / 1000,
        'Times as fast': theirs.wallMs / ours.wallMs,
        'Same outcome':
          command === 'report' ? '' : outcomeOf(ours) === outcomeOf(theirs) ? 'yes' : 'NO',
      }),
    };
  });
  printTable('A whole city', rows);
}
