import { presetOf, type RuleSource, type Settings } from '@pb/choices';
import { procedureOf, resolveCap, type Terms, termsOf } from '@pb/choices/internal';
import { RECORDED } from '@pb/choices/kit';
import { type Phrase, phrase } from '@pb/language';
import {
  type Attributes,
  type Controls,
  type Election,
  InputError,
  OptionError,
  withMeta,
} from '@pb/model';
import { quote, toAttributes } from '@pb/model/kit';
import { parsePabulib, writeForPabulib, writePabulib } from '@pb/pabulib-io';
import { anonymous, withWeights } from '@pb/pabulib-io/kit';
import { isPublicColumn } from '@pb/pabulib-io/internal';
import { verify } from '../verify/verify.js';

export interface AnonymizeOptions extends Controls, RuleSource {
  /** The column that says how many voters each row stands for, if the recorded settings name none. */
  readonly weights?: string;
  readonly onWarning?: (warning: Phrase) => void;
}

/**
 * The election as a `.pb` file to publish, with nothing that points to a voter. It is in the form
 * that Pabulib accepts, unless that lacks something or would not be recounted alike.
 */
export async function anonymize(
  given: Election,
  { weights, onWarning, ...controls }: AnonymizeOptions = {},
): Promise<string> {
  const preset = presetOf(given);
  const recorded = preset?.id === RECORDED ? preset.settings : undefined;
  const terms = termsOf(recorded ?? {});
  const column = terms.weights ?? weights;
  const { election: capped, columns } = withCappedValues(
    onSingleLines(column === undefined ? given : withWeights(given, column), terms),
    terms,
  );
  if (columns.length > 0)
    onWarning?.(phrase('publish.cappedColumns', { names: columns.map(quote) }));
  // Pabulib's own recount knows neither cents nor ties, which only most votes first can do without.
  const isNamed = !recorded || procedureOf(recorded as Settings, controls).traits.followsVotes;
  const election = anonymous(
    isNamed ? capped : withMeta(capped, { rule: 'unknown' }),
    onWarning,
    columns,
  );
  const matches = async (own: Election): Promise<boolean> => {
    try {
      return (await verify(own, controls)).verdict === 'matches';
    } catch (error) {
      if (error instanceof OptionError) return false;
      throw error;
    }
  };
  try {
    const text = writeForPabulib(election);
    if ((await matches(parsePabulib(text))) || !(await matches(election))) return text;
    onWarning?.(phrase('publish.notPabulib', { cause: phrase('publish.otherRecount') }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    onWarning?.(phrase('publish.notPabulib', { cause: error.reason }));
  }
  return writePabulib(election);
}

/** Other people's tools read a row from each line. A column that caps go by stays as the caps name it. */
function onSingleLines(election: Election, { caps = [] }: Terms): Election {
  const capped = caps.map((cap) => resolveCap(election, cap).shared?.column);
  const joined = (text: string): string => text.replace(/[\r\n]+/g, ' ');
  const cellsOf = (cells: Attributes, kept: readonly unknown[] = []): Attributes =>
    toAttributes(
      Object.entries(cells).map(([key, text]) => [key, kept.includes(key) ? text : joined(text)]),
    );
  const projects = election.projects.map((project) => ({
    ...project,
    name: project.name && joined(project.name),
    attributes: cellsOf(project.attributes, capped),
  }));
  return { ...election, meta: cellsOf(election.meta), projects };
}

/** A column that caps go by has to be published. If it may name a person, it keeps only the values that the caps name. */
function withCappedValues(
  election: Election,
  { caps = [] }: Terms,
): { election: Election; columns: string[] } {
  const own = caps
    .map((cap) => resolveCap(election, cap))
    .flatMap(({ projects, shared }) =>
      shared && !isPublicColumn(shared.column) ? [{ projects, ...shared }] : [],
    );
  const columns = [...new Set(own.map(({ column }) => column))];
  const projects = election.projects.map((project) => {
    const cells = columns.map((column) => {
      const named = own.filter((cap) => cap.column === column && cap.projects.includes(project.id));
      return [column, named.map(({ value }) => value).join()] as const;
    });
    return {
      ...project,
      attributes: toAttributes([...Object.entries(project.attributes), ...cells]),
    };
  });
  return { election: { ...election, projects }, columns };
}
