import { ballotRulesOf } from '@pb/catalog';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { type Params, settingsIn, useAddress } from '../address.js';
import { EXAMPLES, sourceOf } from '../examples.js';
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
  const [params, setParams] = useAddress();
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
  const opening = useWork(
    isRestoring || lost ? undefined : [own ?? example.id, rules, own && budget],
    async (api) => {
      const given = own ?? (await sourceOf(example));
      const { options, files } = given;
      const source = {
        ...given,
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

  async function open(list: FileList | null | undefined, isAdded: boolean): Promise<void> {
    const all = await Promise.all([...(list ?? [])].map(copyOf));
    const kinds = await Promise.all(all.map(isRegulation));
    const [files, regulation] = [all.filter((_, k) => !kinds[k]), all.find((_, k) => kinds[k])];
    let settings: Params | undefined;
    try {
      settings = regulation && (await withRegulation(params, regulation));
      setFault(undefined);
    } catch (error) {
      return setFault((error as Error).message);
    }
    if (settings) setParams(settings);
    if (files.length === 0) return;
    // Tables may be dropped one after the other, and a mended one in the place of its namesake.
    const isAmong = (names: readonly string[] = []): boolean =>
      files.every((file) => isTable(file) && names.includes(file.name));
    const isAwaited =
      result !== undefined && isPartial(result) && files.length === 1 && isTable(files[0]);
    if (own && (isAdded || isAwaited || isAmong(own.files.map(({ name }) => name))))
      return setOwn(withFiles(own, files));
    if (lost && isAmong(lost.names)) return setOwn(withFiles({ ...lost, files: [] }, files));
    const isUnfinished = own?.files.every(isTable) && files.every(isTable) && !result?.overview;
    const { budget, meta } = isUnfinished ? (own?.options ?? {}) : {};
    setDisplaced(own?.files.some(isTable) ? own : undefined);
    setOwn(newSource(files, { budget, meta }));
    setElections(elections + 1);
    // A regulation is fixed before the vote, so it may well be loaded before the ballots.
    const kept = settings ?? (params.regulation ? params : { rule: params.rule, tab: params.tab });
    setParams({ ...kept, example: undefined });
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
    document.title = `${result?.overview?.title ?? 'Election'}: participatory budget count`;
  }, [result]);

  const drag = (isOver: boolean) => (event: DragEvent) => {
    event.preventDefault();
    setDragging(isOver);
    if (event.type === 'drop') void open(event.dataTransfer?.files, false);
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
          <b class="brand">Participatory budget count</b>
          <select
            aria-label="Example"
            value={(own ?? lost) ? '' : example.id}
            onChange={(event) => choose(event.currentTarget.value)}
          >
            {(own ?? lost) && (
              <option value="" disabled>
                Your file
              </option>
            )}
            {EXAMPLES.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
          <label class="open">
            Open your files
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
          <button onClick={() => setTemplateWish(Date.now())}>Template workbook</button>
        </div>
      </header>
      <main>
        <div class="section">
          <Status job={opening} label="Reading the election" />
        </div>
        {fault && (
          <p class="notice error" role="alert">
            {fault}
          </p>
        )}
        {lost && (
          <p class="notice" role="status">
            The browser has not kept {lost.names.join(', ')}. Open your files again; what you typed
            is still there.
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
            <span>The files were read under your rules for valid ballots.</span>
            <button
              onClick={() =>
                setParams({
                  ...params,
                  ...Object.fromEntries(Object.keys(rules).map((key) => [key, ''])),
                })
              }
            >
              Read without them
            </button>
          </p>
        )}
        {own && displaced && result && isPartial(result) && (
          <p class="notice">
            <span>Does it belong with {displaced.files.map(({ name }) => name).join(', ')}?</span>
            <button onClick={() => setOwn(withFiles(displaced, own.files))}>Add it to them</button>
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
          result?.overview &&
          result.source.key === (own?.key ?? example.id) && (
            <ElectionView
              key={result.source.key}
              source={result.source}
              overview={result.overview}
              params={params}
              onChange={setParams}
              onOpen={() => input.current?.click()}
            />
          )}
      </main>
      <footer>
        Drop a Pabulib <code>.pb</code> file, or CSV or XLSX tables of projects and ballots,
        anywhere on this page. The count runs on your own device, with exact arithmetic, and no file
        leaves it. The browser keeps your files, so that a reload finds them, until you close them
        here.
      </footer>
    </div>
  );
}
