import { procedureOf } from '@pb/choices/internal';
import { english, figure, money } from '@pb/language';
import { withMeta } from '@pb/model';
import {
  allTies,
  type AllTies,
  count,
  describeOfficial,
  describeOutcome,
  describeSettings,
  type Fact,
  type PotRecord,
  type ProjectResult,
  titleOf,
  writeResult,
  writeResultForPabulib,
} from '@pb/workflows';
import { fundedIn, isOfficiallyFunded, selectedOf } from '@pb/workflows/internal';
import type { Answer, Channels, Task } from '../batch/job.js';
import type { Flags } from '../flags/common.js';
import {
  describeSource,
  readSource,
  recordOf,
  settingsFor,
  type Source,
  warnOfCautions,
  withoutIdleLimit,
} from '../io/source.js';
import { jsonLine, printable } from '../terminal/printable.js';
import { type Column, table } from '../terminal/table.js';
import { factList } from '../terminal/text.js';

export interface CountFlags extends Flags {
  readonly allTies?: boolean;
  readonly maxOutcomes?: number;
}

export async function run(task: Task<CountFlags>, channels: Channels): Promise<Answer> {
  const { onProgress, warn } = channels;
  const source = readSource(task.file, task, warn);
  const settings = settingsFor(
    source,
    task.flags.allTies ? withoutIdleLimit(task.settings, source.election) : task.settings,
    warn,
  );
  // To load the rule is no part of the count's time.
  await procedureOf(settings).rule.load(settings);
  const started = performance.now();
  const result = await recordOf(source, settings, channels);
  // A vote is counted as a whole, so one pot's time takes a count of its own.
  if (source.record && task.flags.timing) await count(source.election, settings);
  const ms = performance.now() - started;
  const request = {
    limit: task.flags.maxOutcomes,
    timeLimit: task.settings.timeLimit as string | undefined,
    onProgress,
  };
  return answerOf(
    task,
    source,
    task.flags.allTies
      ? { ...result, ...(await allTies(source.election, result, request)) }
      : result,
    ms,
    warn,
  );
}

async function answerOf(
  { flags, format }: Task,
  source: Source,
  result: PotRecord & Partial<AllTies>,
  ms: number,
  warn: Channels['warn'],
): Promise<Answer> {
  const {
    election,
    stamp: { file, regulation },
  } = source;
  const [readMs, countMs] = [source.readMs, ms].map((own) => Number(own.toFixed(2)));
  if ('optimal' in result && !result.optimal)
    warn(`${file}: time ran out; this is the best outcome found, not proved optimal`);
  warnOfCautions(source, result, warn);

  if (format === 'json') {
    const timing = flags.timing ? { readMs, countMs } : undefined;
    return { text: jsonLine({ ...source.stamp, ...result, ...source.remarks, timing }) };
  }
  if (flags.timing) warn(`${file}: read in ${readMs} ms, counted in ${countMs} ms`);
  if (format === 'pb' || format === 'pabulib') {
    const written = withMeta(election, flags.meta ?? {});
    if (result.official?.same === false)
      warn(`${file}: ${english.render(describeOfficial(result.official))}`);
    const onWarning = (message: string): void => warn(`${file}: ${message}`);
    return {
      text: await (format === 'pb' ? writeResult : writeResultForPabulib)(written, result, {
        onWarning,
        regulation,
      }),
    };
  }
  if (format === 'table') return { text: asTable(source, result) };
  const { toCsv } = await import('@pb/tables');
  return {
    header: toCsv([
      [
        'file',
        'project_id',
        'name',
        'cost',
        'votes',
        'score',
        'selected',
        'round',
        'official',
        'status',
        'granted',
      ],
    ]),
    text: toCsv(
      result.projects.map((own) => [
        ...[
          file,
          own.id,
          own.name,
          own.cost.toFixed(),
          own.votes,
          own.score,
          selectedOf(own),
          own.round,
        ],
        result.official && Number(isOfficiallyFunded(result.official, own)),
        ...[own.status, own.granted.toFixed()],
      ]),
    ),
  };
}

function asTable(source: Source, result: PotRecord & Partial<AllTies>): string {
  const { election, stamp } = source;
  const { projects, rounds, official } = result;
  const { say, render } = english;
  const hasPoints = projects.some(({ votes, score }) => score !== String(votes));
  const hasPhases =
    new Set(rounds.map(({ phase }) => phase)).size > 1 || result.totals.funded > rounds.length;
  const columns: (Column<ProjectResult> | false)[] = [
    { title: say('column.round'), cell: ({ round }) => String(round ?? '–'), isNumeric: true },
    { title: say('column.project'), cell: ({ id }) => id },
    { title: say('column.cost'), cell: ({ cost }) => render(money(cost)), isNumeric: true },
    { title: say('column.votes'), cell: ({ votes }) => render(figure(votes)), isNumeric: true },
    hasPoints && {
      title: say('column.points'),
      cell: ({ score }) => render(figure(score)),
      isNumeric: true,
    },
    hasPhases && {
      title: 'Chosen by',
      cell: ({ round, status }) => (round ? rounds[round - 1].phase : status),
    },
    (projects.some(({ name }) => name) || Boolean(official?.onlyCount[0])) && {
      title: 'Name',
      cell: ({ id, name = '' }) =>
        official?.onlyCount.includes(id) ? `${name} [${say('official.lost')}]`.trim() : name,
    },
  ];
  const winners = fundedIn(result);
  return [
    `${printable(source.record?.pot || (titleOf(election) ?? stamp.file))}\n` +
      `${say('election.summary', { voters: result.voters, projects: projects.length, type: election.ballotType })}\n`,
    winners.length > 0
      ? table(
          columns.filter((column) => column !== false),
          winners,
        )
      : `${say('report.noneFunded')}\n`,
    factList([...describeOutcome(result), ...describeAllTies(result)]),
    factList([...describeSettings(result.settings), ...describeSource(source)]),
  ].join('\n');
}

/** Each other set of funded projects, by how it differs from the count's own. */
function describeAllTies({ outcomes, leftovers, moreOutcomes }: Partial<AllTies>): Fact[] {
  if (outcomes === undefined) return [];
  const [first, ...rest] = outcomes.map((ids, k) =>
    ids.map((id) => (id === leftovers?.[k]?.project ? `${id} (${leftovers[k].status})` : id)),
  );
  const others = rest.map((own) => ({
    label: '',
    text: [
      ...own.filter((id) => !first.includes(id)).map((id) => `+${id}`),
      ...first.filter((id) => !own.includes(id)).map((id) => `−${id}`),
    ].join(' '),
  }));
  const { say } = english;
  const takers = new Set(leftovers?.map((own) => own?.project));
  const hasReserve = leftovers?.some((own) => own?.status === 'reserve');
  const text = say('fact.outcomes.text', {
    count: outcomes.length,
    isComplete: moreOutcomes === false,
  });
  return [
    {
      label: say('fact.outcomes'),
      text: takers.size > 1 ? `${text}; ${say('fact.outcomes.leftover', { hasReserve })}` : text,
    },
    ...others,
  ];
}
