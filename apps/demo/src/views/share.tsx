import type { BallotType } from '@pb/model';
import { statesPoints } from '@pb/model/kit';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { say } from '../language.js';
import type { ProjectRow, Query } from '../protocol.js';
import { matching } from '../search.js';
import { useWork } from '../use-work.js';
import { Blocks } from './blocks.js';
import { Section } from './status.js';

/** The resident fills in their ballot again, and sees what it paid for. */
export function Share({
  query,
  projects,
  ballotType,
}: {
  query: Query;
  projects: readonly ProjectRow[];
  ballotType: BallotType;
}): JSX.Element {
  const [search, setSearch] = useState('');
  const [marks, setMarks] = useState<ReadonlyMap<string, string>>(new Map());
  const kind = ballotType === 'ordinal' ? 'rank' : statesPoints(ballotType) ? 'points' : 'tick';
  const chosen = [...marks].filter(([, mark]) => Number(mark) > 0);
  const ballot =
    kind === 'points'
      ? new Map(chosen)
      : chosen.sort((a, b) => Number(a[1]) - Number(b[1])).map(([id]) => id);
  const job = useWork(chosen.length > 0 ? [query, chosen] : undefined, (api) =>
    api.share(query, ballot),
  );
  const mark = (id: string, value: string): void =>
    setMarks(new Map(ballotType === 'choose-1' ? [] : marks).set(id, value));
  const row = ({ id, name }: ProjectRow): JSX.Element => (
    <tr key={id}>
      <td>
        <label class="check">
          {kind === 'tick' ? (
            <input
              type="checkbox"
              checked={marks.get(id) === '1'}
              onChange={({ currentTarget }) => mark(id, currentTarget.checked ? '1' : '')}
            />
          ) : (
            <input
              type="number"
              min={0}
              step="any"
              value={marks.get(id) ?? ''}
              onInput={({ currentTarget }) => mark(id, currentTarget.value)}
            />
          )}
          <span>
            <bdi>{name ?? say('project.heading', { id })}</bdi>{' '}
            {name && <span class="id">({id})</span>}
          </span>
        </label>
      </td>
    </tr>
  );
  return (
    <>
      <p>{say('share.intro', { kind })}</p>
      <input
        type="search"
        aria-label={say('site.search')}
        placeholder={say('site.search')}
        value={search}
        onInput={(event) => setSearch(event.currentTarget.value)}
      />
      <div class="ballot">
        <table role="presentation">
          <Blocks rows={matching(projects, search)} draw={row} />
        </table>
      </div>
      <Section job={job} label={say('app.followingMoney')} markup={job.result} />
    </>
  );
}
