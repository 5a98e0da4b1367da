import { phrase, type Phrase } from '@pb/language';
import { quote } from '@pb/model/kit';
import { decimalMarkOf, readNumber } from '@pb/pabulib-io/kit';
import { currenciesOf, currencyInHeader, readAmount, splitAmount } from '../cells/amounts.js';
import { says, wordsOf } from '../cells/words.js';
import type { Findings } from './findings.js';
import type { MappedTable } from './mapped-table.js';
import type { Meta, PlacedText } from './meta.js';
import type { ListedProject } from './projects.js';

/**
 * Reads the budgets and the costs together, since one amount can show how another is meant. The currency
 * goes into `meta`. Gives all as plain decimals.
 */
export function settleMoney(
  mapped: MappedTable,
  projects: readonly ListedProject[],
  budgets: readonly PlacedText[],
  meta: Meta,
  findings: Findings,
): { costs: string[]; budgets: string[] } {
  const amounts = [...budgets, ...projects.flatMap(({ amount }) => amount ?? [])];
  const header = mapped.table.header[mapped.first('cost')] ?? '';
  if (says(wordsOf(header), 'thousands')) {
    const message = phrase('table.costUnit', { header: quote(header) });
    findings.warn('amount', message, mapped.placeOf(), 'unit');
  }
  const signs = [
    { sign: currencyInHeader(header), place: mapped.placeOf() },
    ...amounts.map(({ text, place }) => ({ sign: splitAmount(text.trim()).sign, place })),
  ];
  let currency = meta.get('currency')?.text.trim() || undefined;
  for (const { sign, place } of signs) {
    if (sign === undefined) continue;
    const codes = currenciesOf(sign);
    if (currency === undefined) meta.set('currency', { text: (currency = codes[0]), place });
    const stated = currenciesOf(currency);
    if (stated.length > 0 && !stated.some((code) => codes.includes(code)))
      findings.error(
        'currency',
        phrase('table.otherCurrency', { sign, currency: quote(currency) }),
        place,
      );
  }

  const { decimalMark } = findings.options;
  const texts = amounts.filter(({ isNumeric }) => !isNumeric).map(({ text }) => text);
  const mark = decimalMark ?? decimalMarkOf(texts);
  function decimalOf({ text, isNumeric, place }: PlacedText, what: Phrase): string {
    const reading = readAmount(text.trim(), isNumeric ? '.' : mark, currency);
    if ('fault' in reading)
      findings.error('amount', phrase('number.fault', { what, fault: reading.phrase }), place);
    else if (!isNumeric && !decimalMark && mark && 'fault' in readNumber(text))
      findings.warn(
        'amount',
        phrase('number.fault', { what, fault: phrase('number.pointTaken', { text: quote(text) }) }),
        place,
        text,
      );
    return 'decimal' in reading ? reading.decimal : '0';
  }
  return {
    budgets: budgets.map((budget) => decimalOf(budget, phrase('file.theBudget'))),
    costs: projects.map(({ amount }) =>
      amount ? decimalOf(amount, phrase('table.theCost')) : '0',
    ),
  };
}
