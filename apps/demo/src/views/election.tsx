import type { JSX } from 'preact';
import { type Params, settingsIn } from '../address.js';
import type { CountView, Overview, Query, Source } from '../protocol.js';
import { stampIn } from '../regulation.js';
import { useWork } from '../use-work.js';
import { Audit } from './audit.js';
import { Compare } from './compare.js';
import { Downloads } from './downloads.js';
import { Projects } from './projects.js';
import { Rounds } from './rounds.js';
import { SettingsPanel } from './settings.js';
import { Status, withoutFlags } from './status.js';

interface Props {
  readonly source: Source;
  readonly overview: Overview;
  readonly params: Params;
  readonly onChange: (params: Params) => void;
  /** Asks for a file. */
  readonly onOpen: () => void;
}

const BADGES: Record<string, readonly [text: string, tone: string]> = {
  matches: ['Official result reproduced', 'good'],
  differs: ['Official result not reproduced', 'bad'],
  unverifiable: ['Official result not checked', 'plain'],
};

export function ElectionView({ source, overview, params, onChange, onOpen }: Props): JSX.Element {
  const regulation = stampIn(params, overview.ownSettings);
  const query: Query = { source, settings: settingsIn(params), regulation };
  const count = useWork(query, async (api) => ({ query, view: await api.count(query) }));
  const check = useWork(source, (api) => api.verify(source));
  const [badge, tone] = BADGES[check.result?.verdict ?? ''] ?? [];
  return (
    <>
      <div class="title">
        <h1>{overview.title}</h1>
        <p>{overview.summary}</p>
        <p class="badge">
          {badge ? (
            <>
              <span class={`tag ${tone}`}>{badge}</span>{' '}
              <span class="id">{check.result?.reason}</span>
            </>
          ) : (
            check.status === 'failed' && check.message
          )}
        </p>
      </div>
      <div class="columns">
        <SettingsPanel {...{ overview, params, regulation, onChange, onOpen }} />
        <div class="section results" aria-busy={count.status === 'running'}>
          <Status job={count} label="Counting" />
          {count.result && (
            <Results
              {...count.result}
              hasOfficial={overview.hasOfficial}
              tab={params.tab}
              onTab={(tab) => onChange({ ...params, tab })}
            />
          )}
        </div>
      </div>
    </>
  );
}

function Results({
  query,
  view,
  hasOfficial,
  tab,
  onTab,
}: {
  query: Query;
  view: CountView;
  hasOfficial: boolean;
  tab?: string;
  onTab: (tab: string) => void;
}): JSX.Element {
  const panels: Record<string, JSX.Element> = {
    Projects: <Projects query={query} projects={view.projects} />,
    Rounds: <Rounds query={query} rounds={view.rounds} />,
    Compare: <Compare query={query} hasOfficial={hasOfficial} />,
    Audit: <Audit query={query} hasOfficial={hasOfficial} />,
    Download: <Downloads query={query} />,
  };
  const names = Object.keys(panels);
  const shown = names.find((name) => name.toLowerCase() === tab) ?? names[0];

  function onKeyDown(event: JSX.TargetedKeyboardEvent<HTMLElement>): void {
    const step = { ArrowRight: 1, ArrowLeft: names.length - 1 }[event.key];
    if (step === undefined) return;
    const next = event.currentTarget.children[
      (names.indexOf(shown) + step) % names.length
    ] as HTMLElement;
    next.focus();
    next.click();
  }

  return (
    <div class="fades">
      {view.warnings.map((warning) => (
        <p key={warning} class="notice">
          {withoutFlags(warning)}
        </p>
      ))}
      <dl class="cards" aria-live="polite">
        {view.cards.map(({ label, text, note }) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{text}</dd>
            <dd class="id">{note}</dd>
          </div>
        ))}
      </dl>
      <p class="notes id">
        {view.notes.map(({ label, text }) => (
          <span key={label}>
            <b>{label}:</b> {text}.{' '}
          </span>
        ))}
      </p>
      <div class="panel">
        <div role="tablist" aria-label="Views of the result" onKeyDown={onKeyDown}>
          {names.map((name) => (
            <button
              key={name}
              role="tab"
              aria-selected={name === shown}
              tabIndex={name === shown ? 0 : -1}
              onClick={() => onTab(name.toLowerCase())}
            >
              {name}
            </button>
          ))}
        </div>
        <div role="tabpanel" aria-label={shown}>
          <h2 class="hidden">{shown}</h2>
          {panels[shown]}
        </div>
      </div>
    </div>
  );
}
