import { BALLOT_TYPES, type BallotType } from '@pb/model';
import type { JSX } from 'preact';
import type { Opening, Source } from '../protocol.js';
import { Select, TextField } from './fields.js';

const META = [
  ['description', 'Title', ''],
  ['unit', 'Town', ''],
  ['date_begin', 'Start date', 'DD.MM.YYYY'],
  ['date_end', 'End date', 'DD.MM.YYYY'],
  ['currency', 'Currency', ''],
] as const;

const BALLOTS: Record<BallotType, string> = {
  approval: 'Marks (approval)',
  'choose-1': 'One project (choose-1)',
  cumulative: 'Points to share out (cumulative)',
  scoring: 'Points (scoring)',
  ordinal: 'Rankings (ordinal)',
};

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
      {META.map(([key, label, pattern]) => (
        <TextField
          key={key}
          label={label}
          value={options.meta?.[key] ?? ''}
          placeholder={opening?.overview?.meta[key] ?? pattern}
          onChange={(text) => setMeta(key, text)}
        />
      ))}
      <TextField
        label="Budget"
        value={options.budget ?? ''}
        placeholder={opening?.overview?.budget}
        onChange={(budget) => onChange({ budget: budget.trim() || undefined })}
      />
      <Select
        label="Ballots"
        value={options.ballotType ?? ''}
        onChange={(type) => onChange({ ballotType: (type || undefined) as BallotType })}
        choices={[
          ['', found ? `Found: ${found}` : 'By the columns'],
          ...BALLOT_TYPES.map((type) => [type, BALLOTS[type]] as const),
        ]}
      />
    </div>
  );
}
