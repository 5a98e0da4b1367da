import { explainOutcome } from '@pb/analysis';
import { parseRegulation, resolveSettings, writeRegulation } from '@pb/choices';
import { registryOf } from '@pb/choices/internal';
import { loadLanguage } from '@pb/language/translations';
import { createElection, Fraction, outcomeFromPlain, outcomeToPlain, toMoney } from '@pb/model';
import { prepareContest, Selection } from '@pb/model/kit';
import { parsePabulib } from '@pb/pabulib-io';
import { electionOf, forAll, smallElections } from '@pb/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  allTies,
  compareRules,
  compileReportData,
  count,
  explain,
  findMargins,
  verify,
  writeResult,
} from '../src/index.js';

const town = electionOf(10, { a: 7, b: 4, c: 5 }, [
  [2, ['a', 'b', 'c']],
  [1, ['a']],
]);

it.each(registryOf())(
  'the descriptor of $id says all that its outcomes have',
  ({ id, options, descriptor }) => {
    const completions = options
      .find(({ key }) => key === 'completion')
      .choices.map(({ value }) => value);
    return forAll(
      fc.tuple(smallElections({ maxProjects: 5, maxVoters: 6 }), fc.constantFrom(...completions)),
      async ([input, completion]) => {
        const election = createElection(input);
        const result = await count(election, { rule: id, completion });
        expect(result.payments !== undefined).toBe(
          descriptor.traits?.(result.settings).hasPayments === true,
        );
        for (const round of result.rounds) {
          expect(descriptor.phases).toHaveProperty([round.phase]);
          const known = [
            'project',
            'phase',
            'tiedWith',
            ...Object.keys(descriptor.roundFields ?? {}),
          ];
          expect(Object.keys(round).filter((key) => !known.includes(key))).toEqual([]);
        }
        // A program that passes no descriptor is told the same.
        const texts = ({ projects }) => projects.map(({ text }) => text);
        expect(texts(explainOutcome(election, result))).toEqual(
          texts(await explain(election, result)),
        );
      },
      60,
    );
  },
);

describe('a rule that only a program knows', () => {
  function dearest(election, options) {
    const selection = new Selection(prepareContest(election, options));
    const { costs } = selection.contest;
    for (
      let open;
      (open = selection.fittingProjects()).length > 0 && selection.winners.length < options.most;
    ) {
      const project = selection.choose(
        open.filter((c) => open.every((other) => costs[other] <= costs[c])),
      );
      selection.fund(project, { phase: 'dear', third: Fraction.of(costs[project], 3n) });
    }
    return selection.toOutcome('dearest');
  }
  const descriptor = {
    id: 'dearest',
    options: [{ key: 'most', kind: 'number', default: '5' }],
    phases: { dear: { won: 'won.dear' } },
    roundFields: { third: 'fraction' },
    messages: {
      en: {
        'rule.dearest': 'Dearest first',
        'rule.dearest.summary': 'Dear wins.',
        'won.dear': 'It costs {cost}.',
        'option.most': 'Most',
        'option.most.help': 'Of winners',
      },
      pl: { 'rule.dearest': 'Najdroższe', 'won.dear': 'Kosztuje {cost}.' },
    },
    load: async () => dearest,
  };
  const rules = { rules: [descriptor] };

  it('is counted, explained, compared and verified, in its own words', async () => {
    const result = await count(town, { rule: 'dearest', partial: true }, rules);
    expect(result.projects.map(({ status }) => status)).toEqual(['funded', 'partial', 'lost']);
    expect((await count(town, { rule: 'dearest', most: 0 }, rules)).winners).toEqual([]);
    expect(outcomeFromPlain(outcomeToPlain(result), undefined, descriptor).rounds).toEqual(
      result.rounds,
    );
    const language = await loadLanguage('pl');
    const data = await compileReportData(town, result, [], { ...rules, language });
    expect(data.explanation.projects[0].text).toContain('It costs 7.');
    expect([data.settings[0].text, language.render(data.explanation.rounds[0].phrase)]).toEqual([
      'Najdroższe',
      'Kosztuje 7.',
    ]);
    expect((await findMargins(town, result, rules))[0].stillWinsAt).toBe('10');
    expect((await allTies(town, result, rules)).moreOutcomes).toBe(false);
    const { outcomes } = await compareRules(town, {}, { ...rules, others: ['dearest'] });
    expect(outcomes[1]).toMatchObject({ label: 'Dearest first', winners: ['a'] });
    expect((await verify(parsePabulib(writeResult(town, result)), rules)).verdict).toBe('matches');
  });

  it('is unknown without its descriptor, and cannot take a used id', async () => {
    await expect(count(town, { rule: 'dearest' })).rejects.toThrow(/must be one of/);
    await expect(count(town, {}, { rules: [{ ...descriptor, id: 'mes' }] })).rejects.toThrow(
      /two rules have the id "mes"/,
    );
  });
});

describe('typed settings', () => {
  it.each([
    [{ caps: [{ projects: ['a', 'b'], amount: 6 }] }, { caps: ['a,b=6'] }],
    [{ tieBreak: ['higher-cost', { lot: 7 }] }, { tieBreak: 'higher-cost,lot:7' }],
    [{ tieBreak: { order: ['b', 'a'] } }, { tieBreak: 'order:b,a' }],
    [{ limits: { max_length: 2 } }, { limits: ['max_length=2'] }],
    [
      { budget: toMoney('9.5'), minScore: 2n, reserve: Fraction.of(1, 3) },
      { budget: '9.5', minScore: '2', reserve: '1/3' },
    ],
    [
      { scoring: [5, 3, 1], exclusive: [[1, 2]], withdraw: [3] },
      { scoring: '5,3,1', exclusive: [['1', '2']], withdraw: ['3'] },
    ],
  ])('%o are their written form', (typed, written) =>
    expect(resolveSettings(typed)).toEqual(resolveSettings(written)),
  );

  it('lose nothing that the short text cannot hold, in a count or in a file', async () => {
    const election = electionOf(10, { 'a=1': 5, 'b:2': 5, c: 5 }, [[1, ['a=1', 'b:2', 'c']]]);
    const typed = {
      rule: 'greedy',
      caps: [{ projects: ['a=1', 'b:2'], amount: '11/2', name: 'Parks' }],
      tieBreak: [{ order: ['b:2'] }, { lot: 'a, b' }],
    };
    const result = await count(election, typed);
    expect(result.winners).toEqual(['b:2', 'c']);
    expect((await explain(election, result)).projects[0].text).toContain('5.50 may go to Parks');
    for (const text of [JSON.stringify(typed), writeRegulation(result.settings)])
      expect(resolveSettings(parseRegulation(Buffer.from(text), 'r.json').settings)).toEqual(
        result.settings,
      );
    expect(
      (await verify(parsePabulib(writeResult(election, result)), { settings: typed })).verdict,
    ).toBe('matches');
  });

  it.each([
    [{ caps: [{ projects: ['a'] }] }, /--cap cannot be .*projects.*; it must be/],
    [{ caps: [{ projects: ['z'], amount: 1 }] }, /no project "z"/],
    [{ minScore: NaN }, /--min-score must be a number/],
    [{ tieBreak: ['luck'] }, /--tie-break cannot be .*luck/],
  ])('%j is refused in words', (typed, message) =>
    expect(count(town, typed)).rejects.toThrow(message),
  );
});

it('a regulation states its format, and one of a later format is refused', () => {
  expect(JSON.parse(writeRegulation({})).format).toBe(1);
  expect(() => parseRegulation(Buffer.from('{\n"format": 2, "new": 1}'), 'r.json')).toThrow(
    /r.json:2: .*format 2/,
  );
});
