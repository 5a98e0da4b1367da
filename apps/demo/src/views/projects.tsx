import { formatNumber } from '@pb/model/kit';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { ProjectRow, Query } from '../protocol.js';
import { useWork } from '../use-work.js';
import { Section } from './status.js';

const collator = new Intl.Collator(undefined, { numeric: true });

/** Each in the direction that a first click gives. */
const ORDERS = {
  Project: (a: ProjectRow, b: ProjectRow) => collator.compare(a.name ?? a.id, b.name ?? b.id),
  Cost: (a: ProjectRow, b: ProjectRow) => b.cost - a.cost,
  Votes: (a: ProjectRow, b: ProjectRow) => b.votes - a.votes,
  Points: (a: ProjectRow, b: ProjectRow) => b.score - a.score,
  Result: (a: ProjectRow, b: ProjectRow) =>
    (a.round ?? 1e9) - (b.round ?? 1e9) || b.score - a.score,
};
type Title = keyof typeof ORDERS;

const FUNDING = { reserve: 'With the reserve', partial: 'Partly funded' };

const folded = (text: string): string =>
  text.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '').replaceAll('ł', 'l');

export function Projects({
  query,
  projects,
}: {
  query: Query;
  projects: readonly ProjectRow[];
}): JSX.Element {
  const [search, setSearch] = useState('');
  const [[sortBy, direction], setOrder] = useState<[Title, number]>(['Votes', 1]);
  const [opened, setOpened] = useState<string>();
  const hasPoints = projects.some(({ votes, score }) => votes !== score);
  const most = projects.reduce((top, { votes }) => Math.max(top, votes), 1);
  const rows = projects
    .filter(({ id, name = '' }) => folded(`${id} ${name}`).includes(folded(search.trim())))
    .sort((a, b) => direction * ORDERS[sortBy](a, b));

  function header(title: Title): JSX.Element {
    const isText = title === 'Project' || title === 'Result';
    const isRising = direction > 0 === isText;
    return (
      <th
        key={title}
        scope="col"
        class={isText ? 'text' : 'number'}
        aria-sort={title === sortBy ? (isRising ? 'ascending' : 'descending') : undefined}
      >
        <button class="link" onClick={() => setOrder([title, title === sortBy ? -direction : 1])}>
          {title}
        </button>
      </th>
    );
  }

  return (
    <>
      <input
        type="search"
        aria-label="Search projects"
        placeholder="Search projects"
        value={search}
        onInput={(event) => setSearch(event.currentTarget.value)}
      />
      <table class="projects">
        <thead>
          <tr>
            {(Object.keys(ORDERS) as Title[])
              .filter((title) => title !== 'Points' || hasPoints)
              .map(header)}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ id, name, costText, votes, score, round, funding }) => (
            <tr key={id} class={round ? 'won' : 'lost'} data-id={id} onClick={() => setOpened(id)}>
              <td>
                <bdi>{name ?? `Project ${id}`}</bdi> {name && <span class="id">({id})</span>}
              </td>
              <td class="number">{costText}</td>
              <td class="number">
                <span class="bar">
                  <i style={{ width: `${(100 * votes) / most}%` }} />
                </span>
                <span class="figure" data-unit="votes">
                  {formatNumber(votes)}
                </span>
              </td>
              {hasPoints && (
                <td class="number">
                  <span data-unit="points">{score.toLocaleString('en')}</span>
                </td>
              )}
              <td class="result">
                <button
                  class={`tag ${(round ?? funding) ? 'good' : 'plain'}`}
                  aria-haspopup="dialog"
                  aria-label={`${round ? 'Funded. How did it win' : funding ? `${FUNDING[funding]}. How` : 'Lost. Why did it lose'}: ${name ?? id}`}
                >
                  {round ? 'Funded' : funding ? FUNDING[funding] : 'Lost. Why?'}
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length === 0 && <p class="id">No project matches.</p>}
      {opened !== undefined && (
        <Why query={query} project={opened} onClose={() => setOpened(undefined)} />
      )}
    </>
  );
}

function Why({
  query,
  project,
  onClose,
}: {
  query: Query;
  project: string;
  onClose: () => void;
}): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const job = useWork([query, project], (api) => api.project(query, project));
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-label="Why this project won or lost" onClose={onClose}>
      <form method="dialog">
        <button>Close</button>
      </form>
      <Section job={job} label="Following the money" markup={job.result} />
    </dialog>
  );
}
