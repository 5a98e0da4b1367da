import { BALLOT_TYPES, type BallotType } from '@pb/model';
import { ALLOWANCES } from '@pb/pabulib-io';
import type { JSX } from 'preact';
import type { Source } from '../protocol.js';
import { CheckList, Select, TextField } from './fields.js';

const REMEDIES = [
  'Leave out votes for unknown projects',
  'Count repeated voter ids as different people',
  'Count although ballots are missing',
];

/** What files leave unsaid, and the faults to read past. */
export function Reading({
  source,
  isOpen,
  onChange,
}: {
  source: Source;
  isOpen: boolean;
  onChange: (source: Source) => void;
}): JSX.Element {
  const { options, files } = source;
  const set = (change: Source['options']): void =>
    onChange({ ...source, options: { ...options, ...change } });
  const hasTables = files.some(({ name }) => !/\.(pb|json)$/i.test(name));
  return (
    <details class="reading" open={isOpen}>
      <summary>How to read {files.map(({ name }) => name).join(', ')}</summary>
      <div class="row">
        {hasTables && (
          <>
            <TextField
              label="Budget"
              value={options.budget ?? ''}
              onChange={(budget) => set({ budget: budget || undefined })}
            />
            <TextField
              label="Currency"
              value={options.meta?.currency ?? ''}
              onChange={(currency) => set({ meta: currency ? { currency } : undefined })}
            />
            <Select
              label="Ballots"
              value={options.ballotType ?? ''}
              onChange={(type) => set({ ballotType: (type || undefined) as BallotType })}
              choices={[
                ['', 'By the columns'],
                ...BALLOT_TYPES.map((type) => [type, type] as const),
              ]}
            />
          </>
        )}
        <Select
          label="Decimal mark"
          value={options.decimalMark ?? ''}
          onChange={(mark) => set({ decimalMark: (mark || undefined) as '.' })}
          choices={[
            ['', 'Detect'],
            ['.', 'Point'],
            [',', 'Comma'],
          ]}
        />
      </div>
      <CheckList
        label="Go on despite faults"
        value={options.allow ?? []}
        onChange={(allow) => set({ allow })}
        choices={ALLOWANCES.map((id, k) => [id, REMEDIES[k]])}
      />
    </details>
  );
}
