// The flags that overrule parts of a proposed mapping.
import { OptionError } from '@pb/model';
import { oneOf, quote } from '@pb/model/kit';
import type { Correction, Role, Tables } from '@pb/tables';
import { type Command, Option } from 'commander';

/** Each is repeatable, and its value may begin with `TABLE:`. */
const FLAGS = {
  table: ['--table <name=kind>', 'what a file or sheet is: projects, ballots, meta or ignored'],
  column: ['--column <name=role>', 'the role of a column, by its header or letter; see below'],
  where: ['--where <condition>', 'count only rows with COLUMN=VALUE, or COLUMN!=VALUE'],
  skipRow: ['--skip-row <table:lines>', 'set these rows aside, as in paper:12,15'],
  keepRow: ['--keep-row <table:lines>', 'count these rows, whatever they look like'],
  hiddenRows: ['--hidden-rows <what>', 'count or skip the rows that a workbook hides'],
  mark: ['--mark <text=yes|no>', 'what a word in a project’s column means'],
  namedBy: ['--named-by <how>', 'cells name projects by: id, title, id-or-title'],
  listSeparator: ['--list-separator <characters>', 'each of them parts the items of a list'],
  separator: ['--separator <table:character>', 'between the cells of a CSV file; or tab, or none'],
  headerLine: ['--header-line <table:line>', 'the line of the header row, or 0 for none'],
} as const;

export type MappingFlags = { readonly [Flag in keyof typeof FLAGS]?: readonly string[] };

export function addMappingFlags(command: Command): Command {
  for (const [flag, help] of Object.values(FLAGS)) {
    const append = (text: string, earlier: string[] = []): string[] => [...earlier, text];
    command.addOption(new Option(flag, help).argParser(append));
  }
  return command;
}

export function hasMappingFlags(flags: MappingFlags): boolean {
  return Object.keys(FLAGS).some((flag) => flag in flags);
}

/** @param roles All that a column can have. */
export function correctionsFrom(
  flags: MappingFlags,
  tables: Tables,
  roles: readonly Role[],
): Correction[] {
  const readers: Record<keyof typeof FLAGS, (value: string) => Correction> = {
    table(value) {
      const [table, kind] = pairIn('--table', value);
      return {
        table,
        kind: oneOf('a table', kind, ['projects', 'ballots', 'meta', 'ignored'] as const),
      };
    },
    column(value) {
      const [name, own] = pairIn('--column', value);
      const [, word, detail] = /^([^:]*)(?::(.*))?$/s.exec(own) ?? [];
      const role = oneOf('a role', word, roles);
      const more =
        detail === undefined
          ? {}
          : role === 'project'
            ? { project: detail }
            : { rank: wholeIn('a rank', detail) };
      return { columns: { [name]: { role, ...more } } };
    },
    where: (value) => ({ where: [value] }),
    skipRow: (value) => ({ skipRows: linesIn(value) }),
    keepRow: (value) => ({ keepRows: linesIn(value) }),
    hiddenRows: (value) => ({
      hiddenRows: oneOf('--hidden-rows', value, ['count', 'skip'] as const),
    }),
    mark(value) {
      const [text, meaning] = pairIn('--mark', value);
      return { marks: { [text]: oneOf('a mark', meaning, ['yes', 'no']) === 'yes' } };
    },
    namedBy: (value) => ({
      namedBy: oneOf('--named-by', value, ['id', 'title', 'id-or-title'] as const),
    }),
    listSeparator(value) {
      if (/^[ -~\t\n]+$/.test(value)) return { listSeparators: value };
      throw new OptionError(`--list-separator takes ASCII characters, not ${quote(value)}`);
    },
    separator(value) {
      const own = oneOf('--separator', value, [',', ';', '|', 'tab', 'none']);
      return { separator: own === 'tab' ? '\t' : own === 'none' ? '' : own, endsRow: false };
    },
    headerLine: (value) => ({ headerLine: wholeIn('a line', value) }),
  };
  return (Object.keys(FLAGS) as (keyof typeof FLAGS)[]).flatMap((flag) =>
    (flags[flag] ?? []).map((text) => {
      const colon = [...text.matchAll(/:/g)].find(({ index }) => tables.find(text.slice(0, index)));
      if (colon === undefined || flag === 'table') return readers[flag](text);
      return { table: text.slice(0, colon.index), ...readers[flag](text.slice(colon.index + 1)) };
    }),
  );
}

function pairIn(flag: string, text: string): [name: string, value: string] {
  const at = text.lastIndexOf('=');
  if (at < 1) throw new OptionError(`${flag} takes NAME=VALUE, not ${quote(text)}`);
  return [text.slice(0, at), text.slice(at + 1)];
}

function wholeIn(what: string, text: string): number {
  if (/^\d{1,9}$/.test(text.trim())) return Number(text);
  const cause = text.includes(':') ? ', and what stands before a colon must name a table' : '';
  throw new OptionError(`${what} must be a whole number${cause}, not ${quote(text)}`);
}

function linesIn(text: string): number[] {
  return text.split(',').map((line) => wholeIn('a line', line));
}
