import { parentPort, workerData } from 'node:worker_threads';
import { count } from '@pb/workflows';
import { readSource } from '../io/source.js';
import { hasFreeTask } from './claims.js';
import { type MarginsJob, takeTurns } from './margins.js';

const job = workerData as MarginsJob;
if (hasFreeTask(job.claims)) {
  const { election } = readSource(job.task.file, job.task, () => undefined);
  await takeTurns(job, election, await count(election, job.settings), (margins) =>
    parentPort?.postMessage(margins),
  );
}
