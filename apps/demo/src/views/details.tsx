import { BALLOT_TYPES, type BallotType } from '@pb/model';
import type { JSX } from 'preact';
import { say } from '../language.js';
import type { Opening, Source } from '../protocol.js';
import { Select, TextField } from './fields.js';

const META = [
  'description',
  'unit',
  'country',
  'instance',
  'date_begin',
  'date_end',
  'currency',
] as const;

/** What tables seldom say. An empty field shows what they do say. */
export function Details({
  options,
  opening,
  onChange,
}: {
  options: Source['options'];
  opening?: Opening;
  onChange: (change: Source['options']) => void;
}): JSX.Element {
  function setMeta(key: string, text: string): void {
    const entries = Object.entries({ ...options.meta, [key]: text.trim() });
    onChange({ meta: Object.fromEntries(entries.filter(([, own]) => own)) });
  }
  const found = !options.ballotType && opening?.ballotType;
  return (
    <div class="grid">
      {META.map((key) => (
        <TextField
          key={key}
          label={say(`app.meta.${key}`)}
          value={options.meta?.[key] ?? ''}
          placeholder={
            opening?.overview?.meta[key] ?? (key.startsWith('date') ? say('app.datePattern') : '')
          }
          onChange={(text) => setMeta(key, text)}
        />
      ))}
      <TextField
        label={say('option.budget')}
        value={options.budget ?? ''}
        placeholder={opening?.overview?.budget}
        onChange={(budget) => onChange({ budget: budget.trim() || undefined })}
      />
      <Select
        label={say('fact.ballots')}
        value={options.ballotType ?? ''}
        onChange={(type) => onChange({ ballotType: (type || undefined) as BallotType })}
        choices={[
          [
            '',
            found
              ? say('app.found', { type: say(`app.ballots.${found}`) })
              : say('app.byTheColumns'),
          ],
          ...BALLOT_TYPES.map((type) => [type, say(`app.ballots.${type}`)] as const),
        ]}
      />
    </div>
  );
}
