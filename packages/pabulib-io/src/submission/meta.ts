// META as Pabulib's checker wants it.
import type { Election } from '@pb/model';
import { quote } from '@pb/model/kit';
import { commentWith, OWN_KEYS } from '../write/notes.js';
import { readNumber } from '../text/numbers.js';
import { isDecimal, isWhole, type Remark, tightList } from './remarks.js';

/** Gives a value in Pabulib's form, or undefined if it has none. */
type Form = (text: string) => string | undefined;

const RULES = [
  ...[
    'greedy',
    'greedy-no-skip',
    'greedy-threshold',
    'greedy-exclusive',
    'greedy-custom',
    'unknown',
  ],
  ...['equalshares', 'equalshares-comparison', 'equalshares/add1', 'equalshares/add1-comparison'],
];

const text: Form = (own) => own;
const number =
  (test: (decimal: string) => boolean): Form =>
  (own) => {
    const reading = test(own) ? { decimal: own } : readNumber(own);
    return 'decimal' in reading && test(reading.decimal) ? reading.decimal : undefined;
  };
const [whole, decimal] = [number(isWhole), number(isDecimal)];

/** A merged election has several dates, of which the first or the last is taken. */
const date =
  (place: 0 | -1): Form =>
  (own) => {
    const days = own.split(' / ').map(isoDate);
    return days.includes(undefined)
      ? undefined
      : days.sort().at(place)?.split('-').reverse().join('.');
  };

function isoDate(own: string): string | undefined {
  if (/^\d{4}$/.test(own)) return own;
  const parts =
    /^(\d{4})-(\d\d)-(\d\d)(?:[T ]\d.*)?$/.exec(own)?.slice(1) ??
    /^(\d\d?)\.(\d\d?)\.(\d{4})$/.exec(own)?.slice(1).reverse();
  const iso = parts?.map((part) => part.padStart(2, '0')).join('-');
  const time = Date.parse(iso ?? '');
  return Number.isFinite(time) && new Date(time).toISOString().startsWith(iso ?? '')
    ? iso
    : undefined;
}

/** An ISO 3166 code, or a name with the country's English name in it. */
const country: Form = (own) => {
  if (own === 'Worldwide' || /^[A-Z]{3}$/.test(own)) return own;
  const names = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
  const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
  const isIt = (code: string): boolean => {
    const name = names.of(code)?.replace('&', 'and').toLowerCase();
    return (
      name !== undefined &&
      code !== 'ZZ' &&
      (own.toUpperCase() === code || own.toLowerCase().includes(name))
    );
  };
  const isKnown =
    letters.some((a) => letters.some((b) => isIt(a + b))) || /^(Czech Republic|Turkey)$/.test(own);
  return isKnown && !own.includes(' / ') ? own : undefined;
};

const each = (form: Form, keys: string): Record<string, Form> =>
  Object.fromEntries(keys.split(' ').map((key) => [key, form]));

/** In Pabulib's order. */
const KEYS: Record<string, Form> = {
  description: text,
  country,
  ...each(text, 'unit district subunit instance num_projects num_votes budget vote_type'),
  rule: (own) => RULES.find((rule) => rule === own.toLowerCase()),
  date_begin: date(0),
  date_end: date(-1),
  ...each(whole, 'min_length max_length'),
  ...each(decimal, 'min_sum_cost max_sum_cost'),
  ...each(whole, 'min_points max_points min_sum_points max_sum_points default_score'),
  ...each(whole, 'min_project_cost max_project_cost min_project_score_threshold'),
  ...each(tightList, 'neighborhoods subdistricts categories'),
  edition: text,
  language: (own) => /^([a-z]{2})([-_].*)?$/.exec(own.toLowerCase())?.[1],
  currency: (own) => Intl.supportedValuesOf('currency').find((code) => code === own.toUpperCase()),
  ...each((own) => (own === '1' ? own : undefined), 'fully_funded experimental'),
  ...each(text, 'comment acknowledgments leftover_budget'),
  ...each(tightList, 'budget_per_category budget_per_neighborhood'),
  ...each(whole, 'min_length_per_category max_length_per_category'),
  ...each(tightList, 'min_sum_cost_per_category max_sum_cost_per_category'),
};

const ASKED: Record<string, string> = {
  description: 'TITLE',
  country: 'ENGLISH_NAME',
  unit: 'TOWN',
  instance: 'YEAR',
  date_begin: 'DD.MM.YYYY',
  date_end: 'DD.MM.YYYY',
};

export class SubmittedMeta {
  readonly values = new Map<string, string>();
  private readonly moved: string[] = [];
  private readonly own: [string, string][] = [];

  constructor(
    { meta }: Election,
    private readonly remarks: Remark[],
  ) {
    const foreign: string[] = [];
    for (const [key, given] of Object.entries(meta)) {
      const value = given.trim();
      if (Object.hasOwn(ASKED, key) && (value === '' || value === 'unknown')) continue;
      const form = Object.hasOwn(KEYS, key) ? KEYS[key] : undefined;
      if (value === '')
        remarks.push({ key, fault: `META has an empty ${key}`, remedy: 'it is left out' });
      else if (form) this.take(key, value, form(value));
      else {
        foreign.push(key);
        if (OWN_KEYS.includes(key)) this.own.push([key, value]);
        else this.moved.push(`${key}: ${value}`);
      }
    }
    const listed = `${foreign.slice(0, 5).map(quote).join(', ')}${foreign.length > 5 ? ` and ${foreign.length - 5} more` : ''}`;
    if (foreign.length > 0)
      remarks.push({
        key: foreign[0],
        fault: `META has keys that Pabulib has not: ${listed}`,
        remedy: 'they go into comment',
      });
    for (const key of Object.keys(ASKED).filter((own) => !this.values.has(own))) {
      const fault = [undefined, '', 'unknown'].includes(meta[key]?.trim())
        ? 'is not given'
        : `cannot be ${quote(meta[key])}`;
      remarks.push({ key, fault: `${key} ${fault}; give --meta ${key}=${ASKED[key]}` });
    }
    const [begin, end] = ['date_begin', 'date_end'].map((key) =>
      isoDate(this.values.get(key) ?? ''),
    );
    if (begin && end && begin.padEnd(10, '-01') > end.padEnd(10, '-01'))
      remarks.push({ key: 'date_end', fault: 'date_end is before date_begin' });
  }

  /** Changes a value, or with undefined removes it, for a reason. */
  change(key: string, value: string | undefined, fault: string): void {
    const before = this.values.get(key);
    if (before === value) return;
    if (before !== undefined && key === 'rule') this.moved.push(`${key}: ${before}`);
    if (value === undefined) this.values.delete(key);
    else this.values.set(key, value);
    this.remarks.push({
      key,
      fault,
      remedy: value === undefined ? `${key} is left out` : `${key} becomes ${quote(value)}`,
    });
  }

  note(remark: string): void {
    this.moved.push(remark);
  }

  record(key: string, value: string): void {
    this.own.push([key, value]);
  }

  rows(): string[][] {
    const values = new Map([['rule', 'unknown'], ...this.values]);
    values.set('comment', commentWith(values.get('comment') ?? '', this.moved, this.own));
    return [
      ['key', 'value'],
      ...Object.keys(KEYS)
        .map((key) => [key, values.get(key) ?? ''])
        .filter(([, value]) => value),
    ];
  }

  private take(key: string, given: string, value: string | undefined): void {
    const fault = `${key} cannot be ${quote(given)}`;
    if (key === 'comment' && !given.startsWith('#1: '))
      this.remarks.push({
        key,
        fault: 'comment does not begin with "#1: "',
        remedy: 'it is numbered',
      });
    if (value !== undefined) this.values.set(key, value);
    else if (Object.hasOwn(ASKED, key)) return;
    else this.moved.push(`${key}: ${given}`);
    if (value !== given)
      this.remarks.push({
        key,
        fault,
        remedy: value === undefined ? 'it goes into comment' : `it becomes ${quote(value)}`,
      });
  }
}

export function isPabulibKey(key: string): boolean {
  return Object.hasOwn(KEYS, key);
}
