import { ALLOWANCES } from '@pb/pabulib-io';
import type { Mapping, TableKind } from '@pb/tables';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { say } from '../language.js';
import type { Opening, Source, TableView } from '../protocol.js';
import { corrected, isTable, replaced, undone, withoutFile } from '../source-changes.js';
import { Details } from './details.js';
import { save } from './downloads.js';
import { CheckList, Select, TextField } from './fields.js';
import { TablePreview } from './table-preview.js';
import { TableSettings } from './table-settings.js';

interface Props {
  readonly source: Source;
  readonly opening?: Opening;
  readonly onChange: (source: Source) => void;
}

const KINDS: readonly TableKind[] = ['projects', 'ballots', 'budgets', 'meta', 'ignored'];

/** The files, what they leave unsaid, how each table is read, and the faults to read past. */
export function Reading({
  onAdd,
  onClose,
  ...props
}: Props & { onAdd: () => void; onClose: () => void }): JSX.Element {
  const { source, opening, onChange } = props;
  const { options, files } = source;
  const hasTables =
    files.every(({ name }) => !/\.pb$/i.test(name)) && (files.length === 0 || files.some(isTable));
  const [isWanted, setWanted] = useState(hasTables);
  const hasErrors = opening !== undefined && opening.overview === undefined;
  const set = (change: Source['options']): void =>
    onChange({ ...source, options: { ...options, ...change } });

  function saveMapping({ ballotType, hasPots, tables }: Opening): void {
    const mapping: Mapping = {
      format: 1,
      ballotType,
      isTypeConfirmed: options.ballotType && true,
      hasPots,
      tables: tables.map((own) => own.mapping),
    };
    save(new File([`${JSON.stringify(mapping, undefined, 2)}\n`], 'mapping.json'));
  }

  return (
    <details
      class="reading"
      open={isWanted || hasErrors}
      onToggle={(event) => setWanted(event.currentTarget.open)}
    >
      <summary>
        {say('app.howToRead', { count: files.length, names: files.map(({ name }) => name) })}
      </summary>
      <ul class="files">
        {files.map((file) => (
          <li key={file.name}>
            <bdi>{file.name}</bdi>
            <button
              aria-label={say('app.removeFile', { name: file.name })}
              onClick={() => onChange(withoutFile(source, file))}
            >
              {say('app.remove')}
            </button>
          </li>
        ))}
      </ul>
      <div class="actions">
        {hasTables && <button onClick={onAdd}>{say('app.addFile')}</button>}
        <button onClick={onClose}>{say('app.closeFiles')}</button>
      </div>
      {hasTables && <Details options={options} opening={opening} onChange={set} />}
      {opening?.tables[0] && <small>{say('app.previewHelp')}</small>}
      {opening?.tables.map((view) => (
        <TableReading
          key={`${view.mapping.kind === 'projects'} ${view.mapping.table}`}
          view={view}
          {...props}
        />
      ))}
      <div class={hasTables ? 'grid part' : 'grid'}>
        <Select
          label={say('app.decimalMark')}
          value={options.decimalMark ?? ''}
          onChange={(mark) => set({ decimalMark: (mark || undefined) as '.' })}
          choices={[
            ['', say('app.detect')],
            ['.', say('app.point')],
            [',', say('app.comma')],
          ]}
        />
        <TextField
          label={say('app.encoding')}
          value={options.encoding ?? ''}
          placeholder={say('app.detect')}
          help={say('app.encoding.help')}
          onChange={(encoding) => set({ encoding: encoding.trim() || undefined })}
        />
      </div>
      <TextField
        hasLines
        label={say('app.voided')}
        help={say('app.voided.help')}
        value={options.voided ?? ''}
        onChange={(voided) => set({ voided: voided.trim() || undefined })}
      />
      <CheckList
        label={say('app.allow')}
        value={options.allow ?? []}
        onChange={(allow) => set({ allow })}
        choices={ALLOWANCES.map((id) => [id, say(`app.allow.${id}`)])}
      />
      <div class="actions">
        {opening?.overview && (
          <button
            class="main"
            onClick={() => {
              setWanted(false);
              scrollTo(0, 0);
            }}
          >
            {say('app.showResult')}
          </button>
        )}
        {options.corrections?.[0] && (
          <button onClick={() => onChange(undone(source))}>{say('app.undoLastCorrection')}</button>
        )}
        {opening?.tables[0] && (
          <button onClick={() => saveMapping(opening)}>{say('app.saveMapping')}</button>
        )}
      </div>
    </details>
  );
}

function TableReading({
  view,
  source,
  opening,
  onChange,
}: Props & { view: TableView }): JSX.Element {
  const { mapping, account } = view;
  const { table, kind } = mapping;
  return (
    <section class="part" aria-label={table}>
      <div class="heading">
        <h2>
          <bdi>{table}</bdi>
        </h2>
        <select
          aria-label={say('app.whatTableHolds', { table })}
          value={kind}
          onChange={(event) =>
            onChange(corrected(source, { table, kind: event.currentTarget.value as TableKind }))
          }
        >
          {KINDS.map((own) => (
            <option key={own} value={own}>
              {say(`app.kind.${own}`)}
            </option>
          ))}
        </select>
        <p>{account}</p>
      </div>
      <TablePreview
        view={view}
        projects={opening?.projects ?? []}
        onCorrect={(correction) => onChange(corrected(source, correction))}
      />
      {mapping.columns && (
        <TableSettings
          mapping={mapping}
          onCorrect={(correction) => onChange(corrected(source, correction))}
          onReplace={(correction) => onChange(replaced(source, correction))}
        />
      )}
    </section>
  );
}
