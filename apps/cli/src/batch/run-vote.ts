// A command's work on files that are the pots of one vote.
import { english, money, optionError } from '@pb/language';
import { type Election, PbError } from '@pb/model';
import { noteIn, potKey } from '@pb/pabulib-io/internal';
import { type CountedVote, settleVote } from '@pb/workflows';
import { titleOfVote, unknownPot } from '@pb/workflows/internal';
import { EXIT } from '../exit.js';
import type { Source } from '../io/source.js';
import { readPots } from '../io/vote.js';
import type { AuditFlags } from '../tasks/audit.js';
import type { ExplainFlags } from '../tasks/explain.js';
import { potsText } from '../terminal/pots.js';
import type { Channels, Completed, Job, Task } from './job.js';

type Run = (task: Task, onProgress: Channels['onProgress']) => Promise<Completed>;

/** Counts the vote, and then runs the command on each pot as it was counted. */
export async function runVote(
  task: Task<AuditFlags & ExplainFlags>,
  { files, isLinked }: NonNullable<Job['vote']>,
  onProgress: Channels['onProgress'],
  run: Run,
): Promise<Completed> {
  const { command, flags, format, settings, regulation } = task;
  const warnings: string[] = [];
  let exitCode: number = EXIT.done;
  const runAll = async (tasks: readonly Partial<Task>[], text = ''): Promise<Completed> => {
    const pots = [];
    for (const own of tasks) {
      const whole = { ...task, vote: undefined, ...own };
      pots.push({ ...(await run(whole, onProgress)), file: whole.file });
    }
    return { text, warnings, exitCode, pots };
  };
  let sources: Source[], counted: CountedVote;
  try {
    sources = readPots(files, task, (message) => warnings.push(message));
    counted = await settleVote({ pots: sources }, settings, {
      ...{ regulation, onProgress, voided: flags.void },
      byOwnRules: command === 'verify' || flags.official === true,
      onWarning: (warning) => warnings.push(english.render(warning)),
    });
  } catch (error) {
    if (isLinked || !(error instanceof PbError)) throw error;
    // Without the table of pots, each file can still have its result or its error.
    warnings.length = 0;
    return runAll(files.map((file) => ({ file })));
  }
  const { record, pots } = counted;
  const tasks = pots.map(({ election, stated }, k): Partial<Task> => {
    const { budget, received } = record.pots[k];
    const filed = sources[k].election;
    if (noteIn(filed, 'budget_received') && !filed.budget.eq(budget) && command === 'verify') {
      exitCode = EXIT.finding;
      warnings.push(
        `${files[k]}: ${english.say('pots.otherBudget', { filed: money(filed.budget), budget: money(budget) })}`,
      );
    }
    return {
      file: files[k],
      settings: received ? { ...stated, budget: budget.toFixed() } : stated,
      source: { ...sources[k], election, record: record.pots[k] },
    };
  });
  const { pot } = flags;
  const named = [...pots.keys()].filter(
    (k) => pot === undefined || potKey(pots[k].name) === potKey(pot),
  );
  if (pot !== undefined && named.length === 0) throw optionError(unknownPot(pot, pots));
  const holding = named.filter((k) => holdsSubject(pots[k].election, flags));
  // If no pot has the project or the voter, the first says so.
  const shown = holding.length > 0 ? holding : named.slice(0, 1);
  const hasTable =
    format === 'table' &&
    shown.length > 1 &&
    shown.length === pots.length &&
    !(flags.project ?? flags.voter);
  return runAll(
    shown.map((k) => tasks[k]),
    hasTable ? potsText(record, titleOfVote(counted)) : '',
  );
}

function holdsSubject({ projects, voters }: Election, { project, voter }: ExplainFlags): boolean {
  if (project !== undefined) return projects.some(({ id }) => id === project);
  return (
    voter === undefined ||
    Array.from({ length: voters.count }).some((_, k) => voters.id(k) === voter)
  );
}
