import { type MessageFormatElement, parse } from '@formatjs/icu-messageformat-parser';
import { type Formatters, formatToParts, IntlMessageFormat } from 'intl-messageformat';
import englishMessages from '../messages/en.json';
import { Figures } from './figures.js';
import type { MessageId, Value, Values } from './phrase.js';

/** ICU messages by id. `locale` names the locale whose plurals and figures they use. */
export type Messages = Readonly<Partial<Record<MessageId, string>>>;

let idsByEnglish: Map<string, MessageId> | undefined;

/** Puts phrases into the words of one language. A message that it lacks is said in English. */
export class Language {
  readonly locale: string;
  private readonly figures: Figures;
  private readonly formats = new Map<string, MessageFormatElement[]>();
  private numbers?: Intl.NumberFormat;
  private plurals?: Intl.PluralRules;
  /** `Intl` is slow to start, so it is first asked by a message that needs it. */
  private readonly formatters: Formatters = {
    getNumberFormat: (_, options) =>
      options
        ? new Intl.NumberFormat(this.locale, options as Intl.NumberFormatOptions)
        : (this.numbers ??= new Intl.NumberFormat(this.locale)),
    getPluralRules: (_, options) =>
      options?.type === 'ordinal'
        ? new Intl.PluralRules(this.locale, options)
        : (this.plurals ??= new Intl.PluralRules(this.locale)),
    getDateTimeFormat: (_, options) => new Intl.DateTimeFormat(this.locale, options),
  };

  /** @param code Its BCP 47 tag, for `lang` attributes and folder names. */
  constructor(
    readonly code: string,
    readonly messages: Messages,
  ) {
    this.locale = messages.locale ?? code;
    this.figures = new Figures(this.locale);
  }

  readonly say = (id: MessageId, values?: Values): string =>
    this.format(this.messages[id] ?? englishMessages[id], values);

  private format(message: string, values?: Values): string {
    if (!/\{|''/.test(message)) return message;
    const format = this.formats.get(message) ?? parse(message, { ignoreTag: true });
    this.formats.set(message, format);
    const words = Object.entries(values ?? {}).map(([name, value]) => [
      name,
      typeof value === 'number' ? value : this.render(value),
    ]);
    const parts = formatToParts<string>(
      format,
      this.locale,
      this.formatters,
      IntlMessageFormat.formats,
      Object.fromEntries(words) as Record<string, string | number>,
    );
    return parts.map(({ value }) => value).join('');
  }

  readonly render = (value: Value): string => {
    if (typeof value !== 'object') return value === undefined ? '' : String(value);
    const { figures } = this;
    if ('id' in value) {
      const { id, values, texts } = value;
      return texts
        ? this.format(texts[this.code] ?? texts[this.code.split('-')[0]] ?? texts.en, values)
        : this.say(id, values);
    }
    if ('figure' in value) return figures.number(value.figure);
    if ('percent' in value) return figures.percent(value.percent);
    if ('date' in value) return figures.date(value.date);
    if ('parts' in value) return value.parts.map(this.render).join(value.between);
    if ('all' in value) return new Intl.ListFormat(this.locale).format(value.all.map(this.render));
    if ('any' in value)
      return new Intl.ListFormat(this.locale, { type: 'disjunction' }).format(
        value.any.map(this.render),
      );
    if (!('money' in value)) return value.map(this.render).join(', ');
    const [amount, { currency }] = [figures.number(value.money), value];
    if (!currency) return amount;
    return this.say('money', { amount, currency, local: figures.money(value.money, currency) });
  };

  /**
   * For a field that holds an English message without values, such as a rule's name. Other text stays.
   *
   * @deprecated It cannot tell a town's own words from a message. Render the field's phrase instead.
   */
  readonly translate = (text: string): string => {
    idsByEnglish ??= new Map(
      Object.entries(englishMessages).map(([id, message]) => [message, id as MessageId]),
    );
    const id = idsByEnglish.get(text);
    return id === undefined ? text : this.say(id);
  };
}

export const english = /* @__PURE__ */ new Language('en', englishMessages);
