import { parentPort, workerData } from 'node:worker_threads';
import { parsePabulib } from '@pb/pabulib-io';
import { count } from '@pb/workflows';
import { readSource } from '../io/source.js';
import { hasFreeTask } from './claims.js';
import { type MarginsJob, takeTurns } from './margins.js';

const job = workerData as MarginsJob;
if (hasFreeTask(job.claims)) {
  const { task, text } = job;
  const election = text
    ? parsePabulib(text)
    : readSource(task.file, task, () => undefined).election;
  await takeTurns(job, election, await count(election, job.settings), (margins) =>
    parentPort?.postMessage(margins),
  );
}
