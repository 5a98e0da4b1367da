import { DEFAULT_RULE, registryOf, USUAL_RULE } from '@pb/choices/internal';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { render, say } from '../language.js';
import type { Query } from '../protocol.js';
import { useWork } from '../use-work.js';
import { CheckList } from './fields.js';
import { Section } from './status.js';

export function Compare({
  query,
  hasOfficial,
}: {
  query: Query;
  hasOfficial: boolean;
}): JSX.Element {
  const [ticked, setTicked] = useState<readonly string[]>([DEFAULT_RULE, USUAL_RULE]);
  const choices = [
    ...registryOf().map(({ id, words }) => [id, render(words.plainName)] as const),
    ...(hasOfficial ? [['official', say('official.result')] as const] : []),
  ].filter(([id]) => id !== (query.settings.rule ?? DEFAULT_RULE));
  const others = ticked.filter((id) => choices.some(([offered]) => offered === id));
  const job = useWork([query, others], (api) => api.compare(query, others));
  return (
    <>
      <CheckList
        label={say('app.compareWith')}
        choices={choices}
        value={others}
        onChange={setTicked}
      />
      <Section job={job} label={say('app.comparing')} markup={job.result} />
    </>
  );
}
