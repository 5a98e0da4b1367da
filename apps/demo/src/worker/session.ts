import { unappliedKeys } from '@pb/choices';
import { money, type Phrase } from '@pb/language';
import type { Controls, Election } from '@pb/model';
import type { Problem } from '@pb/pabulib-io';
import { problemOf } from '@pb/pabulib-io/kit';
import {
  describeRegulation,
  describeWarnings,
  type Fact,
  type PotRecord,
  settleVote,
  type Vote,
  type VoteRecord,
} from '@pb/workflows';
import { render, say, spoken } from '../language.js';
import type { Query, Source } from '../protocol.js';
import { latest } from './latest.js';
import { read } from './reading.js';

interface Opened {
  readonly vote: Vote;
  readonly files: readonly { readonly name: string; readonly sha256: string }[];
  readonly warnings: readonly Problem[];
}

export const controls: { onProgress?: Controls['onProgress'] } = {};

export async function opened(source: Source): Promise<Opened> {
  const { vote, files, problems } = await read(source);
  const warnings = problems.filter(({ code }) => code !== 'required');
  if (vote === undefined) throw new Error(render(warnings.at(-1)?.phrase));
  return { vote, files, warnings };
}

export function voidedIn({ options: { voided = '' } }: Source): string[] {
  return voided
    .split(/[,;\t\r\n]/)
    .map((id) => id.trim())
    .filter(Boolean);
}

const countedVote = latest(async ({ source, settings, regulation }: Omit<Query, 'pot'>) => {
  const warnings: Phrase[] = [];
  const request = {
    ...controls,
    regulation,
    voided: voidedIn(source),
    onWarning: (warning: Phrase) => warnings.push(warning),
  };
  return { ...(await settleVote((await opened(source)).vote, settings, request)), warnings };
});

/** One pot, as it was counted with the others. */
export async function counted({ pot, ...query }: Query): Promise<{
  election: Election;
  result: PotRecord;
  record: VoteRecord;
  warnings: readonly Phrase[];
}> {
  const { record, pots, warnings } = await countedVote(query);
  return { election: pots[pot].election, result: record.pots[pot], record, warnings };
}

/** The files that a pot was read from: its own, or else all tables. */
export async function filesOf({ source, pot }: Query): Promise<Opened['files']> {
  const { vote, files } = await opened(source);
  return vote.pots[pot].label === undefined ? files : [files[pot]];
}

/** What a report says of where the election came from. */
export async function provenance(query: Query): Promise<Fact[]> {
  const { source, regulation } = query;
  const {
    election,
    result: { settings, budget },
  } = await counted(query);
  const [files, { warnings }] = [await filesOf(query), await opened(source)];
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
