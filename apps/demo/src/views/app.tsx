import { ballotRulesOf } from '@pb/choices';
import { LANGUAGES } from '@pb/language/translations';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { type Params, settingsIn, useAddress, withDefaults } from '../address.js';
import { EXAMPLES, sourceOf } from '../examples.js';
import { droppedFiles, filesOfFolder } from '../folders.js';
import { describeError, languageFor, nameOfLanguage, say, speak } from '../language.js';
import { copyOf, useOwnSource } from '../own-source.js';
import type { Opening, Source } from '../protocol.js';
import { isRegulation, loadedIn, withRegulation } from '../regulation.js';
import { isTable, newSource, remedied, withFiles } from '../source-changes.js';
import { useWork } from '../use-work.js';
import { save } from './downloads.js';
import { ElectionView } from './election.js';
import { Notices } from './notices.js';
import { Reading } from './reading.js';
import { Status } from './status.js';

/** Whether the tables still lack their projects or their ballots. */
const isPartial = ({ tables }: Opening): boolean =>
  tables.length > 0 && !tables.some(({ mapping }) => mapping.kind === 'ballots');

/** Those settings that are applied while the files are read. */
function ballotRulesIn(params: Params): Source['options'] {
  const settings = settingsIn(params);
  try {
    return ballotRulesOf(settings);
  } catch {
    // The count reports the bad limit, beside its field.
    return ballotRulesOf({ ...settings, limits: undefined });
  }
}

export function App(): JSX.Element {
  const [params, setAddress] = useAddress();
  const setParams = (next: Params): void => setAddress({ ...next, lang: params.lang });
  const [, setSpoken] = useState('');
  const code = languageFor(params.lang);
  useEffect(
    () => void speak(code).then(() => setSpoken((document.documentElement.lang = code))),
    [code],
  );
  // A rule that was chosen holds for the next election too, unless that names its own.
  const [lastRule, setLastRule] = useState<string>();
  const [{ source: own, isRestoring, lost }, setOwn] = useOwnSource();
  // The election that the latest files displaced, in case they were meant to join it.
  const [displaced, setDisplaced] = useState<Source>();
  const [elections, setElections] = useState(0);
  const [isDragging, setDragging] = useState(false);
  const [templateWish, setTemplateWish] = useState<number>();
  const input = useRef<HTMLInputElement>(null);
  const isAdding = useRef(false);
  const example = EXAMPLES.find(({ id }) => id === params.example) ?? EXAMPLES[0];
  const [fault, setFault] = useState<string>();
  const rules = ballotRulesIn(params);
  // Tables seldom have a budget, and a regulation may.
  const budget = loadedIn(params)?.settings.budget as string | undefined;
  const pots = loadedIn(params)?.settings.pots as string | undefined;
  const opening = useWork(
    isRestoring || lost ? undefined : [own ?? example.id, rules, own && budget, pots],
    async (api) => {
      const given = own ?? (await sourceOf(example));
      const { options, files } = given;
      const source = {
        ...given,
        pots,
        options: {
          ...options,
          ...rules,
          budget: options.budget ?? (files.some(isTable) ? budget : undefined),
        },
      };
      return { source, ...(await api.open(source)) };
    },
  );
  const template = useWork(templateWish, (api) => api.template());
  useEffect(() => template.result && save(template.result), [template.result]);
  const { result } = opening;
  // The doubts in spite of which this election is to be counted.
  const [accepted, setAccepted] = useState<string>();
  const doubts = result?.tables[0] && result.overview?.doubts;
  const isAsking = doubts !== undefined && accepted !== `${elections} ${doubts}`;

  async function open(list: Iterable<File> | null, isAdded: boolean): Promise<void> {
    const all = await Promise.all([...(list ?? [])].map(copyOf));
    const kinds = await Promise.all(all.map(isRegulation));
    const [files, regulation] = [all.filter((_, k) => !kinds[k]), all.find((_, k) => kinds[k])];
    let settings: Params | undefined;
    try {
      settings = regulation && (await withRegulation(params, regulation));
      setFault(undefined);
    } catch (error) {
      return setFault(describeError(error));
    }
    if (settings) setParams(settings);
    if (files.length === 0) return;
    // Tables may be dropped one after the other, and a mended one in the place of its namesake.
    const isAmong = (names: readonly string[] = []): boolean =>
      files.every((file) => isTable(file) && names.includes(file.name));
    const lacksBudgets =
      result?.hasPots === true &&
      !result.overview &&
      !result.tables.some(({ mapping }) => mapping.kind === 'budgets');
    const isAwaited =
      result !== undefined &&
      (isPartial(result) || lacksBudgets) &&
      files.length === 1 &&
      isTable(files[0]);
    if (own && (isAdded || isAwaited || isAmong(own.files.map(({ name }) => name))))
      return setOwn(withFiles(own, files));
    if (lost && isAmong(lost.names)) return setOwn(withFiles({ ...lost, files: [] }, files));
    const isUnfinished = own?.files.every(isTable) && files.every(isTable) && !result?.overview;
    const { budget, meta } = isUnfinished ? (own?.options ?? {}) : {};
    setDisplaced(own?.files.some(isTable) ? own : undefined);
    setOwn(newSource(files, { budget, meta }));
    setElections(elections + 1);
    // A regulation is fixed before the vote, so it may well be loaded before the ballots.
    const kept = settings ?? (params.regulation ? params : { tab: params.tab });
    setLastRule(params.rule);
    setParams({ ...kept, example: undefined });
  }

  function chooseFolder(): void {
    const picker = Object.assign(document.createElement('input'), {
      type: 'file',
      webkitdirectory: true,
    });
    const byPath = (a: File, b: File): number =>
      a.webkitRelativePath < b.webkitRelativePath ? -1 : 1;
    picker.onchange = () => void open(filesOfFolder([...(picker.files ?? [])].sort(byPath)), false);
    picker.click();
  }

  function choose(id: string): void {
    setOwn(undefined);
    setDisplaced(undefined);
    setParams({
      example: id,
      tab: params.tab,
      ...EXAMPLES.find((other) => other.id === id)?.settings,
    });
  }

  useEffect(() => {
    document.title = [result?.overview?.title, say('app.name')].filter(Boolean).join(': ');
  }, [result]);

  const drag = (isOver: boolean) => (event: DragEvent) => {
    event.preventDefault();
    setDragging(isOver);
    if (event.type === 'drop' && event.dataTransfer)
      void droppedFiles(event.dataTransfer).then((files) => open(files, false));
  };
  return (
    <div
      class={isDragging ? 'page dragging' : 'page'}
      onDragOver={drag(true)}
      onDragLeave={drag(false)}
      onDrop={drag(false)}
    >
      <header>
        <div>
          <b class="brand">{say('app.name')}</b>
          <select
            aria-label={say('app.example')}
            value={(own ?? lost) ? '' : example.id}
            onChange={(event) => choose(event.currentTarget.value)}
          >
            {(own ?? lost) && (
              <option value="" disabled>
                {say('app.yourFile')}
              </option>
            )}
            {EXAMPLES.map(({ id, name }) => (
              <option key={id} value={id}>
                {say(name)}
              </option>
            ))}
          </select>
          <label class="open">
            {say('app.openYourFiles')}
            <input
              ref={input}
              class="hidden"
              type="file"
              multiple
              onClick={({ isTrusted }) => isTrusted && (isAdding.current = false)}
              onChange={({ currentTarget }) => {
                void open(currentTarget.files, isAdding.current);
                isAdding.current = false;
                currentTarget.value = '';
              }}
            />
          </label>
          <button onClick={chooseFolder}>{say('app.openFolder')}</button>
          <button onClick={() => setTemplateWish(Date.now())}>{say('app.templateWorkbook')}</button>
          <select
            class="language"
            aria-label={say('site.language')}
            value={code}
            onChange={(event) => setAddress({ ...params, lang: event.currentTarget.value })}
          >
            {LANGUAGES.map((own) => (
              <option key={own} value={own} lang={own}>
                {nameOfLanguage(own)}
              </option>
            ))}
          </select>
        </div>
      </header>
      <main>
        <div class="section">
          <Status job={opening} label={say('app.readingElection')} />
        </div>
        {fault && (
          <p class="notice error" role="alert">
            {fault}
          </p>
        )}
        {lost && (
          <p class="notice" role="status">
            {say('app.filesLost', { names: lost.names })}
          </p>
        )}
        {result && (
          <Notices
            notices={result.notices}
            onRemedy={(remedy) => own && setOwn(remedied(own, remedy))}
          />
        )}
        {result && !result.overview && Object.values(rules).some(Boolean) && (
          <p class="notice">
            <span>{say('app.readUnderRules')}</span>
            <button
              onClick={() =>
                setParams({
                  ...params,
                  ...Object.fromEntries(Object.keys(rules).map((key) => [key, ''])),
                })
              }
            >
              {say('app.readWithout')}
            </button>
          </p>
        )}
        {own && displaced && result && isPartial(result) && (
          <p class="notice">
            <span>
              {say('app.belongsWith', { names: displaced.files.map(({ name }) => name) })}
            </span>
            <button onClick={() => setOwn(withFiles(displaced, own.files))}>
              {say('app.addItTo')}
            </button>
          </p>
        )}
        {isAsking && (
          <p class="notice">
            <span>{say('app.doubts')}</span>
            <button onClick={() => setAccepted(`${elections} ${doubts}`)}>
              {say('app.doubts.count')}
            </button>
          </p>
        )}
        {own && (
          <Reading
            key={elections}
            source={own}
            opening={result}
            onChange={setOwn}
            onAdd={() => {
              isAdding.current = true;
              input.current?.click();
            }}
            onClose={() => choose(EXAMPLES[0].id)}
          />
        )}
        {opening.status !== 'failed' &&
          !isAsking &&
          result?.overview &&
          result.source.key === (own?.key ?? example.id) && (
            <ElectionView
              key={result.source.key}
              source={result.source}
              overview={result.overview}
              params={own ? params : withDefaults(params, example.settings ?? {})}
              fallback={{ rule: lastRule }}
              onChange={setParams}
              onOpen={() => input.current?.click()}
            />
          )}
      </main>
      <footer>{say('app.footer')}</footer>
    </div>
  );
}
