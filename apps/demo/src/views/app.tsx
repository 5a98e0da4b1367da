import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { useAddress } from '../address.js';
import { EXAMPLES, sourceOf } from '../examples.js';
import type { Source } from '../protocol.js';
import { useWork } from '../use-work.js';
import { ElectionView } from './election.js';
import { Reading } from './reading.js';
import { Status } from './status.js';

export function App(): JSX.Element {
  const [params, setParams] = useAddress();
  const [own, setOwn] = useState<Source>();
  const [isDragging, setDragging] = useState(false);
  const example = EXAMPLES.find(({ id }) => id === params.example) ?? EXAMPLES[0];
  const opening = useWork(own ?? example.id, async (api) => {
    const source = own ?? (await sourceOf(example));
    return { source, overview: await api.overview(source) };
  });

  function open(list?: FileList | null): void {
    const files = [...(list ?? [])];
    if (files.length === 0) return;
    // Two tables may be dropped one after the other.
    const isTable = ({ name }: File): boolean => /\.(csv|tsv|xlsx)$/i.test(name);
    const waiting =
      own?.files.length === 1 &&
      opening.status === 'failed' &&
      files.length === 1 &&
      [...own.files, ...files].every(isTable) &&
      own.files[0].name !== files[0].name;
    setOwn({
      key: String(performance.now()),
      files: waiting ? [...own.files, ...files] : files,
      options: {},
    });
    setParams({ rule: params.rule, tab: params.tab });
  }

  function choose(id: string): void {
    setOwn(undefined);
    setParams({
      example: id,
      tab: params.tab,
      ...EXAMPLES.find((other) => other.id === id)?.settings,
    });
  }

  useEffect(() => {
    document.title = `${opening.result?.overview.title ?? 'Election'}: participatory budget count`;
  }, [opening.result]);

  const drag = (isOver: boolean) => (event: DragEvent) => {
    event.preventDefault();
    setDragging(isOver);
    if (event.type === 'drop') open(event.dataTransfer?.files);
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
            value={own ? '' : example.id}
            onChange={(event) => choose(event.currentTarget.value)}
          >
            {own && (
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
              class="hidden"
              type="file"
              multiple
              onChange={({ currentTarget }) => {
                open(currentTarget.files);
                currentTarget.value = '';
              }}
            />
          </label>
        </div>
      </header>
      <main>
        <div class="section">
          <Status job={opening} label="Reading the election" />
        </div>
        {own && <Reading source={own} isOpen={opening.status === 'failed'} onChange={setOwn} />}
        {opening.status === 'done' && opening.result && (
          <ElectionView
            key={opening.result.source.key}
            {...opening.result}
            params={params}
            onChange={setParams}
          />
        )}
      </main>
      <footer>
        Drop a Pabulib <code>.pb</code> file, or CSV or XLSX tables of projects and ballots,
        anywhere on this page. The count runs on your own device, with exact arithmetic, and no file
        leaves it.
      </footer>
    </div>
  );
}
