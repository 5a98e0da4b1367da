import { type AxiomId, AXIOMS, DEFAULT_AXIOMS } from '@pb/axioms';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { say } from '../language.js';
import type { Query } from '../protocol.js';
import { useWork } from '../use-work.js';
import { save } from './downloads.js';
import { Check, CheckList } from './fields.js';
import { Section } from './status.js';

export function Audit({ query, hasOfficial }: { query: Query; hasOfficial: boolean }): JSX.Element {
  const [axioms, setAxioms] = useState(DEFAULT_AXIOMS);
  const [isOfficial, setOfficial] = useState(false);
  const job = useWork([query, isOfficial, axioms], (api) => api.audit(query, isOfficial, axioms));
  const { result } = job;
  return (
    <>
      <CheckList
        label={say('app.check')}
        choices={(Object.keys(AXIOMS) as AxiomId[]).map((id) => [id, say(`axiom.${id}`)])}
        value={axioms}
        onChange={setAxioms}
      />
      {hasOfficial && (
        <Check label={say('app.auditOfficialResult')} value={isOfficial} onChange={setOfficial} />
      )}
      <Section job={job} label={say('app.auditing')} markup={result?.markup} />
      {result && job.status === 'done' && (
        <button onClick={() => save(result.file)}>{say('app.downloadWitnesses')}</button>
      )}
    </>
  );
}
