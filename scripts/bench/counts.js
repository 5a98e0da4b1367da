// Reading and the Add1U count, beside an outside command if one is given.
import { cities, generated } from './elections.js';
import {
  count,
  countBy,
  geometricMean,
  inTurns,
  printTable,
  timed,
  withTiming,
} from './measure.js';

function againstBaseline(runs, baseline) {
  const rows = cities.map(([name, file]) => {
    const [ours, theirs] = inTurns(
      runs,
      () => count(file),
      () => countBy(baseline, file),
    );
    return {
      Election: name,
      'Count, ms': ours.countMs,
      'Baseline, ms': theirs.countMs,
      'Count ratio': theirs.countMs / ours.countMs,
      'Whole process ratio': theirs.wallMs / ours.wallMs,
    };
  });
  const mean = geometricMean(rows.map((row) => row['Count ratio']));
  printTable(`Add1U against the baseline: ${mean.toFixed(2)} times as fast`, rows);
}

export default function counts({ runs, baseline, peer, peerRuns }) {
  if (baseline && cities.length > 0) againstBaseline(runs, baseline);
  const rows = [...cities, generated(10_000, 50)].map(([name, file]) => {
    const env = { ...process.env, PB_FILE: file };
    const runPeer = () =>
      withTiming(timed(peer.replaceAll('{}', '"$PB_FILE"'), [], { shell: true, env }));
    const [ours, theirs] = inTurns(runs, () => count(file), ...(peer ? [[runPeer, peerRuns]] : []));
    const row = {
      Election: name,
      'Add1 steps': Number(ours.add1.steps),
      'Read, ms': ours.readMs,
      'Count, ms': ours.countMs,
    };
    if (!peer) return row;
    return {
      ...row,
      'Peer read, ms': theirs.readMs,
      'Peer count, ms': theirs.countMs,
      'Read ratio': theirs.readMs / ours.readMs,
      'Count ratio': theirs.countMs / ours.countMs,
      'Same winners':
        [...theirs.winners].sort().join() === [...ours.winners].sort().join() ? 'yes' : 'NO',
    };
  });
  printTable('Add1U', rows);
  if (!peer || cities.length === 0) return;
  const mean = geometricMean(rows.slice(0, cities.length).map((row) => row['Count ratio']));
  console.log(`\nGeometric mean of the count ratios on real elections: ${mean.toFixed(0)}`);
}
