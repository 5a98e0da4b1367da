import { presetOf, titleOf } from '@pb/catalog';
import type { Election } from '@pb/model';
import { counted } from '@pb/model/kit';
import { describeAccount, previewProjects, previewRows } from '@pb/tables';
import type { Opening, Overview, Source } from '../protocol.js';
import { noticeOf } from './notices.js';
import { read } from './reading.js';

export async function open(source: Source): Promise<Opening> {
  const { files, problems, tables, mapping, reconciliation, election } = await read(source);
  const isMapped = tables !== undefined && mapping !== undefined;
  const accountOf = (name: string): string | undefined =>
    reconciliation?.filter(({ table }) => table === name).map(describeAccount)[0];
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
    overview: election && overviewOf(election, files[0].name),
  };
}

function overviewOf(election: Election, file: string): Overview {
  const { meta, voters, projects, ballotType, budget } = election;
  const known = Object.fromEntries(Object.entries(meta).filter(([, text]) => text !== 'unknown'));
  const summary = [
    known.unit,
    [...new Set([known.date_begin, known.date_end])].filter(Boolean).join(' to '),
    counted(voters.count, 'voter'),
    counted(projects.length, 'project'),
    `${ballotType} ballots`,
  ];
  return {
    title: titleOf(election) ?? file,
    summary: summary.filter(Boolean).join(' · '),
    budget: budget.toFixed(),
    currency: meta.currency,
    isRanked: ballotType === 'ordinal',
    hasOfficial: projects.some(({ attributes }) => /[1-9]/.test(attributes.selected ?? '')),
    ownSettings: presetOf(election)?.settings,
    meta: known,
  };
}
