import type { Attributes } from '@pb/model';
import { quote, toAttributes } from '@pb/model/kit';
import { ABSENT } from './kernel/text-table.js';
import { LIMITS } from './limits.js';
import type { Sections } from './sections.js';
import { TextIndex } from './text-index.js';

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
      problems.fatal(`there are more projects than the limit of ${LIMITS.projects}`, line);
    }
    const fits = sections.fitsHeader(columns.length, Math.max(idAt, costAt) + 1);
    const id = rows.text(idAt).trim();
    if (id === '') {
      problems.error('project-id', 'this project has no project_id', line);
      continue;
    }
    if (id.includes(',')) {
      problems.error(
        'project-id',
        `the project id ${quote(id)} holds a comma, so no ballot can name it`,
        line,
      );
    }
    const earlier = index.addText(id);
    if (earlier !== ABSENT) {
      const message = `the project id ${quote(id)} is used already on line ${problems.placeOf(projects[earlier].line).line}`;
      problems.error('project-id', message, line);
      continue;
    }
    const withdrawn = rows.text(withdrawnAt).trim();
    if (!/^[01]?$/.test(withdrawn)) {
      problems.error('withdrawn', `withdrawn must be 0 or 1, not ${quote(withdrawn)}`, line);
    }
    projects.push({
      id,
      // The row has its error; a second one about its cost would only mislead.
      cost: fits ? rows.text(costAt) : '0',
      name: rows.text(nameAt) || undefined,
      withdrawn: withdrawn === '' ? undefined : withdrawn === '1',
      attributes: toAttributes(
        columns.flatMap((name, at) =>
          PROJECT_FIELDS.includes(name) ? [] : [[name, rows.text(at)]],
        ),
      ),
      line,
    });
  }
  return { rows: projects, index };
}
