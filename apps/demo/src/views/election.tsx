import type { JSX } from 'preact';
import { type Params, paramsOf, settingsIn, withDefaults } from '../address.js';
import { say, withoutFlags } from '../language.js';
import type { CountView, Overview, PotOverview, Query, Source } from '../protocol.js';
import { stampIn } from '../regulation.js';
import { useWork } from '../use-work.js';
import { Audit } from './audit.js';
import { Compare } from './compare.js';
import { Downloads } from './downloads.js';
import { Select } from './fields.js';
import { Pots } from './pots.js';
import { Projects } from './projects.js';
import { Publish } from './publish.js';
import { Rounds } from './rounds.js';
import { SettingsPanel } from './settings.js';
import { Share } from './share.js';
import { Status } from './status.js';

interface Props {
  readonly source: Source;
  readonly overview: Overview;
  readonly params: Params;
  /** The settings for an election that names no rule of its own. */
  readonly fallback: Params;
  readonly onChange: (params: Params) => void;
  /** Asks for a file. */
  readonly onOpen: () => void;
}

const TONES = { matches: 'good', differs: 'bad', unverifiable: 'plain' };

export function ElectionView({
  source,
  overview,
  params: given,
  fallback,
  onChange,
  onOpen,
}: Props): JSX.Element {
  const params = withDefaults(
    given,
    overview.ownSettings ? paramsOf(overview.ownSettings) : fallback,
  );
  const regulation = stampIn(params, overview.ownSettings);
  const pot = Math.max(
    overview.pots.findIndex(({ name }) => name === params.pot),
    0,
  );
  const query: Query = { source, settings: settingsIn(params), regulation, pot };
  const count = useWork(query, async (api) => ({ query, view: await api.count(query) }));
  const check = useWork([source, pot], (api) => api.verify(source, pot));
  const verdict = overview.pots[pot].hasOfficial ? check.result?.verdict : undefined;
  const view = count.result?.view;
  // Beside other winners, a green badge would seem to vouch for them.
  const isShown = verdict && view && (verdict !== 'matches' || view.standing === 'official');
  return (
    <>
      <div class="title">
        <h1>{overview.title}</h1>
        <p>{overview.summary}</p>
        <p class="badge">
          {isShown ? (
            <>
              <span class={`tag ${TONES[verdict]}`}>{say(`app.verdict.${verdict}`)}</span>{' '}
              <span class="id">{check.result?.reason}</span>
            </>
          ) : (
            check.status === 'failed' && check.message
          )}
        </p>
      </div>
      {view?.vote && (
        <Pots {...view.vote} shown={pot} onChoose={(name) => onChange({ ...given, pot: name })} />
      )}
      {overview.pots.length > 1 && (
        <div class="grid">
          <Select
            label={say('column.pot')}
            value={overview.pots[pot].name}
            choices={overview.pots.map(({ name }) => [name, name])}
            onChange={(name) => onChange({ ...given, pot: name })}
          />
        </div>
      )}
      <div class="columns">
        <SettingsPanel
          {...{ overview, params, regulation, onOpen }}
          pot={overview.pots[pot]}
          onChange={(next) => onChange({ ...next, pot: params.pot })}
        />
        <div class="section results" aria-busy={count.status === 'running'}>
          <Status job={count} label={say('app.counting')} />
          {count.result && (
            <Results
              {...count.result}
              key={count.result.query.pot}
              overview={overview.pots[count.result.query.pot] ?? overview.pots[0]}
              regulation={params.regulation}
              tab={params.tab}
              onTab={(tab) => onChange({ ...given, tab })}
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
  overview: { hasOfficial, ballotType },
  regulation,
  tab,
  onTab,
}: {
  query: Query;
  view: CountView;
  overview: PotOverview;
  regulation?: string;
  tab?: string;
  onTab: (tab: string) => void;
}): JSX.Element {
  const panels = {
    projects: <Projects query={query} projects={view.projects} />,
    rounds: <Rounds query={query} rounds={view.rounds} />,
    share: <Share query={query} projects={view.projects} ballotType={ballotType} />,
    compare: <Compare query={query} hasOfficial={hasOfficial} />,
    audit: <Audit query={query} hasOfficial={hasOfficial} />,
    publish: <Publish query={query} standing={view.standing} regulation={regulation} />,
    download: <Downloads query={query} />,
  };
  const names = Object.keys(panels) as (keyof typeof panels)[];
  const shown = names.find((name) => name === tab) ?? names[0];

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
      {view.banner && (
        <p class={`standing ${view.standing === 'official' ? 'good' : 'differs'}`}>{view.banner}</p>
      )}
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
        <div role="tablist" aria-label={say('app.views')} onKeyDown={onKeyDown}>
          {names.map((name) => (
            <button
              key={name}
              role="tab"
              aria-selected={name === shown}
              tabIndex={name === shown ? 0 : -1}
              onClick={() => onTab(name)}
            >
              {say(`tab.${name}`)}
            </button>
          ))}
        </div>
        <div role="tabpanel" aria-label={say(`tab.${shown}`)}>
          <h2 class="hidden">{say(`tab.${shown}`)}</h2>
          {panels[shown]}
        </div>
      </div>
    </div>
  );
}
