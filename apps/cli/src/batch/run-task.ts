import { InputError, PbError } from '@pb/model';
import { EXIT } from '../exit.js';
import type { Answer, Channels, Completed, Job, Task } from './job.js';

const HANDLERS: Record<
  Job['command'],
  () => Promise<{ run: (task: Task, channels: Channels) => Promise<Answer> }>
> = {
  compare: () => import('../tasks/compare.js'),
  explain: () => import('../tasks/explain.js'),
  report: () => import('../tasks/report.js'),
  count: () => import('../tasks/count.js'),
  audit: () => import('../tasks/audit.js'),
  validate: () => import('../tasks/validate.js'),
  verify: () => import('../tasks/verify.js'),
};

/** Never rejects: whatever goes wrong with one file is that file's result. */
export async function runTask(task: Task, onProgress: Channels['onProgress']): Promise<Completed> {
  const warnings: string[] = [];
  try {
    if (task.vote)
      return await (await import('./run-vote.js')).runVote(task, task.vote, onProgress, runTask);
    const { run } = await HANDLERS[task.command]();
    const answer = await run(task, { onProgress, warn: (message) => warnings.push(message) });
    return { ...answer, warnings, exitCode: answer.isFinding ? EXIT.finding : EXIT.done };
  } catch (error) {
    const isOfVote = task.vote !== undefined && task.vote.files.length > 1;
    return { ...failure(isOfVote ? undefined : task.file, error), warnings };
  }
}

export function failure(file: string | undefined, error: unknown): Completed {
  const message = error instanceof Error ? error.message : String(error);
  const isPlaced = error instanceof InputError && error.file !== undefined;
  const cause = error instanceof PbError ? message : `the work failed unexpectedly: ${message}`;
  return {
    text: '',
    warnings: [],
    exitCode: EXIT.badInput,
    error: isPlaced || file === undefined ? cause : `${file}: ${cause}`,
  };
}
