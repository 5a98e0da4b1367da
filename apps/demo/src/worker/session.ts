import type { Explanation } from '@pb/analysis';
import {
  count,
  type CountResult,
  describeRegulation,
  explain,
  type Fact,
  unappliedKeys,
} from '@pb/catalog';
import { type Controls, type Election } from '@pb/model';
import { allowedIn, describeProblem } from '@pb/pabulib-io';
import type { Query, Source } from '../protocol.js';
import { latest } from './latest.js';
import { read } from './reading.js';

interface Opened {
  readonly election: Election;
  readonly files: readonly { readonly name: string; readonly sha256: string }[];
  readonly allowed: readonly string[];
  readonly warnings: readonly string[];
}

export const controls: { onProgress?: Controls['onProgress'] } = {};

export async function opened(source: Source): Promise<Opened> {
  const { election, files, problems } = await read(source);
  const messages = problems.filter(({ code }) => code !== 'required').map(describeProblem);
  if (election === undefined) throw new Error(messages.at(-1));
  return { election, files, allowed: allowedIn(problems), warnings: messages };
}

const countedBy = latest(
  async ({ source, settings }: Query): Promise<{ election: Election; result: CountResult }> => {
    const { election } = await opened(source);
    return { election, result: await count(election, settings, controls) };
  },
);

export const counted: typeof countedBy = ({ source, settings }) => countedBy({ source, settings });

export const explained = latest(async (query: Query): Promise<Explanation> => {
  const { election, result } = await counted(query);
  return explain(election, result, controls);
});

/** What a report says of where the election came from. */
export async function provenance(query: Query): Promise<Fact[]> {
  const { source, regulation } = query;
  const { settings, budget } = (await counted(query)).result;
  const { election, files, warnings } = await opened(source);
  const isChanged = !election.budget.eq(budget);
  return [
    ...files.flatMap(({ name, sha256 }) => [
      { label: 'File', text: name },
      { label: 'SHA-256', text: sha256 },
    ]),
    ...(regulation ? describeRegulation(regulation) : []),
    ...(isChanged
      ? [
          {
            label: 'Budget',
            text: `changed from the file's ${election.budget.toFixed()} to ${budget.toFixed()}`,
          },
        ]
      : []),
    ...[...warnings, ...unappliedKeys(election, settings)].map((text) => ({
      label: 'Warning',
      text,
    })),
  ];
}
