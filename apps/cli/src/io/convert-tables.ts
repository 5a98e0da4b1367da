import { basename } from 'node:path';

import { optionError, phrase } from '@pb/language';
import { type Election, Fraction } from '@pb/model';
import { statesPoints } from '@pb/model/kit';
import { decodeText } from '@pb/pabulib-io/kit';
import {
  applyVoteMapping,
  columnLetter,
  correctionOf,
  describeAccount,
  describeColumn,
  describeTable,
  type ImportOptions,
  type InputFile,
  type Mapping,
  parseMapping,
  proposeMapping,
  readTables,
  type VoteOptions,
} from '@pb/tables';
import type { Vote } from '@pb/workflows';
import { checkOutput, otherInputsOf, readInput, writeWhole } from './files.js';
import { type MappingFlags, mappingFlagsIn } from '../flags/mapping.js';
import { printable } from '../terminal/printable.js';
import { type Column, table } from '../terminal/table.js';

export interface TableFlags extends MappingFlags {
  readonly mapping?: string;
  readonly saveMapping?: string;
}

const LONGEST_HEADER = 44;

/** Prints the mapping, and saves it if asked, before it is applied: a refusal is settled by changing it. */
export async function voteFromTables(
  files: readonly InputFile[],
  flags: TableFlags,
  options: ImportOptions & VoteOptions,
): Promise<Vote> {
  const { mapping: file, saveMapping } = flags;
  const saved =
    file === undefined ? undefined : parseMapping(decodeText(readInput(file), { file }), file);
  const tables = await readTables(files, options);
  const corrections = mappingFlagsIn(flags).map(([flag, value]) =>
    correctionOf(flag, value, tables),
  );
  const mapping = proposeMapping(tables, { ...options, mapping: saved, corrections });
  if (mapping.tables.some(({ kind }) => kind !== 'ignored'))
    process.stderr.write(mappingText(mapping));
  if (saveMapping !== undefined) {
    checkOutput(saveMapping, [...files.map(({ name }) => name), ...otherInputsOf(flags)]);
    // Folders say whose computer it was, and do not hold on another.
    const own = mapping.tables.map((one) => ({ ...one, table: withoutFolder(one.table, files) }));
    writeWhole([saveMapping, `${JSON.stringify({ ...mapping, tables: own }, undefined, 2)}\n`]);
  }
  if (mapping.hasPots && !options.hasPots) throw optionError(phrase('table.isSeveralPots'));
  const { vote, reconciliation } = applyVoteMapping(tables, mapping, options);
  for (const account of reconciliation)
    console.error(printable(`${account.table}: ${describeAccount(account)}`));
  process.stderr.write(controlTotals(vote));
  return vote;
}

function withoutFolder(table: string, files: readonly InputFile[]): string {
  const { name = '' } = files.find((file) => table.startsWith(file.name)) ?? {};
  return basename(name) + table.slice(name.length);
}

/** As `tally`, which would first merge equal ballots for a count that does not follow here. */
function totalsIn({ ballots, projects }: Election): { supporters: number; score: Fraction }[] {
  const { projects: named, pointCodes, pointValues } = ballots;
  const plain = new Int32Array(projects.length);
  const byCode = projects.map(() => new Map<number, number>());
  for (let entry = 0; entry < named.length; entry++) {
    if (pointCodes === undefined) plain[named[entry]]++;
    else {
      const counts = byCode[named[entry]];
      counts.set(pointCodes[entry], (counts.get(pointCodes[entry]) ?? 0) + 1);
    }
  }
  return byCode.map((counts, project) => {
    const given = [...counts].filter(([code]) => pointValues[code].sign > 0);
    const points = given.map(([code, count]) => pointValues[code].times(Fraction.of(count)));
    return {
      supporters: given.reduce((sum, [, count]) => sum + count, plain[project]),
      score: Fraction.sum([Fraction.of(plain[project]), ...points]),
    };
  });
}

/** Each project's votes, for a clerk to compare with those of the platform. */
function controlTotals({ pots }: Vote): string {
  const rows = pots.flatMap(({ election }) =>
    totalsIn(election).map((own, k) => ({
      ...own,
      ...election.projects[k],
      pot: election.meta.subunit,
    })),
  );
  const hasPoints = pots.some(({ election }) => statesPoints(election.ballotType));
  const columns: (Column<(typeof rows)[number]> | false)[] = [
    pots.length > 1 && { title: 'Pot', cell: ({ pot }) => pot },
    { title: 'Project', cell: ({ id }) => id },
    { title: 'Votes', cell: ({ supporters }) => String(supporters), isNumeric: true },
    hasPoints && {
      title: 'Points',
      cell: ({ score }) => score.toDecimal() ?? score.toString(),
      isNumeric: true,
    },
    { title: 'Name', cell: ({ name = '' }) => shortened(name) },
  ];
  return `\n${table(
    columns.filter((column) => column !== false),
    rows,
  )}\n`;
}

function mappingText(mapping: Mapping): string {
  return mapping.tables
    .map((own) => {
      const rows = [...(own.columns ?? []).entries()];
      const columns = table<(typeof rows)[number]>(
        [
          { title: 'Column', cell: ([at]) => columnLetter(at) },
          { title: 'Header', cell: ([, { header }]) => shortened(header) },
          { title: 'Role', cell: ([, { role }]) => role },
          { title: 'Read as', cell: ([, column]) => describeColumn(own, column) },
        ],
        rows,
      );
      const heading = printable(`${own.table}: ${describeTable(mapping, own)}`);
      return `${heading}\n${rows.length > 0 ? columns.replace(/^(?=.)/gm, '  ') : ''}\n`;
    })
    .join('');
}

/** Its start and its end, since a question stands before a project's title. */
function shortened(header: string): string {
  const characters = [...header];
  if (characters.length <= LONGEST_HEADER) return header;
  return `${characters.slice(0, 13).join('')}…${characters.slice(14 - LONGEST_HEADER).join('')}`;
}
