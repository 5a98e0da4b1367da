import { readdirSync, readFileSync } from 'node:fs';
import { parse } from '@formatjs/icu-messageformat-parser';
import { describe, expect, it } from 'vitest';
import { valuesIn } from '../src/own-messages.js';

const folder = new URL('../messages/', import.meta.url);
const read = (file) => JSON.parse(readFileSync(new URL(file, folder), 'utf8'));
const english = read('en.json');

/** Every plural and select of a message, at any depth. */
const branchesIn = (elements) =>
  elements
    .filter(({ options }) => options)
    .flatMap((own) => [
      own,
      ...Object.values(own.options).flatMap(({ value }) => branchesIn(value)),
    ]);
const branchesOf = (message) => branchesIn(parse(message, { ignoreTag: true }));

describe.each(readdirSync(folder))('%s', (file) => {
  const messages = read(file);
  const ids = Object.keys(english).filter((id) => id in messages);
  const differing = (partsOf) =>
    ids.filter(
      (id) => id !== 'money' && String(partsOf(messages[id])) !== String(partsOf(english[id])),
    );

  it('has every message, and no other', () => {
    expect(Object.keys(messages).sort()).toEqual(Object.keys(english).sort());
  });

  it('has every value of each message', () => {
    expect(differing(valuesIn)).toEqual([]);
  });

  it('has every case of each choice', () => {
    const casesOf = (message) =>
      branchesOf(message)
        .filter(({ pluralType }) => !pluralType)
        .flatMap(({ value, options }) => Object.keys(options).map((key) => `${value} ${key}`));
    expect(differing((message) => [...new Set(casesOf(message))].sort())).toEqual([]);
  });

  it('keeps the flags, which the app turns into buttons', () => {
    expect(differing((message) => message.match(/--[a-z][a-z-]+/g)?.sort())).toEqual([]);
  });

  it('has each plural form that whole numbers take', () => {
    const rules = new Intl.PluralRules(messages.locale);
    const forms = [...new Set(Array.from({ length: 200 }, (_, count) => rules.select(count)))];
    const isWhole = ({ pluralType, options }) =>
      !pluralType ||
      Object.keys(options).every((key) => /^(=|other)/.test(key)) ||
      forms.every((form) => form in options);
    expect(ids.filter((id) => !branchesOf(messages[id]).every(isWhole))).toEqual([]);
  });
});
