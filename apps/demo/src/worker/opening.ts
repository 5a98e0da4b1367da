import type { SettingsInput } from '@pb/choices';
import { withEntry } from '@pb/choices/internal';
import { phrase } from '@pb/language';
import { describeAccount, previewProjects, previewRows, type TableMapping } from '@pb/tables';
import { officialSettings, type Vote } from '@pb/workflows';
import { namesOf, ownBudgetOf } from '@pb/workflows/internal';
import { render, say, spoken } from '../language.js';
import type { Opening, Overview, Source } from '../protocol.js';
import { noticeOf } from './notices.js';
import { read } from './reading.js';

export async function open(source: Source): Promise<Opening> {
  const { files, problems, tables, mapping, reconciliation, vote } = await read(source);
  const isMapped = tables !== undefined && mapping !== undefined;
  const accountOf = (own: TableMapping): string | undefined =>
    reconciliation
      ?.filter(({ table, kind }) => table === own.table && kind === own.kind)
      .map((account) => describeAccount(account, spoken()))[0];
  return {
    notices: problems
      .filter(({ code }) => code !== 'required')
      .map((problem) => noticeOf(problem, tables)),
    tables: isMapped
      ? mapping.tables.map((own) => ({
          mapping: own,
          rows: previewRows(tables, own),
          account: accountOf(own),
        }))
      : [],
    projects: isMapped ? previewProjects(tables, mapping) : [],
    ballotType: mapping?.ballotType,
    hasPots: mapping?.hasPots,
    overview: vote && (await overviewOf(vote, files[0].name)),
  };
}

async function overviewOf({ pots }: Vote, file: string): Promise<Overview> {
  const [{ election: first }, second] = pots;
  const isShared = ([key, text]: [string, string]): boolean =>
    text !== 'unknown' && pots.every(({ election }) => election.meta[key] === text);
  const known = Object.fromEntries(Object.entries(first.meta).filter(isShared));
  const [from, to] = [...new Set([known.date_begin, known.date_end])]
    .filter(Boolean)
    .map((date) => ({ date }));
  const summary = [
    known.unit,
    render(from && to ? phrase('range', { from, to }) : from),
    second
      ? say('app.pots', { count: pots.length })
      : say('app.voters', { voters: first.voters.count }),
    say('chart.projects', {
      count: pots.reduce((sum, { election }) => sum + election.projects.length, 0),
      orMore: false,
    }),
    pots.every(({ election }) => election.ballotType === first.ballotType) &&
      say(`app.ballots.${first.ballotType}`),
  ];
  const names = namesOf(pots);
  const town = second && [known.unit, known.instance].filter(Boolean).join(' ');
  return {
    title: known.description?.trim() || town || file,
    summary: summary.filter(Boolean).join(' · '),
    pots: pots.map(({ election }, k) => ({
      name: names[k],
      budget: (second ? ownBudgetOf(election) : election.budget).toFixed(),
      currency: election.meta.currency,
      ballotType: election.ballotType,
      hasOfficial: election.projects.some(({ attributes }) =>
        /[1-9]/.test(attributes.selected ?? ''),
      ),
    })),
    doubts: first.meta.open_doubts,
    ownSettings: await ownSettingsOf(pots, names).catch(() => undefined),
    meta: known,
  };
}

/** Those that the files name: what all have in common, and under `pots` the rest. */
async function ownSettingsOf(
  pots: Vote['pots'],
  names: readonly string[],
): Promise<SettingsInput | undefined> {
  const all = await Promise.all(pots.map(({ election }) => officialSettings(election)));
  const each = all.filter((own) => own !== undefined);
  if (each.length < pots.length) return undefined;
  const isCommon = ([key, value]: [string, unknown]): boolean =>
    each.every((own) => JSON.stringify(own[key]) === JSON.stringify(value));
  return each.reduce(
    (settings, own, k) =>
      withEntry(
        settings,
        names[k],
        Object.fromEntries(Object.entries(own).filter((pair) => !isCommon(pair))),
      ),
    Object.fromEntries(Object.entries(each[0]).filter(isCommon)),
  );
}
