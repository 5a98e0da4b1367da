import { inputError, phrase } from '@pb/language';
import { InputError } from '@pb/model';
import { normalName } from '@pb/pabulib-io/kit';
import { Findings } from '../apply/findings.js';
import { MappedTable } from '../apply/mapped-table.js';
import { ballotTypeIn, isOwnMeta, type MetaOptions, readMeta } from '../apply/meta.js';
import { listAllProjects } from '../apply/projects.js';
import type { BudgetOptions } from '../apply/pots/budgets.js';
import { ProjectNames } from '../cells/project-names.js';
import { saysOnly, wordsOf } from '../cells/words.js';
import { TABLE_LIMITS } from '../limits.js';
import type { Mapping, TableKind, TableMapping } from '../mapping/mapping.js';
import { Table } from '../read/table.js';
import type { Tables } from '../read/tables.js';
import type { Located } from './ballots/ballots-header.js';
import { proposeBallots } from './ballots/ballots.js';
import { bestCut, type Cut } from './ballots/cuts.js';
import type { BallotsContext } from './ballots/layout.js';
import { namesOfPot, potOfTable } from './ballots/pot-votes.js';
import { type Given, givenOf, type MappingOptions } from './given.js';
import { type Projects, withNamesOfBallots } from './naming.js';
import { asOneTable } from './one-table.js';
import { findPots } from './pots.js';
import { type Listing, listingOf, proposeProjects } from './projects.js';

type Flags = Pick<BallotsContext, 'isOwnFile' | 'dropPersonal' | 'ballotType'>;

/**
 * Tells from their content which table is which and what each column holds. What the options settle
 * stays as it is. A table that it cannot place is `ignored`, and a column that could be read in two
 * ways is `undecided`; `applyMapping` then says what is missing.
 */
export function proposeMapping(
  tables: Tables,
  options: MappingOptions & MetaOptions & BudgetOptions = {},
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

  const isStated =
    options.mapping?.hasPots ??
    (options.corrections?.some(
      ({ kind, pot, columns = {} }) =>
        kind === 'budgets' ||
        pot !== undefined ||
        Object.values(columns).some(({ role }) => role === 'pot'),
    ) ||
      undefined);
  const wanted = typeof options.hasPots === 'boolean' ? options.hasPots : isStated;
  const pots =
    flags.isOwnFile && !wanted
      ? undefined
      : findPots(
          [...new Set([...open('projects'), ...open('budgets')])].map((given) =>
            listingOf(given, flags),
          ),
          Object.keys(options.budgets ?? {}),
        );
  const hasPots = wanted ?? (options.hasPots === 'detect' && pots?.areClear ? true : undefined);
  if (pots?.budgets) mappings.set(pots.budgets.given, pots.budgets.mapping);
  if (hasPots) pots?.settle();

  const ballotsFor = ({ tables: own, names }: Projects): Cut[] =>
    open('ballots')
      .filter((given) => !own.has(given))
      .map((given) => bestCut(given, { ...flags, names: namesOfPot(names, given.settings.pot) }));
  const hasBallots = (own: Projects): boolean => ballotsAmong(ballotsFor(own)).length > 0;
  const listings = open('projects').map((given) => listingOf(given, flags));
  const settled = listings.filter(({ given }) => given.settings.kind);
  const read = (listing: Listing): Projects => readProjects([listing], flags);
  const readAsNamed = (listing: Listing): Projects =>
    flags.isOwnFile
      ? read(listing)
      : withNamesOfBallots(listing, read, (own) => ballotsAmong(ballotsFor(own)));
  const find = (): Projects | undefined =>
    hasPots && settled.length > 1
      ? readProjects(settled, flags)
      : findProjects(listings, readAsNamed, hasBallots, pots?.areClear);
  // A table that has the votes too may have more rows than one of projects can.
  const isAlone =
    listings.length === 1 && open('ballots').every((own) => own === listings[0].given);
  const apart = isAlone ? undefined : find();
  let both: ReturnType<typeof asOneTable>;
  for (const own of apart && hasBallots(apart) ? [] : listings) both ??= asOneTable(own, read);
  const projects = both?.projects ?? (isAlone ? find() : apart);
  const doubted = new Set<Given>();
  let { ballotType } = flags;
  if (projects) {
    for (const [given, mapping] of projects.tables) mappings.set(given, mapping);
    for (const given of hasPots ? open('ballots') : [])
      given.settings = {
        ...given.settings,
        pot: given.settings.pot ?? potOfTable(given, projects.names),
      };
    const cuts = both
      ? [bestCut(both.ballots, { ...flags, names: projects.names })]
      : ballotsFor(projects);
    const found = ballotsAmong(cuts);
    // A table that names no project may still be ballots, which name them in a way that is not understood.
    for (const { given, strength, score, table } of cuts)
      if (strength >= 1 || (score === -Infinity && table.rowCount >= 8 && table.header.length > 1))
        doubted.add(given);
    const mayBePlain = !hasPots && !both && projects.isPlain && found.length === 1;
    const types = found.map(({ given, form, table, mayBeTurned }) => {
      const whole = new Table(given.source.whole(form), table.headerRow);
      const names = namesOfPot(projects.names, given.settings.pot);
      const stated = given.settings.ballotType ?? ballotType;
      const proposal = proposeBallots(whole, given, {
        ...flags,
        ballotType: stated,
        names,
        mayBePlain,
      });
      const { votersAreColumns, mayBeTurned: wasOpen } = given.settings;
      const isOpen = votersAreColumns === undefined && (mayBeTurned ?? wasOpen);
      const reading = { ...proposal.reading, mayBeTurned: isOpen || undefined };
      mappings.set(given, given.finish(whole, form, { kind: 'ballots', ...reading }));
      return stated ?? proposal.ballotType;
    });
    // Where tables differ, the user has to say what the ballots are, unless each is of its own pot.
    if (new Set(types).size === 1) [ballotType] = types;
    else if (found.every(({ given }) => given.settings.pot !== undefined))
      found.forEach(({ given }, k) =>
        mappings.set(given, { ...(mappings.get(given) as TableMapping), ballotType: types[k] }),
      );
    if (found.length > 0) requireAllUsed();
  }
  const ignored = (given: Given): TableMapping => {
    const { source, forms, settings } = given;
    const width = (form: Located['form']): number =>
      source.head(form).rowCount > 0 ? source.head(form).filled(0) : 0;
    const form = forms.reduce((best, other) => (width(other) > width(best) ? other : best));
    return {
      table: source.name,
      kind: 'ignored',
      ...(settings.kind !== 'ignored' && { isUnplaced: true }),
      ...(doubted.has(given) && settings.kind !== 'ignored' && { mayHoldBallots: true }),
      ...(!source.isSheet && form),
    };
  };
  return {
    format: 1,
    ...(ballotType && { ballotType }),
    ...((options.ballotType ?? options.mapping?.isTypeConfirmed) && { isTypeConfirmed: true }),
    ...(hasPots !== undefined && { hasPots }),
    tables: givens
      .flatMap((given) => (given.source === both?.ballots.source ? [given, both.ballots] : given))
      .map((given) => mappings.get(given) ?? ignored(given)),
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

function readProjects(listings: readonly Listing[], flags: Flags): Projects {
  const read = listings.map(({ given, form, table }) => {
    const whole = new Table(given.source.whole(form), table.headerRow);
    const { columns, isPlain } = proposeProjects(whole, given, flags);
    return { given, isPlain, mapping: given.finish(whole, form, { kind: 'projects', columns }) };
  });
  const mapped = read.map(({ given, mapping }) => new MappedTable(given.source, mapping));
  const { projects, hasOwnIds } = listAllProjects(mapped, () => flags.isOwnFile, new Findings({}));
  return {
    tables: new Map(read.map(({ given, mapping }) => [given, mapping])),
    isPlain: read.every(({ isPlain }) => isPlain),
    names: new ProjectNames(projects, hasOwnIds),
  };
}

/** @param hasBallots Whether another table names these projects. */
function findProjects(
  found: readonly Listing[],
  readOne: (listing: Listing) => Projects,
  hasBallots: (projects: Projects) => boolean,
  lookLikePots = false,
): Projects | undefined {
  const read = (own: Listing): Projects & Pick<Listing, 'given'> => ({
    ...readOne(own),
    given: own.given,
  });
  const isNamed = (own: Listing): ReturnType<typeof read>[] => {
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
  if (lookLikePots) throw inputError(phrase('table.isSeveralPots'), { file: name });
  throw inputError(
    phrase('table.secondTableProjects', {
      name: first.given.source.name,
      value: JSON.stringify(`${label}=ignored`),
    }),
    { file: name },
  );
}

/** Whether a header is just a word for costs, and not a title or a question with one in it. */
function isPlainlyProjects({ table }: Listing): boolean {
  return table.header.some((name) => saysOnly(wordsOf(name), 'cost', 'amount'));
}

/** Tables that only may hold ballots are taken if none clearly does, or if their headers are the same. */
function ballotsAmong(cuts: readonly Cut[]): Cut[] {
  const found = cuts.map((cut): Cut => {
    const { isHidden, label } = cut.given.source;
    const isAside = isHidden || saysOnly(wordsOf(label), 'total', 'summary', 'winner');
    return isAside ? { ...cut, strength: Math.min(cut.strength, 1) / 2 } : cut;
  });
  const most = Math.max(0.5, ...found.map(({ strength }) => strength));
  const best = found.filter(({ strength }) => strength === most);
  const headerOf = ({ table }: Cut): string => table.header.join('\n');
  return found.filter(
    (own) =>
      own.given.settings.kind === 'ballots' ||
      best.includes(own) ||
      (own.given.settings.pot !== undefined && own.strength >= 1) ||
      (own.strength !== 0.5 &&
        own.table.headerRow >= 0 &&
        best.some((other) => headerOf(other) === headerOf(own))),
  );
}
