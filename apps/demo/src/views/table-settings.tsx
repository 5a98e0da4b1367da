import type { Correction, TableMapping } from '@pb/tables';
import type { JSX } from 'preact';
import { say } from '../language.js';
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
      choices={Object.entries(
        field in mapping ? choices : { open: say('app.notSaid'), ...choices },
      )}
    />
  );
  const lines = (label: string, field: 'skipRows' | 'keepRows'): JSX.Element => (
    <TextField
      label={label}
      help={say('app.lines.help')}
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
        help={say('app.words.help')}
        value={Object.keys(marks)
          .filter((word) => marks[word] === isVote)
          .join('; ')}
        onChange={(text) => onReplace({ table, marks: marksIn(text) })}
      />
    );
  };
  return (
    <details open={mapping.where !== undefined}>
      <summary>{say('app.rowsLayout')}</summary>
      <div class="grid">
        {kind === 'ballots' &&
          select(say('app.layout'), 'layout', {
            list: say('app.layout.list'),
            wide: say('app.layout.wide'),
            long: say('app.layout.long'),
          })}
        <TextField
          label={say('app.headerLine')}
          help={say('app.headerLine.help')}
          value={String(mapping.headerLine ?? '')}
          onChange={(text) => onCorrect({ table, headerLine: Number(text) })}
        />
        {separator !== undefined &&
          select(say('app.betweenCells'), 'separator', {
            ',': say('app.comma'),
            ';': say('app.semicolon'),
            '\t': say('app.tab'),
            '|': say('app.bar'),
            '': say('app.oneColumn'),
          })}
        <TextField
          label={say('app.condition')}
          help={say('app.condition.help')}
          value={mapping.where?.join('; ') ?? ''}
          onChange={(text) => onReplace({ table, where: itemsIn(text, /;/) })}
        />
        {lines(say('app.rowsSetAside'), 'skipRows')}
        {lines(say('app.rowsCount'), 'keepRows')}
        {separator === undefined &&
          select(say('app.hiddenRows'), 'hiddenRows', {
            count: say('app.hidden.count'),
            skip: say('app.hidden.skip'),
          })}
        {kind === 'ballots' &&
          select(say('app.projectsNamed'), 'namedBy', {
            id: say('app.id'),
            title: say('app.role.title'),
            'id-or-title': say('app.idOrTitle'),
          })}
        {kind === 'ballots' && layout !== 'wide' && (
          <TextField
            label={say('app.whatPartsList')}
            value={mapping.listSeparators ?? ''}
            placeholder=",;|"
            onChange={(text) => onReplace({ table, listSeparators: text || undefined })}
          />
        )}
        {kind === 'ballots' &&
          layout !== 'list' && [
            words(say('app.wordsVote'), true),
            words(say('app.wordsNoVote'), false),
          ]}
      </div>
    </details>
  );
}
