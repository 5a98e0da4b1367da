// The margins of many projects, shared out among threads.
import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Settings } from '@pb/choices';
import { procedureOf } from '@pb/choices/internal';
import type { Election } from '@pb/model';
import { numericOption } from '@pb/model/kit';
import { writePabulib } from '@pb/pabulib-io';
import { type CountResult, type Margins, prepareMargins } from '@pb/workflows';
import { sizeOf } from '../io/files.js';
import { claim, type Claims, createClaims, SETTLED } from './claims.js';
import type { Channels, Task } from './job.js';
import { runThread } from './thread.js';

export interface MarginsJob {
  /** For a thread to read the election by. */
  readonly task: Task;
  /** The election as a `.pb` file, if its own file does not hold it as it was counted. */
  readonly text?: string;
  readonly settings: Settings;
  readonly projects: readonly string[];
  readonly claims: Claims;
  /** When time runs out, in milliseconds since 1970. */
  readonly until: number;
}

const DEFAULT_SECONDS = 300;

/** Below so many votes × projects, starting a thread takes longer than it saves. */
const WORTH_THREADS = 100_000;
/** A pot of a vote must be so many times larger: it is copied, and this thread is warmed up by the others. */
const WORTH_COPY = 20;

/** Works on the projects that no other thread has taken. */
export async function takeTurns(
  { projects, claims, until }: MarginsJob,
  election: Election,
  result: CountResult,
  found: (margins: Margins) => void,
): Promise<void> {
  const marginsOf = await prepareMargins(election, result, {
    timeLimit: Math.max(0, Math.ceil(until - Date.now())) / 1000,
  });
  for (const [position, id] of projects.entries()) {
    if (!claim(claims, position, SETTLED)) continue;
    found(await marginsOf(id));
    await nextTurn();
  }
}

export async function marginsOf(
  task: Task,
  election: Election,
  result: CountResult,
  projects: readonly string[],
  { onProgress, warn }: Channels,
): Promise<Margins[]> {
  const seconds =
    task.settings.timeLimit === undefined
      ? DEFAULT_SECONDS
      : numericOption('--time-limit', task.settings.timeLimit as string).toNumber();
  const claims = createClaims(projects.length);
  const job = {
    task: { ...task, source: undefined },
    settings: result.settings,
    projects,
    claims,
    until: Date.now() + 1000 * seconds,
  };
  const isQuick =
    task.source !== undefined && procedureOf(result.settings).traits.followsVotes === true;
  const isLarge =
    !isQuick &&
    election.ballots.projects.length * projects.length >
      WORTH_THREADS * (task.source ? WORTH_COPY : 1);
  // A pipe cannot be read a second time.
  const threads =
    sizeOf(task.file) > 0
      ? Math.min(projects.length, task.flags.jobs ?? (isLarge ? availableParallelism() : 1))
      : 1;
  const found = new Map<string, Margins>();
  const record = (margins: Margins): void => {
    found.set(margins.project, margins);
    onProgress({
      message: `what it would have taken: ${found.size} of ${projects.length} projects`,
    });
  };
  const text = task.source && threads > 1 ? writePabulib(election) : undefined;
  const ended = Promise.allSettled(
    Array.from({ length: threads - 1 }, () =>
      runThread('margins-worker', { ...job, text }, record),
    ),
  );
  await takeTurns(job, election, result, record);
  await ended;
  // What a thread took with it as it died is done here.
  const lost = projects.filter((id) => !found.has(id));
  if (lost.length > 0)
    await takeTurns(
      { ...job, projects: lost, claims: createClaims(lost.length) },
      election,
      result,
      record,
    );
  const all = projects.map((id) => found.get(id) as Margins);
  const open = all.filter(({ toWin, stillWinsAt }) =>
    [toWin?.cost, toWin?.newVoters, stillWinsAt].includes('unknown'),
  ).length;
  if (open > 0)
    warn(
      `${task.file}: after ${seconds} s the margins of ${open} of ${projects.length} projects are unknown; --time-limit gives them longer`,
    );
  return all;
}
