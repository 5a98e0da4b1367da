import { phrase } from '@pb/language';
import type { Attributes } from '@pb/model';
import { quote, toAttributes } from '@pb/model/kit';
import { ABSENT } from '../kernel/text-table.js';
import { LIMITS } from '../limits.js';
import { readNumber } from '../text/numbers.js';
import { decode, type Rows } from '../text/rows.js';
import { TextIndex } from '../text/text-index.js';
import type { Sections } from './sections.js';

/** A project whose cost is still text: how to read it can depend on the file's other amounts. */
export interface ProjectRow {
  readonly id: string;
  readonly cost: string;
  readonly name?: string;
  readonly withdrawn?: boolean;
  readonly attributes: Attributes;
  readonly line: number;
}

export interface ProjectRows {
  readonly rows: readonly ProjectRow[];
  /** Finds a project's position by its id. */
  readonly index: TextIndex;
}

/** The columns that a project holds in fields of its own, and so not in its attributes. */
export const PROJECT_FIELDS = ['project_id', 'cost', 'name', 'withdrawn'];

export function readProjects(sections: Sections): ProjectRows {
  const { rows, problems } = sections;
  const columns = sections.readHeader('PROJECTS', ['project_id', 'cost']);
  const [idAt, costAt, nameAt, withdrawnAt] = PROJECT_FIELDS.map((name) => columns.indexOf(name));
  const projects: ProjectRow[] = [];
  const index = new TextIndex();
  while (sections.nextRow()) {
    const { line } = rows;
    if (projects.length === LIMITS.projects) {
      problems.fatal(phrase('file.tooManyProjects', { limit: LIMITS.projects }), line);
    }
    const joined = withTitleJoined(rows, columns);
    if (joined)
      problems.warn(
        'row-width',
        phrase('file.titleJoined', { title: quote(joined[nameAt]) }),
        line,
      );
    const cell = (at: number): string => joined?.[at] ?? rows.text(at);
    const fits =
      joined !== undefined || sections.fitsHeader(columns.length, Math.max(idAt, costAt) + 1);
    const id = cell(idAt).trim();
    if (id === '') {
      problems.error('project-id', phrase('file.noProjectId'), line);
      continue;
    }
    if (id.includes(',')) {
      problems.error('project-id', phrase('file.commaInId', { id: quote(id) }), line);
    }
    const earlier = index.addText(id);
    if (earlier !== ABSENT) {
      const message = phrase('file.projectIdUsed', {
        id: quote(id),
        line: problems.placeOf(projects[earlier].line).line,
      });
      problems.error('project-id', message, line);
      continue;
    }
    const withdrawn = cell(withdrawnAt).trim();
    if (!/^[01]?$/.test(withdrawn)) {
      problems.error(
        'withdrawn',
        phrase('file.badWithdrawn', { withdrawn: quote(withdrawn) }),
        line,
      );
    }
    projects.push({
      id,
      // The row has its error; a second one about its cost would only mislead.
      cost: fits ? cell(costAt) : '0',
      name: cell(nameAt) || undefined,
      withdrawn: withdrawn === '' ? undefined : withdrawn === '1',
      attributes: toAttributes(
        columns.flatMap((name, at) => (PROJECT_FIELDS.includes(name) ? [] : [[name, cell(at)]])),
      ),
      line,
    });
  }
  return { rows: projects, index };
}

const NUMBER_COLUMNS = ['cost', 'votes', 'score', 'selected'];

/**
 * Decidim never quotes a title. A row's extra cells are parts of it if the first is no number, as a cost
 * would be, and only numbers follow the title.
 */
function withTitleJoined(rows: Rows, columns: readonly string[]): string[] | undefined {
  const [nameAt, extra] = [columns.indexOf('name'), rows.width - columns.length];
  if (
    rows.filled <= columns.length &&
    !(extra > 0 && /\p{L}/u.test(rows.text(columns.indexOf('cost'))))
  )
    return undefined;
  const after = columns.slice(nameAt + 1);
  if (
    nameAt !== 1 ||
    !after.includes('cost') ||
    !after.every((name) => NUMBER_COLUMNS.includes(name))
  )
    return undefined;
  const cells = Array.from({ length: rows.width }, (_, at) => rows.text(at));
  const isNumber = (text: string): boolean => 'decimal' in readNumber(text, '.');
  const [pieces, numbers] = [
    cells.slice(nameAt + 1, nameAt + 1 + extra),
    cells.slice(nameAt + 1 + extra),
  ];
  if (isNumber(pieces[0]) || !numbers.every((text) => text === '' || isNumber(text)))
    return undefined;
  const title = decode(rows.bytes, rows.starts[nameAt], rows.ends[nameAt + extra]);
  return [cells[0], title, ...numbers];
}
