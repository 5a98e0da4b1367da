// `Intl` takes only so many decimals. So it lays a number out, and the exact decimals go in afterwards.

const ISO_DATE = /^(\d{4})-(\d\d)-(\d\d)$/;
const PABULIB_DATE = /^(\d\d?)\.(\d\d?)\.(\d{4})$/;

/** Numbers, money and dates as one locale writes them, without any rounding. */
export class Figures {
  private readonly formats = new Map<string, Intl.NumberFormat>();

  constructor(private readonly locale: string) {}

  /** What is no decimal, such as `1/3`, keeps its form. */
  number(decimal: string, options: Intl.NumberFormatOptions = {}): string {
    const [, sign, whole, decimals = ''] = /^(-?)(\d+)(?:\.(\d+))?$/.exec(decimal) ?? [];
    if (whole === undefined) return decimal.replace(/\d+/, (digits) => this.number(digits));
    const digits = decimals ? 1 : 0;
    const all = { ...options, minimumFractionDigits: digits, maximumFractionDigits: digits };
    const key = JSON.stringify(all);
    const format = this.formats.get(key) ?? new Intl.NumberFormat(this.locale, all);
    this.formats.set(key, format);
    const text = format.format(sign && /^0+$/.test(whole) ? -0 : BigInt(sign + whole));
    // The last digit is the one decimal that was asked for.
    return decimals ? text.replace(/\p{Nd}(?=\P{Nd}*$)/u, decimals) : text;
  }

  /** With the sign that this locale has for an ISO 4217 code. Any other name follows the amount. */
  money(decimal: string, currency: string): string {
    return /^[A-Z]{3}$/.test(currency)
      ? this.number(decimal, { style: 'currency', currency })
      : `${this.number(decimal)}\u00a0${currency}`;
  }

  percent(decimal: string): string {
    return this.number(decimal, { style: 'unit', unit: 'percent' });
  }

  /** A day as ISO 8601 or Pabulib writes it. Anything else, such as a year, stays as it is. */
  date(text: string): string {
    const parts = ISO_DATE.exec(text)?.slice(1) ?? PABULIB_DATE.exec(text)?.slice(1).reverse();
    const [year, month, day] = parts?.map(Number) ?? [];
    const date = new Date(Date.UTC(year, month - 1, day));
    return date.getUTCDate() === day && date.getUTCMonth() === month - 1
      ? date.toLocaleDateString(this.locale, { dateStyle: 'long', timeZone: 'UTC' })
      : text;
  }
}
