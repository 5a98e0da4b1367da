import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { say } from '../language.js';
import type { DownloadKind, Query } from '../protocol.js';
import { useWork } from '../use-work.js';
import { Status } from './status.js';

const DOWNLOADS: readonly DownloadKind[] = ['report', 'xlsx', 'csv', 'json', 'pb'];

export function save(file: File): void {
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(file),
    download: file.name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function Downloads({ query }: { query: Query }): JSX.Element {
  const [wish, setWish] = useState<{ query: Query; kind: DownloadKind; at: number }>();
  const job = useWork(wish, async (api) => wish && api.download(wish.query, wish.kind));
  useEffect(() => job.result && save(job.result), [job.result]);
  return (
    <div class="section">
      <Status job={job} label={say('app.preparingFile')} />
      <ul class="downloads">
        {DOWNLOADS.map((kind) => (
          <li key={kind}>
            <button onClick={() => setWish({ query, kind, at: Date.now() })}>
              {say(`download.${kind}`)}
            </button>
            <span>{say(`download.${kind}.about`)}</span>
          </li>
        ))}
      </ul>
    </div>
  );
}
