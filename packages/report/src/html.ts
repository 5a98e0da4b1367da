import { escapeControls } from '@pb/model/kit';

/** Markup in which all text is escaped. */
export class Html {
  constructor(readonly markup: string) {}
}

export type Content = Html | string | number | false | undefined | readonly Content[];

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (typeof content === 'object') return content.map(markupOf).join('');
  if (content === false || content === undefined) return '';
  return escapeControls(String(content)).replace(
    /[&<>"']/g,
    (character) => `&#${character.charCodeAt(0)};`,
  );
}

/** A template whose values are text, unless they are `Html` themselves. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(parts.reduce((all, part, k) => all + markupOf(values[k - 1]) + part));
}

export interface Column<Row> {
  readonly title: string;
  readonly cell: (row: Row) => Content;
  readonly isNumeric?: boolean;
}

/** @param label For a wide table. On a narrow screen each of its rows becomes a block. */
export function table<Row>(
  label: string,
  given: readonly (Column<Row> | false)[],
  rows: readonly Row[],
): Html {
  const columns = given.filter((column) => column !== false);
  const kind = ({ isNumeric }: Column<Row>): Content =>
    isNumeric === true && new Html(' class="number"');
  const head = columns.map((column) => markup`<th scope="col"${kind(column)}>${column.title}</th>`);
  const named = (column: Column<Row>): Content =>
    label !== '' && column.isNumeric === true && markup` data-title="${column.title}"`;
  const body = rows.map(
    (row) =>
      markup`<tr>${columns.map((column) => markup`<td${kind(column)}${named(column)}>${column.cell(row)}</td>`)}</tr>\n`,
  );
  return markup`<table${label && markup` class="wide" aria-label="${label}"`}><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table>`;
}

export function facts(list: readonly { readonly label: string; readonly text: string }[]): Html {
  return markup`<dl class="facts">${list.map(({ label, text }) => markup`<dt>${label}</dt><dd>${text}</dd>`)}</dl>`;
}
