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
  const named = opening?.hasPots ? opening.projects.flatMap(({ pot }) => pot ?? []) : [];
  const pots = [...new Set([...named, ...Object.keys(options.budgets ?? {})])];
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
          onChange={(text) => onChange({ meta: withText(options.meta, key, text) })}
        />
      ))}
      {(!opening?.hasPots || options.budget) && (
        <TextField
          label={say('option.budget')}
          value={options.budget ?? ''}
          placeholder={opening?.hasPots ? undefined : opening?.overview?.pots[0].budget}
          onChange={(budget) => onChange({ budget: budget.trim() || undefined })}
        />
      )}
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
      {pots.map((pot) => (
        <TextField
          key={pot}
          label={say('app.budgetOfPot', { pot })}
          value={options.budgets?.[pot] ?? ''}
          placeholder={opening?.overview?.pots.find(({ name }) => name === pot)?.budget}
          onChange={(text) => onChange({ budgets: withText(options.budgets, pot, text) })}
        />
      ))}
    </div>
  );
}

function withText(
  texts: Readonly<Record<string, string>> = {},
  key: string,
  text: string,
): Record<string, string> {
  return Object.fromEntries(
    Object.entries({ ...texts, [key]: text.trim() }).filter(([, own]) => own),
  );
}
