import { unappliedKeys } from '@pb/choices';
import { money } from '@pb/language';
import type { Controls, Election } from '@pb/model';
import type { Problem } from '@pb/pabulib-io';
import { problemOf } from '@pb/pabulib-io/kit';
import {
  countVote,
  describeRegulation,
  describeWarnings,
  type Fact,
  type PotRecord,
} from '@pb/workflows';
import { render, say, spoken } from '../language.js';
import type { Query, Source } from '../protocol.js';
import { latest } from './latest.js';
import { read } from './reading.js';

interface Opened {
  readonly election: Election;
  readonly files: readonly { readonly name: string; readonly sha256: string }[];
  readonly warnings: readonly Problem[];
}

export const controls: { onProgress?: Controls['onProgress'] } = {};

export async function opened(source: Source): Promise<Opened> {
  const { election, files, problems } = await read(source);
  const warnings = problems.filter(({ code }) => code !== 'required');
  if (election === undefined) throw new Error(render(warnings.at(-1)?.phrase));
  return { election, files, warnings };
}

export const counted = latest(
  async ({
    source,
    settings,
    regulation,
  }: Query): Promise<{ election: Election; result: PotRecord }> => {
    const { election } = await opened(source);
    const { pots } = await countVote({ pots: [{ election }] }, settings, {
      ...controls,
      regulation,
    });
    return { election, result: pots[0] };
  },
);

/** What a report says of where the election came from. */
export async function provenance(query: Query): Promise<Fact[]> {
  const { source, regulation } = query;
  const { settings, budget } = (await counted(query)).result;
  const { election, files, warnings } = await opened(source);
  const isChanged = !election.budget.eq(budget);
  return [
    ...files.flatMap(({ name, sha256 }) => [
      { label: say('fact.file'), text: name },
      { label: 'SHA-256', text: sha256 },
    ]),
    ...(regulation ? describeRegulation(regulation, spoken()) : []),
    ...(isChanged
      ? [
          {
            label: say('option.budget'),
            text: say('app.budgetChanged', { from: money(election.budget), to: money(budget) }),
          },
        ]
      : []),
    ...describeWarnings(
      [
        ...warnings,
        ...unappliedKeys(election, settings).map((own) => problemOf('warning', 'unapplied', own)),
      ],
      spoken(),
    ),
  ];
}
