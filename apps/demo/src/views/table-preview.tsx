import { type ColumnMapping, columnLetter, type Correction, type Role, ROLES } from '@pb/tables';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Opening, TableView } from '../protocol.js';

interface Props {
  readonly view: TableView;
  readonly projects: Opening['projects'];
  readonly onCorrect: (correction: Correction) => void;
}

type Choice = Pick<ColumnMapping, 'role' | 'project' | 'rank'>;

const NAMES: Record<Role, string> = {
  id: 'Project’s id',
  title: 'Title',
  cost: 'Cost',
  winner: 'Won or lost',
  'on-ballot': 'On the ballot',
  voter: 'Voter’s id',
  'secret-voter': 'Secret voter id',
  'ballot-number': 'Ballot’s number',
  vote: 'Projects chosen',
  project: 'Votes for…',
  mark: 'Yes or no',
  points: 'Points',
  rank: 'Rank',
  count: 'Number of voters',
  'row-total': 'Row’s total',
  finished: 'Date or status',
  keep: 'Keep as text',
  personal: 'Personal: omit',
  ignore: 'Omit',
  absent: 'Has no cells',
  undecided: 'Choose…',
};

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
    <div class="scroll" role="region" aria-label={`Rows of ${table}`} tabIndex={0}>
      <table class="preview">
        <thead>
          <tr>
            <th scope="col">Line</th>
            {places.map((at) => (
              <th key={at} scope="col" class={toneOf(at)}>
                <bdi title={columns.at(at)?.header}>
                  {columns.at(at)?.header || columnLetter(at)}
                </bdi>
                {at < columns.length && (
                  <RolePickers
                    name={columns[at].header || `column ${columnLetter(at)}`}
                    column={columns[at]}
                    roles={mapping.kind === 'projects' ? ROLES.projects : ROLES.ballots}
                    ranks={columns.filter(({ role }) => role === 'vote').length}
                    projects={projects}
                    onChoose={(choice) => choose(at, choice)}
                  />
                )}
              </th>
            ))}
            {width > shown && (
              <th scope="col">
                <button onClick={() => setShown(2 * shown)}>{width - shown} more columns</button>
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
      aria-label={`${label} of ${name}`}
      value={value}
      onChange={(event) => onChoose(choiceOf(event.currentTarget.value))}
    >
      {!choices.some(([own]) => own === value) && (
        <option value={value} disabled>
          {NAMES.undecided}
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
        'Role',
        role,
        (Object.keys(roles) as Role[])
          .filter((own) => own !== 'undecided')
          .map((own) => [own, NAMES[own]]),
        (own) => ({ role: own as Role }),
      )}
      {role === 'project' &&
        picker(
          'Project',
          project ?? '',
          projects.map(({ id, name: title = '' }) => [id, `${id} ${title.slice(0, 60)}`]),
          (id) => ({ role, project: id }),
        )}
      {role === 'vote' &&
        ranks > 1 &&
        picker(
          'Rank',
          String(rank),
          Array.from({ length: Math.max(ranks, Math.min(rank ?? 0, 200)) }, (_, k) => [
            `${k + 1}`,
            `choice ${k + 1}`,
          ]),
          (own) => ({ role, rank: Number(own) }),
        )}
    </>
  );
}
