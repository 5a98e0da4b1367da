// The budget of each pot, from a table of budgets, from a column beside the projects, or from the options.
import { money, phrase } from '@pb/language';
import { toMoney } from '@pb/model';
import { quote, sumMoney } from '@pb/model/kit';
import { canonicalName, STRUCTURAL_KEYS } from '@pb/pabulib-io/kit';
import { roughAmount } from '../../cells/amounts.js';
import { looseKey, potNameOf } from '../../cells/pot-names.js';
import { says, wordsOf } from '../../cells/words.js';
import { isSameSum } from '../checks/differences.js';
import type { Findings } from '../findings.js';
import type { MappedTable } from '../mapped-table.js';
import type { Meta, PlacedText } from '../meta.js';
import { settleMoney } from '../money.js';
import { amountIn, type ListedProject } from '../projects.js';
import type { OpenedTables } from '../read-rows.js';

export interface BudgetOptions {
  /** By the pots' names, as a person writes them. They overrule the tables. */
  readonly budgets?: Readonly<Record<string, string>>;
  /** For a pot of which neither those nor the tables say it. */
  readonly budgetOf?: (pot: string) => string | undefined;
}

interface Stated {
  readonly pot: string;
  readonly amount: PlacedText;
  /** Further keys of its META. */
  readonly more?: Meta;
  readonly isOption?: boolean;
}

/** Gives the projects with their costs, and for each pot its own keys of META, in the order of the projects. */
export function settleBudgets(
  { ofKind, projects: listed, meta }: OpenedTables,
  { budgets: given = {}, budgetOf }: BudgetOptions,
  findings: Findings,
): { projects: ListedProject[]; pots: Map<string, Meta> } {
  const firsts = new Map<string, ListedProject>();
  for (const project of listed) {
    const { id, pot, source, row } = project;
    if (pot === undefined)
      findings.error('pot', phrase('table.noPot', { id: quote(id) }), source.placeOf(row));
    else if (!firsts.has(looseKey(pot))) firsts.set(looseKey(pot), project);
  }
  const option = (pot: string, text: string): Stated => ({
    pot,
    amount: { text, place: {} },
    isOption: true,
  });
  const stated: Stated[] = [
    ...ofKind('budgets').flatMap((mapped) => budgetRows(mapped, firsts, findings)),
    ...listed.flatMap(({ pot, source, row }) => {
      const amount = amountIn(source, row, source.first('budget'));
      return pot !== undefined && amount.text !== '' ? { pot, amount } : [];
    }),
    ...Object.entries(given).map(([pot, text]) => option(pot, text)),
  ];
  const known = new Set(stated.map(({ pot }) => looseKey(pot)));
  for (const [key, { pot = '', source, row }] of firsts) {
    const text = known.has(key) ? undefined : budgetOf?.(pot);
    if (text !== undefined) stated.push(option(pot, text));
    else if (!known.has(key))
      findings.error(
        'budget',
        phrase('table.potWithoutBudget', {
          pot: quote(pot),
          flag: JSON.stringify(`${pot}=AMOUNT`),
        }),
        source.placeOf(row),
      );
  }
  const total = meta.get('budget');
  const amounts = [...stated.map(({ amount }) => amount), ...(total ? [total] : [])];
  const { costs, budgets } = settleMoney(ofKind('projects')[0], listed, amounts, meta, findings);

  const pots = new Map(
    [...firsts.values()].map(({ pot = '' }) => [pot, new Map<string, PlacedText>()]),
  );
  stated.forEach(({ pot, amount: { place }, more = [], isOption }, k) => {
    const own = pots.get(firsts.get(looseKey(pot))?.pot ?? '');
    const earlier = own?.get('budget');
    if (own === undefined)
      return findings.error(
        'budget',
        phrase('table.budgetWithoutProjects', { pot: quote(pot) }),
        place,
      );
    if (earlier && !isOption && !toMoney(earlier.text).eq(budgets[k]))
      return findings.error(
        'budget',
        phrase('table.otherBudget', { pot: quote(pot), line: earlier.place.line }),
        place,
      );
    for (const [key, value] of more) own.set(key, value);
    if (!earlier || isOption) own.set('budget', { text: budgets[k], place });
  });
  const sum = sumMoney([...pots.values()].map((own) => toMoney(own.get('budget')?.text ?? 0)));
  if (total && !findings.hasErrors && !sum.eq(budgets[stated.length]))
    findings.error(
      'budget',
      phrase('table.budgetsDiffer', {
        sum: money(sum),
        total: money(toMoney(budgets[stated.length])),
      }),
      total.place,
    );
  return { projects: listed.map((project, k) => ({ ...project, cost: costs[k] })), pots };
}

/** With several columns of budgets, each one's header is the last part of its pots' names. */
function budgetRows(
  mapped: MappedTable,
  pots: ReadonlyMap<string, unknown>,
  findings: Findings,
): Stated[] {
  const { grid, table, columns } = mapped;
  const budgetsAt = mapped.with('budget');
  const stated: Stated[] = [];
  mapped.applyFilters(findings);
  let [above, since] = [0, 0];
  for (let row = table.firstRow; row < grid.rowCount; row++) {
    if (!mapped.isUsed(row) || !mapped.checkRow(row, findings)) continue;
    const own = budgetsAt
      .map((at) => ({
        pot: potNameOf([mapped.potOf(row), budgetsAt.length > 1 ? columns[at].header : '']),
        amount: amountIn(mapped, row, at),
      }))
      .filter(({ amount: { text } }) => !/^[-–—]?$/.test(text))
      .filter(({ pot, amount }) => pots.has(looseKey(pot)) || roughAmount(amount.text) !== 0);
    const sum = own.reduce(
      (all, { amount }) =>
        all + (amount.isNumeric ? Number(amount.text) : roughAmount(amount.text)),
      0,
    );
    const isOther = mapped.isOpen(row) && !own.some(({ pot }) => pots.has(looseKey(pot)));
    const isLabelled = grid
      .texts(row)
      .map(wordsOf)
      .some((words) => says(words, 'total') && !says(words, 'wholeTown'));
    const isLast = row === grid.rowCount - 1 && stated.length > 1;
    if (isOther && mapped.repeatsHeader(row)) mapped.setAside(row, 'repeated-header');
    else if (isOther && own.length === 0) mapped.setAside(row, 'note');
    else if (
      isOther &&
      (isLabelled || isLast || mapped.potOf(row) === '') &&
      // A budget above that is no amount gets its own error, which is then the cause.
      (isSameSum(sum, above) || isSameSum(sum, since) || (isLabelled && Number.isNaN(above)))
    ) {
      mapped.setAside(row, 'totals');
      since = 0;
    } else if (isOther && isLabelled) mapped.ask(row, phrase('table.budgetTotalsDiffer'), findings);
    else {
      const more: Meta = new Map(
        mapped
          .with('keep')
          .map(
            (at) =>
              [
                canonicalName('META', columns[at].name ?? columns[at].header),
                amountIn(mapped, row, at),
              ] as const,
          )
          .filter(
            ([key, { text }]) =>
              key !== '' && text !== '' && key !== 'subunit' && !STRUCTURAL_KEYS.includes(key),
          ),
      );
      stated.push(...own.map((budget) => ({ ...budget, more })));
      [above, since] = [above + sum, since + sum];
    }
  }
  return stated;
}
