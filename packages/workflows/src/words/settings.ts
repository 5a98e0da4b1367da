// What a count went by and came from, as short lines.
import type { RegulationStamp, RuleSource, Settings } from '@pb/choices';
import { everyOption, procedureOf, type Terms } from '@pb/choices/internal';
import { COMMON_OPTIONS } from '@pb/choices/kit';
import { english, figure, type Language, phrase, type Value } from '@pb/language';
import type { Problem } from '@pb/pabulib-io';
import { withoutVoter } from '@pb/pabulib-io/kit';
import { type Fact, factsOf } from './facts.js';

/** The values of flags and regulation files are English words, which other languages do without. */
const showsCodes = ({ code }: Language): boolean => code.split('-')[0] === 'en';

/** The rule and each of its options. In English their values are as flags and regulation files give them. */
export function describeSettings(
  settings: Settings,
  language: Language = english,
  source?: RuleSource,
): Fact[] {
  const { say, render } = language;
  const procedure = procedureOf(settings, source);
  const facts = procedure.rule.options.flatMap(({ key, kind, words, choices }): Fact[] => {
    const value = settings[key];
    if (value === undefined || choices?.length === 1) return [];
    const fact = (text: Value): Fact[] => [
      { label: render(words.label), text: render(text) || say('none'), id: words.label.id },
    ];
    const meaning = choices?.find((choice) => choice.value === value)?.meaning;
    const term = COMMON_OPTIONS.find((own) => own.key === key)?.term;
    const isNumber = kind === 'number' || kind === 'part';
    if (typeof value === 'boolean') return fact(say(value ? 'yes' : 'no'));
    if (term?.show && (isNumber || !showsCodes(language)))
      return fact(term.show(procedure[key as keyof Terms]));
    if (typeof value === 'object')
      return fact(value.map((item) => [item].flat().join(', ')).join('; '));
    if (showsCodes(language))
      return fact(meaning ? `${value} (${render(meaning)})` : value.replaceAll(',', ', '));
    return fact(meaning ?? (isNumber ? figure(value) : value));
  });
  return [...factsOf([['option.rule', procedure.rule.words.name]], language), ...facts];
}

/** Options, by their keys. */
function optionNames(keys: readonly string[], language: Language): Value {
  const options = everyOption();
  return showsCodes(language)
    ? keys
    : keys.map((key) => options.find((own) => own.key === key)?.words.label ?? key);
}

/** The regulation that a result was counted by, and whether it was followed. */
export function describeRegulation(
  { file, sha256, title, overruled }: RegulationStamp,
  language: Language = english,
): Fact[] {
  const name = title ? `${title} (${file})` : file;
  return factsOf(
    [
      [
        'fact.regulation',
        overruled.length > 0
          ? phrase('fact.regulation.overruled', { name, keys: optionNames(overruled, language) })
          : name,
      ],
      ['fact.regulation.hash', sha256],
    ],
    language,
  );
}

/** Warnings for a page that is published, so without the id or the line of any voter. */
export function describeWarnings(
  problems: readonly Problem[],
  language: Language = english,
): Fact[] {
  return factsOf(
    problems
      .map(withoutVoter)
      .map(({ phrase: text, message, line }) => [
        'fact.warning',
        line === undefined
          ? (text ?? message)
          : phrase('problem.onLine', { line, message: text ?? message }),
      ]),
    language,
  );
}
