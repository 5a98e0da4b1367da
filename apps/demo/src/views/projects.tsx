import { figure } from '@pb/language';
import { isFunded } from '@pb/model/internal';
import { statusName } from '@pb/workflows/internal';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { render, say, spoken } from '../language.js';
import type { ProjectRow, Query } from '../protocol.js';
import { matching } from '../search.js';
import { useWork } from '../use-work.js';
import { Blocks } from './blocks.js';
import { Section } from './status.js';

const collator = new Intl.Collator(undefined, { numeric: true });

/** Each in the direction that a first click gives. */
const ORDERS = {
  project: (a: ProjectRow, b: ProjectRow) => collator.compare(a.name ?? a.id, b.name ?? b.id),
  cost: (a: ProjectRow, b: ProjectRow) => b.cost - a.cost,
  votes: (a: ProjectRow, b: ProjectRow) => b.votes - a.votes,
  points: (a: ProjectRow, b: ProjectRow) => b.score - a.score,
  result: (a: ProjectRow, b: ProjectRow) =>
    (a.round ?? 1e9) - (b.round ?? 1e9) ||
    Number(isFunded(b)) - Number(isFunded(a)) ||
    b.score - a.score,
};
type Title = keyof typeof ORDERS;

export function Projects({
  query,
  projects,
}: {
  query: Query;
  projects: readonly ProjectRow[];
}): JSX.Element {
  const [search, setSearch] = useState('');
  const [[sortBy, direction], setOrder] = useState<[Title, number]>(['votes', 1]);
  const [opened, setOpened] = useState<string>();
  const hasPoints = projects.some(({ votes, score }) => votes !== score);
  const most = projects.reduce((top, { votes }) => Math.max(top, votes), 1);
  const rows = matching(projects, search).sort((a, b) => direction * ORDERS[sortBy](a, b));

  function header(title: Title): JSX.Element {
    const isText = title === 'project' || title === 'result';
    const isRising = direction > 0 === isText;
    return (
      <th
        key={title}
        scope="col"
        class={isText ? 'text' : 'number'}
        aria-sort={title === sortBy ? (isRising ? 'ascending' : 'descending') : undefined}
      >
        <button class="link" onClick={() => setOrder([title, title === sortBy ? -direction : 1])}>
          {say(`column.${title}`)}
        </button>
      </th>
    );
  }

  return (
    <>
      <input
        type="search"
        aria-label={say('site.search')}
        placeholder={say('site.search')}
        value={search}
        onInput={(event) => setSearch(event.currentTarget.value)}
      />
      <table class="projects">
        <thead>
          <tr>
            {(Object.keys(ORDERS) as Title[])
              .filter((title) => title !== 'points' || hasPoints)
              .map(header)}
          </tr>
        </thead>
        <Blocks
          rows={rows}
          draw={({ id, name, costText, votes, score, status, officialNote }) => (
            <tr
              key={id}
              class={isFunded({ status }) ? 'won' : 'lost'}
              data-id={id}
              onClick={() => setOpened(id)}
            >
              <td>
                <bdi>{name ?? say('project.heading', { id })}</bdi>{' '}
                {name && <span class="id">({id})</span>}{' '}
                {officialNote && <span class="tag differs">{officialNote}</span>}
              </td>
              <td class="number">{costText}</td>
              <td class="number">
                <span class="bar">
                  <i style={{ width: `${(100 * votes) / most}%` }} />
                </span>
                <span class="figure" data-unit={say('column.votes')}>
                  {render(figure(votes))}
                </span>
              </td>
              {hasPoints && (
                <td class="number">
                  <span data-unit={say('column.points')}>
                    {score.toLocaleString(spoken().locale)}
                  </span>
                </td>
              )}
              <td class="result">
                <button
                  class={`tag ${isFunded({ status }) ? 'good' : 'plain'}`}
                  aria-haspopup="dialog"
                  aria-label={`${status === 'lost' ? say('app.lostWhy') : say('app.how', { status: say(statusName(status)) })} ${name ?? id}`}
                >
                  {status === 'lost' ? say('app.lostWhy') : say(statusName(status))}
                </button>
              </td>
            </tr>
          )}
        />
      </table>
      {rows.length === 0 && <p class="id">{say('site.noMatch')}</p>}
      {opened !== undefined && (
        <Why
          query={query}
          project={opened}
          isWinner={projects.some(({ id, round }) => id === opened && round)}
          onClose={() => setOpened(undefined)}
        />
      )}
    </>
  );
}

function Why({
  query,
  project,
  isWinner,
  onClose,
}: {
  query: Query;
  project: string;
  isWinner: boolean;
  onClose: () => void;
}): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const [hasMargins, setMargins] = useState(false);
  const job = useWork([query, project, hasMargins], (api) =>
    api.project(query, project, hasMargins),
  );
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-label={say('app.why')} onClose={onClose}>
      <form method="dialog">
        {!hasMargins && (
          <button type="button" class="main" onClick={() => setMargins(true)}>
            {say(isWinner ? 'app.howMuchDearer' : 'app.whatItTakes')}
          </button>
        )}
        <button>{say('app.close')}</button>
      </form>
      <Section job={job} label={say('app.followingMoney')} markup={job.result} />
    </dialog>
  );
}
