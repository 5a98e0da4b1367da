import { english, money } from '@pb/language';
import { type Election, projectIndex } from '@pb/model';
import { describeRegulation, type Fact, type Verification, verify } from '@pb/workflows';
import type { Answer, Channels, Task } from '../batch/job.js';
import { readSource, warnOfUnapplied } from '../io/source.js';
import { jsonLine, printable } from '../terminal/printable.js';
import { factList } from '../terminal/text.js';

export async function run(task: Task, { onProgress, warn }: Channels): Promise<Answer> {
  const { file, format } = task;
  const source = readSource(file, task, warn);
  const { election, stamp, remarks } = source;
  const result = await verify(election, { settings: task.settings, onProgress });
  if ('settings' in result) warnOfUnapplied(source, result.settings, warn);
  const { verdict, reason } = result;
  const isFinding = verdict === 'differs';
  if (format === 'json') return { text: jsonLine({ ...stamp, ...result, ...remarks }), isFinding };
  if (format === 'table') {
    const facts = [
      { label: 'Because', text: reason },
      ...details(election, result),
      ...(stamp.regulation ? describeRegulation(stamp.regulation) : []),
    ];
    return { text: `${printable(file)}: ${verdict}\n${factList(facts)}`, isFinding };
  }
  const { toCsv } = await import('@pb/tables');
  const lists = verdict === 'unverifiable' ? [[], []] : [result.onlyOfficial, result.onlyRecount];
  return {
    header: toCsv([['file', 'verdict', 'reason', 'only_official', 'only_recount']]),
    text: toCsv([[file, verdict, reason, ...lists.map((ids) => ids.join(','))]]),
    isFinding,
  };
}

function details(election: Election, result: Verification): Fact[] {
  if (result.verdict === 'unverifiable') return [];
  const { currency } = election.meta;
  const named = (label: string, id: string): Fact => {
    const { name, cost } = election.projects[projectIndex(election, id)];
    return {
      label,
      text: `${id}${name ? ` ${name}` : ''} (${english.render(money(cost, currency))})`,
    };
  };
  return [
    {
      label: 'Recount',
      text: english.say('outcome.summary', {
        winners: result.funded.length,
        cost: money(result.spent, currency),
      }),
    },
    ...(result.reserve ? [named('By the reserve', result.reserve.project)] : []),
    ...result.onlyOfficial.map((id) => named('Only official', id)),
    ...result.onlyRecount.map((id) => named('Only recount', id)),
    ...(result.byTieBreak ? result.ties : []).map(({ chosen, projects }) => ({
      label: 'Tie',
      text: `${chosen} before ${projects.slice(1).join(', ')}`,
    })),
  ];
}
