import { columnLetter, type ColumnMapping, type Correction, type Role, ROLES } from '@pb/tables';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { say } from '../language.js';
import type { Opening, TableView } from '../protocol.js';

interface Props {
  readonly view: TableView;
  readonly projects: Opening['projects'];
  readonly onCorrect: (correction: Correction) => void;
}

type Choice = Pick<ColumnMapping, 'role' | 'project' | 'rank'>;

const COLUMNS_AT_ONCE = 30;
const UNUSED: readonly Role[] = ['personal', 'ignore', 'absent'];

/** The first and the last rows of a table, under a picker for the role of each column. */
export function TablePreview({ view: { mapping, rows }, projects, onCorrect }: Props): JSX.Element {
  const [shown, setShown] = useState(COLUMNS_AT_ONCE);
  const { table, columns = [] } = mapping;
  const width = Math.max(columns.length, ...rows.map(({ cells }) => cells.length));
  const places = Array.from({ length: Math.min(width, shown) }, (_, at) => at);
  const toneOf = (at: number): string | undefined => {
    const { role, doubt } = columns.at(at) ?? { role: 'keep' };
    return doubt || role === 'undecided' ? 'doubt' : UNUSED.includes(role) ? 'unused' : undefined;
  };

  function choose(at: number, choice: Choice): void {
    const { header } = columns[at];
    const isUnique = header !== '' && columns.filter((own) => own.header === header).length === 1;
    onCorrect({ table, columns: { [isUnique ? header : `#${at + 1}`]: choice } });
  }

  return (
    <div class="scroll" role="region" aria-label={say('app.rowsOf', { table })} tabIndex={0}>
      <table class="preview">
        <thead>
          <tr>
            <th scope="col">{say('app.line')}</th>
            {places.map((at) => (
              <th key={at} scope="col" class={toneOf(at)}>
                <bdi title={columns.at(at)?.header}>
                  {columns.at(at)?.header || columnLetter(at)}
                </bdi>
                {at < columns.length && (
                  <RolePickers
                    name={columns[at].header || say('mapping.column', { header: columnLetter(at) })}
                    column={columns[at]}
                    roles={ROLES[mapping.kind as keyof typeof ROLES]}
                    ranks={columns.filter(({ role }) => role === 'vote').length}
                    projects={projects}
                    onChoose={(choice) => choose(at, choice)}
                  />
                )}
              </th>
            ))}
            {width > shown && (
              <th scope="col">
                <button onClick={() => setShown(2 * shown)}>
                  {say('app.moreColumns', { count: width - shown })}
                </button>
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ line, cells }, k) => (
            <tr key={k} class={k > 0 && line > rows[k - 1].line + 1 ? 'later' : undefined}>
              <th scope="row">{line}</th>
              {places.map((at) => (
                <td key={at} class={toneOf(at)}>
                  <bdi title={cells[at]}>{cells[at]}</bdi>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function RolePickers({
  name,
  column: { role, project, rank },
  roles,
  ranks,
  projects,
  onChoose,
}: {
  name: string;
  column: ColumnMapping;
  roles: Readonly<Record<string, string>>;
  /** The number of columns that name projects. */
  ranks: number;
  projects: Opening['projects'];
  onChoose: (choice: Choice) => void;
}): JSX.Element {
  const picker = (
    label: string,
    value: string,
    choices: (readonly [string, string])[],
    choiceOf: (value: string) => Choice,
  ): JSX.Element => (
    <select
      aria-label={say('app.pickerOf', { label, name })}
      value={value}
      onChange={(event) => onChoose(choiceOf(event.currentTarget.value))}
    >
      {!choices.some(([own]) => own === value) && (
        <option value={value} disabled>
          {say('app.role.undecided')}
        </option>
      )}
      {choices.map(([own, text]) => (
        <option key={own} value={own}>
          {text}
        </option>
      ))}
    </select>
  );
  return (
    <>
      {picker(
        say('app.role'),
        role,
        (Object.keys(roles) as Role[])
          .filter((own) => own !== 'undecided')
          .map((own) => [own, say(`app.role.${own}`)]),
        (own) => ({ role: own as Role }),
      )}
      {role === 'project' &&
        picker(
          say('column.project'),
          project ?? '',
          projects.map(({ id, name: title = '' }) => [id, `${id} ${title.slice(0, 60)}`]),
          (id) => ({ role, project: id }),
        )}
      {role === 'vote' &&
        ranks > 1 &&
        picker(
          say('app.role.rank'),
          String(rank),
          Array.from({ length: Math.max(ranks, Math.min(rank ?? 0, 200)) }, (_, k) => [
            `${k + 1}`,
            say('app.choice', { rank: k + 1 }),
          ]),
          (own) => ({ role, rank: Number(own) }),
        )}
    </>
  );
}
