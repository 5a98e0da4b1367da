// The flags that overrule parts of a proposed mapping.
import { type Command, Option } from 'commander';

/** Each is repeatable, and its value may begin with `TABLE:`. */
const FLAGS = {
  table: [
    '--table <name=kind>',
    'what a file or sheet is: projects, ballots, budgets, meta or ignored',
  ],
  column: ['--column <name=role>', 'the role of a column, by its header or letter; see below'],
  where: ['--where <condition>', 'count only rows with COLUMN=VALUE, or COLUMN!=VALUE'],
  skipRow: ['--skip-row <table:lines>', 'set these rows aside, as in paper:12,15'],
  keepRow: ['--keep-row <table:lines>', 'count these rows, whatever they look like'],
  hiddenRows: ['--hidden-rows <what>', 'count or skip the rows that a workbook hides'],
  mark: ['--mark <text=yes|no|n>', 'what a word in a project’s column means, or its points'],
  votersAre: ['--voters-are <table:what>', 'rows, or columns'],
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

/** Those that were given, each without its dashes and with one value. */
export function mappingFlagsIn(flags: MappingFlags): (readonly [flag: string, value: string])[] {
  return Object.entries(FLAGS).flatMap(([key, [usage]]) =>
    (flags[key as keyof MappingFlags] ?? []).map(
      (value) => [usage.slice(2, usage.indexOf(' ')), value] as const,
    ),
  );
}
