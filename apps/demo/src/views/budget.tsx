import { figure } from '@pb/language';
import { toMoney } from '@pb/model';
import { readNumber } from '@pb/pabulib-io/kit';
import type { JSX } from 'preact';
import { render, say } from '../language.js';
import type { PotOverview } from '../protocol.js';
import { TextField } from './fields.js';

export function Budget({
  overview,
  value,
  onChange,
}: {
  overview: PotOverview;
  value?: string;
  onChange: (value?: string) => void;
}): JSX.Element {
  const own = toMoney(overview.budget);
  const shown = value ?? overview.budget;
  const percent = Math.round((100 * Number(shown)) / own.toNumber()) || 0;
  const label = overview.currency
    ? say('app.budgetIn', { currency: overview.currency })
    : say('option.budget');
  const fromText = (text: string): void => {
    // The field shows grouped digits with the language's decimal mark. What is no number is reported by the count.
    const reading = readNumber(text, render(figure('0.5')).includes(',') ? ',' : '.');
    onChange(text.trim() === '' ? undefined : 'decimal' in reading ? reading.decimal : text);
  };
  return (
    <div>
      <TextField label={label} value={render(figure(shown))} onChange={fromText} />
      <input
        type="range"
        min={0}
        max={200}
        value={percent}
        aria-label={say('app.budgetPercent')}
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
          ? say('app.ownBudget')
          : say('app.ofOwnBudget', { part: { percent: String(percent) } })}
      </small>
    </div>
  );
}
