// Reading and the Add1U count, beside an outside command if one is given.
import { cities, generated } from './elections.js';
import { count, inTurns, printTable, timed, withTiming } from './measure.js';

export default function counts({ runs, peer, peerRuns }) {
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
  const product = rows.slice(0, cities.length).reduce((all, row) => all * row['Count ratio'], 1);
  console.log(
    `\nGeometric mean of the count ratios on real elections: ${(product ** (1 / cities.length)).toFixed(0)}`,
  );
}
