import type { Explanation } from '@pb/analysis';
import { count, type CountResult, explain, type Fact } from '@pb/catalog';
import { type Controls, type Election, withBudget } from '@pb/model';
import { sha256Of } from '@pb/model/kit';
import { allowedIn, describeProblem, LIMITS, type Problem } from '@pb/pabulib-io';
import { importElection } from '@pb/tables';
import type { Query, Source } from '../protocol.js';

interface Opened {
  readonly election: Election;
  readonly files: readonly { readonly name: string; readonly sha256: string }[];
  readonly allowed: readonly string[];
  readonly warnings: readonly string[];
}

/** Keeps the answer to the latest question, which the next one usually builds on. */
function latest<Question, Answer>(
  answer: (question: Question) => Promise<Answer>,
): (question: Question) => Promise<Answer> {
  let last: { key: string; answer: Answer } | undefined;
  return async (question) => {
    const key = JSON.stringify(question);
    if (last?.key !== key) last = { key, answer: await answer(question) };
    return last.answer;
  };
}

export const controls: { onProgress?: Controls['onProgress'] } = {};

export const opened = latest(async ({ files, options }: Source): Promise<Opened> => {
  // One byte beyond the limit is enough for the reader to refuse the file.
  const read = async (file: File): Promise<{ name: string; bytes: Uint8Array }> => ({
    name: file.name,
    bytes: new Uint8Array(await file.slice(0, LIMITS.fileBytes + 1).arrayBuffer()),
  });
  const inputs = await Promise.all(files.map(read));
  const problems: Problem[] = [];
  const election = await importElection(inputs, {
    ...options,
    onWarning: (problem) => problems.push(problem),
  });
  return {
    election,
    files: inputs.map(({ name, bytes }) => ({ name, sha256: sha256Of(bytes) })),
    allowed: allowedIn(problems),
    warnings: problems.filter(({ code }) => code !== 'required').map(describeProblem),
  };
});

export const counted = latest(
  async ({
    source,
    budget,
    settings,
  }: Query): Promise<{ election: Election; result: CountResult }> => {
    const own = (await opened(source)).election;
    const election = budget === undefined ? own : withBudget(own, budget);
    return { election, result: await count(election, settings, controls) };
  },
);

export const explained = latest(async (query: Query): Promise<Explanation> => {
  const { election, result } = await counted(query);
  return explain(election, result, controls);
});

/** What a report says of where the election came from. */
export async function provenance({ source, budget }: Query): Promise<Fact[]> {
  const { election, files, warnings } = await opened(source);
  const isChanged = budget !== undefined && !election.budget.eq(budget);
  return [
    ...files.flatMap(({ name, sha256 }) => [
      { label: 'File', text: name },
      { label: 'SHA-256', text: sha256 },
    ]),
    ...(isChanged
      ? [
          {
            label: 'Budget',
            text: `changed from the file's ${election.budget.toFixed()} to ${budget}`,
          },
        ]
      : []),
    ...warnings.map((text) => ({ label: 'Warning', text })),
  ];
}
