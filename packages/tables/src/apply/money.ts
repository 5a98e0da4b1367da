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
 * Reads the budget and the costs together, since one amount can show how another is meant. The budget
 * and the currency go into `meta`. Gives the costs as plain decimals.
 */
export function settleMoney(
  mapped: MappedTable,
  projects: readonly ListedProject[],
  meta: Meta,
  findings: Findings,
): string[] {
  const budget = meta.get('budget');
  if (budget === undefined) findings.error('budget', phrase('table.noBudget'));
  const amounts = [budget, ...projects.map(({ amount }) => amount)].filter(
    (own) => own !== undefined,
  );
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
  if (budget) meta.set('budget', { ...budget, text: decimalOf(budget, phrase('file.theBudget')) });
  return projects.map(({ amount }) => (amount ? decimalOf(amount, phrase('table.theCost')) : '0'));
}
