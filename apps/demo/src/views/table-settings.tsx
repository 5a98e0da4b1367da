import type { Correction, TableMapping } from '@pb/tables';
import type { JSX } from 'preact';
import { Select, TextField } from './fields.js';

interface Props {
  readonly mapping: TableMapping;
  readonly onCorrect: (correction: Correction) => void;
  /** For a list, whose earlier values go. */
  readonly onReplace: (correction: Correction) => void;
}

const itemsIn = (text: string, separator: RegExp): string[] =>
  text
    .split(separator)
    .map((item) => item.trim())
    .filter(Boolean);

/** All of a table's mapping that is not about one column. */
export function TableSettings({ mapping, onCorrect, onReplace }: Props): JSX.Element {
  const { table, kind, layout, separator, marks = {} } = mapping;
  const select = (
    label: string,
    field: keyof TableMapping,
    choices: Record<string, string>,
  ): JSX.Element => (
    <Select
      label={label}
      value={(mapping[field] as string | undefined) ?? 'open'}
      onChange={(value) => value !== 'open' && onCorrect({ table, [field]: value })}
      choices={Object.entries(field in mapping ? choices : { open: 'Not said', ...choices })}
    />
  );
  const lines = (label: string, field: 'skipRows' | 'keepRows'): JSX.Element => (
    <TextField
      label={label}
      help="Their lines, as in 12, 15"
      value={mapping[field]?.join(', ') ?? ''}
      onChange={(text) => onReplace({ table, [field]: itemsIn(text, /[,;\s]/).map(Number) })}
    />
  );
  const words = (label: string, isVote: boolean): JSX.Element => {
    const others = Object.entries(marks).filter(([, own]) => own !== isVote);
    const marksIn = (text: string): Record<string, boolean> =>
      Object.fromEntries([...others, ...itemsIn(text, /;/).map((word) => [word, isVote] as const)]);
    return (
      <TextField
        label={label}
        help="Beyond x, 1, yes and their like"
        value={Object.keys(marks)
          .filter((word) => marks[word] === isVote)
          .join('; ')}
        onChange={(text) => onReplace({ table, marks: marksIn(text) })}
      />
    );
  };
  return (
    <details open={mapping.where !== undefined}>
      <summary>Rows and layout</summary>
      <div class="grid">
        {kind === 'ballots' &&
          select('Layout', 'layout', {
            list: 'A row for each voter',
            wide: 'A column for each project',
            long: 'A row for each vote',
          })}
        <TextField
          label="The header’s line"
          help="0 if there is none"
          value={String(mapping.headerLine ?? '')}
          onChange={(text) => onCorrect({ table, headerLine: Number(text) })}
        />
        {separator !== undefined &&
          select('Between cells', 'separator', {
            ',': 'Comma',
            ';': 'Semicolon',
            '\t': 'Tab',
            '|': 'Bar',
            '': 'Nothing: one column',
          })}
        <TextField
          label="Condition for rows"
          help="As in status=sent; date!="
          value={mapping.where?.join('; ') ?? ''}
          onChange={(text) => onReplace({ table, where: itemsIn(text, /;/) })}
        />
        {lines('Rows to set aside', 'skipRows')}
        {lines('Rows to count', 'keepRows')}
        {separator === undefined &&
          select('Hidden rows', 'hiddenRows', { count: 'Count them', skip: 'Set them aside' })}
        {kind === 'ballots' &&
          select('Projects are named by', 'namedBy', {
            id: 'Id',
            title: 'Title',
            'id-or-title': 'Id or title',
          })}
        {kind === 'ballots' && layout !== 'wide' && (
          <TextField
            label="What parts a list"
            value={mapping.listSeparators ?? ''}
            placeholder=",;|"
            onChange={(text) => onReplace({ table, listSeparators: text || undefined })}
          />
        )}
        {kind === 'ballots' &&
          layout !== 'list' && [words('Words for a vote', true), words('Words for no vote', false)]}
      </div>
    </details>
  );
}
