import { toMoney } from '@pb/model';
import { describe, expect, it } from 'vitest';
import { english, money, phrase } from '../dist/index.js';
import { LANGUAGES, loadLanguage, parseMessages } from '../dist/translations.js';

const said = async (code, value) => (await loadLanguage(code)).render(value).replace(/\s/g, ' ');

it('six languages come with the package', () => {
  expect(LANGUAGES.toSorted()).toEqual(['de', 'en', 'es', 'fr', 'nl', 'pl']);
});

it.each([
  ['en', '15,000.50 PLN'],
  ['pl', '15 000,50 zł'],
  ['de', '15.000,50 PLN'],
  ['de-CH', expect.stringMatching(/^PLN 15['’]000\.50$/)],
])('%s writes money its own way', async (code, text) => {
  expect(await said(code, money(toMoney('15000.5'), 'PLN'))).toEqual(text);
});

it('no digit of an amount is lost', async () => {
  expect(await said('de', money(toMoney('12345678901234567890.123456789012345678901234')))).toBe(
    '12.345.678.901.234.567.890,123456789012345678901234',
  );
});

it('Polish has three plurals', async () => {
  const votes = (voters) => said('pl', phrase('support.votes', { voters }));
  expect(await Promise.all([1, 2, 5, 22].map(votes))).toEqual([
    '1 głos',
    '2 głosy',
    '5 głosów',
    '22 głosy',
  ]);
});

it('a day is written out, and what is no day stays', async () => {
  const dates = ['13.04.2023', '2023-04-13', '2023', '31.02.2023'];
  expect(await Promise.all(dates.map((date) => said('pl', { date })))).toEqual([
    '13 kwietnia 2023',
    '13 kwietnia 2023',
    '2023',
    '31.02.2023',
  ]);
});

it('a user’s text is never read as a message', () => {
  expect(english.say('project.unnamed', { id: "{id} '#' <b>" })).toBe("project {id} '#' <b>");
});

describe('a town’s own messages', () => {
  it('take the place of ours, and make a new language', async () => {
    const own = parseMessages(
      '{"pl": {"site.result": "Nasze"}, "cs": {"site.result": "Výsledky"}}',
    );
    const [pl, cs] = await Promise.all(['pl', 'cs'].map((code) => loadLanguage(code, own[code])));
    expect([pl.say('site.result'), pl.say('yes'), cs.say('site.result'), cs.say('yes')]).toEqual([
      'Nasze',
      'tak',
      'Výsledky',
      'yes',
    ]);
    await expect(loadLanguage('cs')).rejects.toThrow('no language "cs"');
  });

  it.each([
    ['"site.reslt": "x"', 'is unknown'],
    ['"site.won": "{number}"', 'has no value {number}; it has {count}'],
    ['"site.won": "{count"', 'cannot be read'],
    ['"site.won": 1', 'must be a text'],
  ])('are refused by line for %s', (entry, cause) => {
    const parse = () => parseMessages(`{"pl": {\n${entry}}}`, 'own.json');
    expect(parse).toThrow(cause);
    expect(parse).toThrow('own.json:2');
  });
});
