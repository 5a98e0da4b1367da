import { RULES } from '@pb/choices';
import { outcomeName } from '@pb/workflows';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { say, spoken } from '../language.js';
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
  const [ticked, setTicked] = useState<readonly string[]>(['mes', 'greedy']);
  const choices = [
    ...RULES,
    ...(hasOfficial ? [{ id: 'official', name: say('official.result') }] : []),
  ]
    .filter(({ id }) => id !== (query.settings.rule ?? 'mes'))
    .map(({ id, name }) => [id, outcomeName(name, spoken())] as const);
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
