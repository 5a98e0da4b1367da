import {
  type RegulationStamp,
  resolveSettings,
  type Settings,
  type SettingsInput,
  settingsOfPot,
  writeRegulation,
} from '@pb/choices';
import { everyOption, type Option, registryOf, withEntry } from '@pb/choices/internal';
import { english } from '@pb/language';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type Params, paramsOf, settingsIn } from '../address.js';
import { describeError, render, say, spoken, withoutFlags } from '../language.js';
import type { Overview, PotOverview } from '../protocol.js';
import { Budget } from './budget.js';
import { save } from './downloads.js';
import { Check, Select, TextField } from './fields.js';

interface Props {
  readonly overview: Overview;
  /** The one that is shown. */
  readonly pot: PotOverview;
  readonly params: Params;
  readonly regulation?: RegulationStamp;
  readonly onChange: (params: Params) => void;
  readonly onOpen: () => void;
}

const PRESET_NAMES = [
  'greedy',
  'greedy-no-skip',
  'equalshares',
  'equalshares/add1',
  'wieliczka',
  'swiecie',
  'poznan',
] as const;
const RULES = registryOf();
const MAIN_OPTIONS = ['completion', 'misfit'];
const sentence = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function SettingsPanel({
  overview,
  pot,
  params: given,
  regulation,
  onChange,
  onOpen,
}: Props): JSX.Element {
  const [fault, setFault] = useState<string>();
  const ownParams = overview.ownSettings && paramsOf(overview.ownSettings);
  // The fields show what the election's own rule sets.
  const params: Params =
    given.preset === 'file' && ownParams ? { ...ownParams, ...given, preset: undefined } : given;
  const rule = RULES.find(({ id }) => id === params.rule) ?? RULES[0];
  const current = Object.fromEntries(
    rule.options.map(({ key, default: byDefault }) => [key, params[key] ?? byDefault]),
  ) as Settings;
  const { example, tab } = params;
  const hasPots = overview.pots.length > 1;
  const ofPots = { pots: params.pots || undefined };
  const isRanked = pot.ballotType === 'ordinal';
  const offered = rule.options.filter(
    ({ key, choices, appliesTo, topicId }) =>
      key !== 'budget' &&
      (topicId !== 'pots' || hasPots || Boolean(params[key])) &&
      choices?.length !== 1 &&
      (appliesTo?.(current) ?? true) &&
      (key !== 'scoring' || isRanked),
  );
  const topics = [...new Set(offered.flatMap(({ topicId }) => topicId ?? []))];
  const general = offered.filter(({ topic }) => topic === undefined);

  const differences = Object.keys(settingsOfPot(ofPots, pot.name)).filter(
    (key) => key !== 'pots' && key !== 'budget',
  );

  const presets = [
    ...(ownParams ? [['file', say('app.preset.file'), ownParams] as const] : []),
    ...PRESET_NAMES.map(
      (id) => [id, say(`app.preset.${id}`), paramsOf(resolveSettings({ preset: id }))] as const,
    ),
  ];

  function saveRegulation(): void {
    try {
      const text = writeRegulation(resolveSettings(settingsIn(params)), regulation?.title);
      save(new File([text], 'regulation.json'));
      setFault(undefined);
    } catch (error) {
      setFault(withoutFlags(describeError(error)));
    }
  }

  function control({ key, words, kind, choices = [], default: byDefault }: Option): JSX.Element {
    const [label, help] = [render(words.label), render(words.help)];
    const set = (value: string): void => onChange({ ...params, [key]: value });
    const fallback = typeof byDefault === 'string' ? byDefault : '';
    if (kind === 'switch')
      return (
        <Check
          key={key}
          label={label}
          help={help}
          value={params[key] === 'true'}
          onChange={(isOn) => set(isOn ? 'true' : '')}
        />
      );
    if (key === 'leftoverTo') {
      const names = [
        ...new Set([...overview.pots.map(({ name }) => name), params[key] ?? '']),
      ].filter(Boolean);
      const all = [
        ['', say('app.notSaid')] as const,
        ...names.map((name) => [name, name] as const),
      ];
      return (
        <Select
          key={key}
          label={label}
          help={help}
          value={params[key] ?? ''}
          onChange={set}
          choices={all}
        />
      );
    }
    if (kind !== 'choice') {
      return (
        <TextField
          key={key}
          label={label}
          help={
            kind === 'groups'
              ? say('app.partGroups', { help })
              : kind === 'list' && key !== 'withdraw'
                ? say('app.partItems', { help })
                : help
          }
          placeholder={fallback}
          value={params[key] ?? ''}
          onChange={set}
        />
      );
    }
    const usable = choices.filter(({ value }) => value !== 'lexicographic' || isRanked);
    const value = params[key] || fallback;
    const meaning = choices.find((choice) => choice.value === value)?.meaning;
    return (
      <Select
        key={key}
        label={label}
        help={meaning ? `${help}: ${render(meaning)}.` : help}
        value={value}
        onChange={set}
        choices={[
          ...(fallback ? [] : [['', say('app.notSaid')] as const]),
          ...usable.map(
            (c) => [c.value, sentence(spoken() === english ? c.value : render(c.meaning))] as const,
          ),
        ]}
      />
    );
  }

  /** Options with fixed choices differ from rule to rule, so only the others are kept. */
  function chooseRule(id: string): void {
    const chosen = rule.options
      .filter(({ kind, topic }) => kind === 'choice' && !topic)
      .map(({ key }) => key);
    onChange({
      ...Object.fromEntries(Object.entries(params).filter(([key]) => !chosen.includes(key))),
      rule: id,
    });
  }

  return (
    <aside aria-label={say('app.settings')}>
      <Select
        label={say('option.preset')}
        value={presets.find(([, , own]) => hasSettings(params, own))?.[0] ?? ''}
        onChange={(id) => onChange({ example, tab, ...presets.find(([own]) => own === id)?.[2] })}
        choices={[
          ['', say('app.preset.none')],
          ...presets.map(([id, name]) => [id, name] as const),
        ]}
      />
      <Select
        label={say('option.rule')}
        help={render(rule.words.summary)}
        value={rule.id}
        onChange={chooseRule}
        choices={RULES.map(({ id, words }) => [id, render(words.plainName)])}
      />
      <Budget
        overview={pot}
        value={
          (settingsOfPot(ofPots as SettingsInput, pot.name).budget as string | undefined) ??
          params.budget
        }
        onChange={(budget) =>
          onChange({
            ...params,
            ...(hasPots || ofPots.pots ? withEntry(ofPots, pot.name, { budget }) : { budget }),
          })
        }
      />
      {differences.length > 0 && (
        <small>{say('app.differsInPot', { pot: pot.name, keys: differences.map(labelOf) })}</small>
      )}
      <details>
        <summary>{say('app.moreOptions')}</summary>
        {[
          ...general.filter(({ key }) => MAIN_OPTIONS.includes(key)),
          ...general.filter(({ key }) => !MAIN_OPTIONS.includes(key)),
        ].map(control)}
      </details>
      {topics.map((topic) => (
        <details key={topic}>
          <summary>{say(`topic.${topic}`)}</summary>
          {offered.filter((option) => option.topicId === topic).map(control)}
        </details>
      ))}
      <div class="actions">
        {ownParams && (
          <button onClick={() => onChange({ example, tab, ...ownParams })}>
            {say('app.useOfficialRule')}
          </button>
        )}
        <button onClick={() => onChange({ example, tab })}>{say('app.reset')}</button>
        <button onClick={onOpen}>{say('app.loadRegulation')}</button>
        <button onClick={saveRegulation}>{say('app.saveRegulation')}</button>
      </div>
      {fault && (
        <p class="notice error" role="alert">
          {fault}
        </p>
      )}
      {regulation && (
        <p
          class={regulation.overruled.length > 0 ? 'regulation notice' : 'regulation'}
          role="status"
        >
          <b>{regulation.title ?? regulation.file}</b>
          {regulation.overruled.length > 0
            ? say('app.countDeparts', { overruled: regulation.overruled.map(labelOf).join(', ') })
            : say('app.countFollows')}
          <small>SHA-256 {regulation.sha256}</small>
        </p>
      )}
    </aside>
  );
}

function hasSettings(params: Params, wanted: Params): boolean {
  try {
    const [now, other] = [params, wanted].map((own) =>
      JSON.stringify(resolveSettings(settingsIn(own))),
    );
    return now === other;
  } catch {
    // A field has a bad value, which the count reports.
    return false;
  }
}

function labelOf(key: string): string {
  return render(everyOption().find((option) => option.key === key)?.words.label ?? key);
}
