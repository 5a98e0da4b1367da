import {
  allOptions,
  type OptionSpec,
  type RegulationStamp,
  resolveSettings,
  RULES,
  type Settings,
  writeRegulation,
} from '@pb/catalog';
import { toMoney } from '@pb/model';
import { formatNumber } from '@pb/model/kit';
import { readNumber } from '@pb/pabulib-io/kit';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type Params, paramsOf, settingsIn } from '../address.js';
import type { Overview } from '../protocol.js';
import { save } from './downloads.js';
import { withoutFlags } from './status.js';
import { Check, Select, TextField } from './fields.js';

interface Props {
  readonly overview: Overview;
  readonly params: Params;
  readonly regulation?: RegulationStamp;
  readonly onChange: (params: Params) => void;
  readonly onOpen: () => void;
}

const MAIN_OPTIONS = ['completion', 'misfit'];
const sentence = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function SettingsPanel({
  overview,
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
  const { example, tab, budget } = params;
  const offered = rule.options.filter(
    ({ key, choices, appliesTo }) =>
      key !== 'budget' &&
      choices?.length !== 1 &&
      (appliesTo?.(current) ?? true) &&
      (key !== 'scoring' || overview.isRanked),
  );
  const topics = [...new Set(offered.flatMap(({ topic }) => topic ?? []))];
  const general = offered.filter(({ topic }) => topic === undefined);

  function saveRegulation(): void {
    try {
      const text = writeRegulation(resolveSettings(settingsIn(params)), regulation?.title);
      save(new File([text], 'regulation.json'));
      setFault(undefined);
    } catch (error) {
      setFault(withoutFlags((error as Error).message));
    }
  }

  function control({
    key,
    label,
    help,
    kind,
    choices = [],
    default: byDefault,
  }: OptionSpec): JSX.Element {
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
    if (kind !== 'choice') {
      return (
        <TextField
          key={key}
          label={label}
          help={
            kind === 'groups'
              ? `${help}. Part groups with semicolons.`
              : kind === 'list' && key !== 'withdraw'
                ? `${help}. Part several with semicolons.`
                : help
          }
          placeholder={fallback}
          value={params[key] ?? ''}
          onChange={set}
        />
      );
    }
    const usable = choices.filter(({ value }) => value !== 'lexicographic' || overview.isRanked);
    const value = params[key] || fallback;
    const meaning = choices.find((choice) => choice.value === value)?.help;
    return (
      <Select
        key={key}
        label={label}
        help={meaning ? `${help}: ${meaning}.` : help}
        value={value}
        onChange={set}
        choices={[
          ...(fallback ? [] : [['', 'Not said'] as const]),
          ...usable.map((c) => [c.value, sentence(c.value)] as const),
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
    <aside aria-label="Settings">
      <Select
        label="Rule"
        help={rule.summary}
        value={rule.id}
        onChange={chooseRule}
        choices={RULES.map(({ id, name }) => [id, name])}
      />
      <Budget
        overview={overview}
        value={budget}
        onChange={(value) => onChange({ ...params, budget: value })}
      />
      <details>
        <summary>More options</summary>
        {[
          ...general.filter(({ key }) => MAIN_OPTIONS.includes(key)),
          ...general.filter(({ key }) => !MAIN_OPTIONS.includes(key)),
        ].map(control)}
      </details>
      {topics.map((topic) => (
        <details key={topic}>
          <summary>{topic}</summary>
          {offered.filter((option) => option.topic === topic).map(control)}
        </details>
      ))}
      <div class="actions">
        {ownParams && (
          <button onClick={() => onChange({ example, tab, ...ownParams })}>
            Use the official rule
          </button>
        )}
        <button onClick={() => onChange({ example, tab })}>Reset</button>
        <button onClick={onOpen}>Load a regulation</button>
        <button onClick={saveRegulation}>Save as a regulation</button>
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
            ? `This count departs from it in: ${regulation.overruled.map(labelOf).join(', ')}.`
            : 'This count follows it.'}
          <small>SHA-256 {regulation.sha256}</small>
        </p>
      )}
    </aside>
  );
}

function labelOf(key: string): string {
  return allOptions().find((option) => option.key === key)?.label ?? key;
}

function Budget({
  overview,
  value,
  onChange,
}: {
  overview: Overview;
  value?: string;
  onChange: (value?: string) => void;
}): JSX.Element {
  const own = toMoney(overview.budget);
  const shown = value ?? overview.budget;
  const percent = Math.round((100 * Number(shown)) / own.toNumber()) || 0;
  const label = `Budget${overview.currency ? ` in ${overview.currency}` : ''}`;
  const fromText = (text: string): void => {
    // The field shows grouped digits with a decimal point. What is no number is reported by the count.
    const reading = readNumber(text, '.');
    onChange(text.trim() === '' ? undefined : 'decimal' in reading ? reading.decimal : text);
  };
  return (
    <div>
      <TextField label={label} value={formatNumber(shown)} onChange={fromText} />
      <input
        type="range"
        min={0}
        max={200}
        value={percent}
        aria-label="Budget in percent of the election's own"
        onInput={({ currentTarget }) =>
          onChange(
            currentTarget.value === '100'
              ? undefined
              : own.times(currentTarget.value).times('0.01').toFixed(),
          )
        }
      />
      <small>
        {value === undefined
          ? "The election's own. Move it to see the winners change."
          : `${percent}% of the election's own`}
      </small>
    </div>
  );
}
