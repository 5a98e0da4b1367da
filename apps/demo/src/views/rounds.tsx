import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { say } from '../language.js';
import type { Query } from '../protocol.js';
import { useWork } from '../use-work.js';
import { Section } from './status.js';

export function Rounds({ query, rounds }: { query: Query; rounds: number }): JSX.Element {
  const [chosen, setChosen] = useState(1);
  const round = Math.min(chosen, rounds);
  const job = useWork(rounds > 0 ? [query, round] : undefined, (api) => api.round(query, round));
  if (rounds === 0) return <p>{say('round.none')}</p>;
  return (
    <>
      <div class="stepper">
        <button aria-disabled={round === 1} onClick={() => setChosen(Math.max(round - 1, 1))}>
          {say('app.previous')}
        </button>
        <input
          type="range"
          min={1}
          max={rounds}
          value={round}
          aria-label={say('column.round')}
          onInput={(event) => setChosen(Number(event.currentTarget.value))}
        />
        <output>{say('app.roundOf', { round, rounds })}</output>
        <button
          aria-disabled={round === rounds}
          onClick={() => setChosen(Math.min(round + 1, rounds))}
        >
          {say('app.next')}
        </button>
      </div>
      <Section job={job} label={say('app.followingMoney')} markup={job.result} />
    </>
  );
}
