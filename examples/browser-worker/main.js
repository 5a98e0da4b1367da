// Bundle with: esbuild main.js worker.js --bundle --format=esm --outdir=dist
import { createElection, outcomeFromPlain } from '@pb/model';

const input = {
  budget: 90,
  projects: [
    { id: 'pool', cost: 60 },
    { id: 'gym', cost: 30 },
    { id: 'park', cost: 30 },
  ],
  voters: [{ ballot: ['pool', 'gym'] }, { ballot: ['pool', 'gym'] }, { ballot: ['park'] }],
};
const output = document.querySelector('output');

const worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
worker.onmessage = ({ data }) => {
  if (data.error) return void (output.textContent = data.error);
  // With the election, the outcome has its payments again.
  const { winners, cost, payments } = outcomeFromPlain(data.outcome, {
    election: createElection(input),
  });
  output.textContent = `${winners.join(' and ')} win, for ${cost}. Voter 1 pays ${payments('1')[0].amount}.`;
};
worker.postMessage(input);
