import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { DownloadKind, Query } from '../protocol.js';
import { useWork } from '../use-work.js';
import { Status } from './status.js';

const DOWNLOADS: readonly (readonly [DownloadKind, name: string, about: string])[] = [
  [
    'report',
    'Report (HTML)',
    'To publish or print: winners, rounds, the reason for each loser, comparison and audit. It shows no ballot.',
  ],
  ['xlsx', 'Workbook (XLSX)', 'The same as sheets for a spreadsheet.'],
  ['csv', 'Projects (CSV)', 'Each project with its votes, its result and the reason.'],
  ['json', 'Result (JSON)', 'Exact amounts, in the form that the command line writes.'],
  ['pb', 'Election (.pb)', 'The Pabulib file with these winners marked. It holds all ballots.'],
];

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
      <Status job={job} label="Preparing the file" />
      <ul class="downloads">
        {DOWNLOADS.map(([kind, name, about]) => (
          <li key={kind}>
            <button onClick={() => setWish({ query, kind, at: Date.now() })}>{name}</button>
            <span>{about}</span>
          </li>
        ))}
      </ul>
    </div>
  );
}
