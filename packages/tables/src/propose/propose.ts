import { inputError, phrase } from '@pb/language';
import { type BallotType, InputError } from '@pb/model';
import { normalName } from '@pb/pabulib-io/kit';
import { Findings } from '../apply/findings.js';
import { MappedTable } from '../apply/mapped-table.js';
import { ballotTypeIn, isOwnMeta, type MetaOptions, readMeta } from '../apply/meta.js';
import { listProjects } from '../apply/projects.js';
import { ProjectNames } from '../cells/project-names.js';
import { saysOnly, wordsOf } from '../cells/words.js';
import { TABLE_LIMITS } from '../limits.js';
import type { Mapping, TableKind, TableMapping } from '../mapping/mapping.js';
import { Table } from '../read/table.js';
import type { Tables } from '../read/tables.js';
import { locateBallots, type Located } from './ballots-header.js';
import { proposeBallots } from './ballots.js';
import { type Given, givenOf, type MappingOptions } from './given.js';
import type { BallotsContext } from './layout.js';
import { projectsTableIn, proposeProjects } from './projects.js';

interface Found extends Located {
  readonly given: Given;
  readonly strength: number;
}

interface Projects {
  readonly given: Given;
  readonly mapping: TableMapping;
  readonly names: ProjectNames;
  readonly isPlain: boolean;
}

type Flags = Pick<BallotsContext, 'isOwnFile' | 'dropPersonal' | 'ballotType'>;

/**
 * Tells from their content which table is which and what each column holds. What the options settle
 * stays as it is. A table that it cannot place is `ignored`, and a column that could be read in two
 * ways is `undecided`; `applyMapping` then says what is missing.
 */
export function proposeMapping(
  tables: Tables,
  options: MappingOptions & MetaOptions = {},
): Mapping {
  const { givens, requireAllUsed } = givenOf(tables, options);
  const mappings = new Map<Given, TableMapping>();
  const open = (kind: TableKind): Given[] =>
    givens.filter((given) => !mappings.has(given) && (given.settings.kind ?? kind) === kind);

  for (const given of open('meta')) {
    const found = locateMeta(given);
    if (found) mappings.set(given, given.finish(found.table, found.form, { kind: 'meta' }));
  }
  const metaTables = [...mappings].map(([{ source }, mapping]) => new MappedTable(source, mapping));
  const meta = readMeta(metaTables.slice(0, 1), options, new Findings({}));
  const flags: Flags = {
    isOwnFile: isOwnMeta(meta),
    dropPersonal: options.dropPersonal,
    ballotType: ballotTypeIn(meta) ?? options.mapping?.ballotType,
  };

  const ballotsFor = (projects: Projects): Found[] =>
    findBallots(
      open('ballots').filter((given) => given !== projects.given),
      projects.names,
      flags,
    );
  const projects = findProjects(open('projects'), flags, (own) => ballotsFor(own).length > 0);
  let { ballotType } = flags;
  if (projects) {
    mappings.set(projects.given, projects.mapping);
    const found = ballotsFor(projects);
    const context = {
      ...flags,
      names: projects.names,
      mayBePlain: projects.isPlain && found.length === 1,
    };
    const types = new Set<BallotType>();
    for (const { given, form, table } of found) {
      const whole = new Table(given.source.whole(form), table.headerRow);
      const proposal = proposeBallots(whole, given, context);
      mappings.set(given, given.finish(whole, form, { kind: 'ballots', ...proposal.reading }));
      types.add(proposal.ballotType);
    }
    // Where tables differ, the user has to say what the ballots are.
    ballotType ??= types.size === 1 ? [...types][0] : undefined;
    if (found.length > 0) requireAllUsed();
  }
  const ignored = ({ source, forms, settings }: Given): TableMapping => {
    const width = (form: Located['form']): number =>
      source.head(form).rowCount > 0 ? source.head(form).filled(0) : 0;
    const form = forms.reduce((best, other) => (width(other) > width(best) ? other : best));
    return {
      table: source.name,
      kind: 'ignored',
      ...(settings.kind !== 'ignored' && { isUnplaced: true }),
      ...(!source.isSheet && form),
    };
  };
  return {
    format: 1,
    ...(ballotType && { ballotType }),
    tables: givens.map((given) => mappings.get(given) ?? ignored(given)),
  };
}

function locateMeta(given: Given): Located | undefined {
  for (const form of given.forms) {
    const grid = given.source.head(form);
    for (let row = 0; row < Math.min(grid.rowCount, TABLE_LIMITS.titleRows); row++) {
      if (grid.filled(row) > 1 && normalName(grid.texts(row).join('')) === 'keyvalue')
        return { form, table: new Table(grid, row) };
    }
  }
  if (given.settings.kind !== 'meta') return undefined;
  const tables = given.forms.map((form) => ({
    form,
    table: given.tableUnder(form) ?? new Table(given.source.head(form), -1),
  }));
  return tables.find(({ table }) => table.header.length === 2) ?? tables[0];
}

/** @param hasBallots Whether another table names these projects. */
function findProjects(
  givens: readonly Given[],
  flags: Flags,
  hasBallots: (projects: Projects) => boolean,
): Projects | undefined {
  const found = givens.map((given) =>
    given.forms
      .map((form): Found => {
        const table = given.tableUnder(form) ?? projectsTableIn(given.source.head(form));
        const { strength } = proposeProjects(table, given, flags);
        return { given, form, table, strength: given.settings.kind ? strength + 3 : strength };
      })
      .reduce((best, other) =>
        (other.strength - best.strength || other.table.header.length - best.table.header.length) > 0
          ? other
          : best,
      ),
  );
  const read = ({ given, form, table }: Found): Projects => {
    const whole = new Table(given.source.whole(form), table.headerRow);
    const { columns, isPlain } = proposeProjects(whole, given, flags);
    const mapping = given.finish(whole, form, { kind: 'projects', columns });
    const { projects, hasOwnIds } = listProjects(
      new MappedTable(given.source, mapping),
      flags.isOwnFile,
      new Findings({}),
    );
    return { given, mapping, isPlain, names: new ProjectNames(projects, hasOwnIds) };
  };
  const isNamed = (own: Found): Projects[] => {
    try {
      return [read(own)].filter(hasBallots);
    } catch (error) {
      // A table of ballots may have more rows than one of projects can.
      if (error instanceof InputError) return [];
      throw error;
    }
  };
  const [settled, hinted, fitting] = [3, 2, 1].map((level) =>
    found.filter(({ strength }) => Math.min(strength, 3) === level),
  );
  const likeliest = settled.at(0) ?? hinted.at(0);
  if (
    settled.length === 1 ||
    (settled.length === 0 && hinted.length === 1 && isPlainlyProjects(hinted[0]))
  )
    return likeliest && read(likeliest);
  let named = (settled.length > 0 ? settled : hinted).flatMap(isNamed);
  if (named.length === 0) named = fitting.flatMap(isNamed);
  const shown = named.filter(({ given }) => !given.source.isHidden);
  const [first, second] = shown.length > 0 ? shown : named;
  if (second === undefined) return first ?? (likeliest && read(likeliest));
  const { name, label } = second.given.source;
  throw inputError(
    phrase('table.secondTableProjects', {
      name: first.given.source.name,
      value: JSON.stringify(`${label}=ignored`),
    }),
    { file: name },
  );
}

/** Whether a header is just a word for costs, and not a title or a question with one in it. */
function isPlainlyProjects({ table }: Found): boolean {
  return table.header.some((name) => saysOnly(wordsOf(name), 'cost', 'amount'));
}

/** Tables that only may hold ballots are taken if none clearly does, or if their headers are the same. */
function findBallots(givens: readonly Given[], names: ProjectNames, flags: Flags): Found[] {
  const found = givens.map((given): Found => {
    const located = locateBallots(given, names);
    const { strength } = proposeBallots(located.table, given, {
      ...flags,
      names,
      mayBePlain: false,
    });
    const { isHidden, label } = given.source;
    const isAside = isHidden || saysOnly(wordsOf(label), 'total', 'summary');
    return { ...located, given, strength: isAside ? Math.min(strength, 1) / 2 : strength };
  });
  const most = Math.max(0.5, ...found.map(({ strength }) => strength));
  const best = found.filter(({ strength }) => strength === most);
  const headerOf = ({ table }: Found): string => table.header.join('\n');
  return found.filter(
    (own) =>
      own.given.settings.kind === 'ballots' ||
      best.includes(own) ||
      (own.strength !== 0.5 &&
        own.table.headerRow >= 0 &&
        best.some((other) => headerOf(other) === headerOf(own))),
  );
}
