import { phrase } from '@pb/language';
import type { Election } from '@pb/model';
import { describeAccount, previewProjects, previewRows } from '@pb/tables';
import { officialSettings, titleOf } from '@pb/workflows';
import { render, say, spoken } from '../language.js';
import type { Opening, Overview, Source } from '../protocol.js';
import { noticeOf } from './notices.js';
import { read } from './reading.js';

export async function open(source: Source): Promise<Opening> {
  const { files, problems, tables, mapping, reconciliation, election } = await read(source);
  const isMapped = tables !== undefined && mapping !== undefined;
  const accountOf = (name: string): string | undefined =>
    reconciliation
      ?.filter(({ table }) => table === name)
      .map((account) => describeAccount(account, spoken()))[0];
  return {
    notices: problems
      .filter(({ code }) => code !== 'required')
      .map((problem) => noticeOf(problem, tables)),
    tables: isMapped
      ? mapping.tables.map((own) => ({
          mapping: own,
          rows: previewRows(tables, own),
          account: accountOf(own.table),
        }))
      : [],
    projects: isMapped ? previewProjects(tables, mapping) : [],
    ballotType: mapping?.ballotType,
    overview: election && (await overviewOf(election, files[0].name)),
  };
}

async function overviewOf(election: Election, file: string): Promise<Overview> {
  const { meta, voters, projects, ballotType, budget } = election;
  const known = Object.fromEntries(Object.entries(meta).filter(([, text]) => text !== 'unknown'));
  const [from, to] = [...new Set([known.date_begin, known.date_end])]
    .filter(Boolean)
    .map((date) => ({ date }));
  const summary = [
    known.unit,
    render(from && to ? phrase('range', { from, to }) : from),
    say('app.voters', { voters: voters.count }),
    say('chart.projects', { count: projects.length, orMore: false }),
    say(`app.ballots.${ballotType}`),
  ];
  return {
    title: titleOf(election) ?? file,
    summary: summary.filter(Boolean).join(' · '),
    budget: budget.toFixed(),
    currency: meta.currency,
    ballotType,
    hasOfficial: projects.some(({ attributes }) => /[1-9]/.test(attributes.selected ?? '')),
    ownSettings: await officialSettings(election).catch(() => undefined),
    meta: known,
  };
}
