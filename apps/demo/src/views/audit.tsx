import { type AxiomId, AXIOMS, DEFAULT_AXIOMS } from '@pb/axioms';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Query } from '../protocol.js';
import { useWork } from '../use-work.js';
import { save } from './downloads.js';
import { Check, CheckList } from './fields.js';
import { Section } from './status.js';

const CHOICES = Object.entries(AXIOMS).map(([id, { name }]) => [id as AxiomId, name] as const);

export function Audit({ query, hasOfficial }: { query: Query; hasOfficial: boolean }): JSX.Element {
  const [axioms, setAxioms] = useState(DEFAULT_AXIOMS);
  const [isOfficial, setOfficial] = useState(false);
  const job = useWork([query, isOfficial, axioms], (api) => api.audit(query, isOfficial, axioms));
  const { result } = job;
  return (
    <>
      <CheckList label="Check" choices={CHOICES} value={axioms} onChange={setAxioms} />
      {hasOfficial && (
        <Check
          label="Audit the official result instead of this count"
          value={isOfficial}
          onChange={setOfficial}
        />
      )}
      <Section job={job} label="Auditing" markup={result?.markup} />
      {result && job.status === 'done' && (
        <button onClick={() => save(result.file)}>Download the witnesses, with voter ids</button>
      )}
    </>
  );
}
