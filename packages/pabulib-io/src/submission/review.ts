// What Pabulib's checker would refuse in a file that we can read.
import { verbatim } from '@pb/language';
import { normalName, sectionNamed } from '../format.js';
import type { Problems } from '../problems.js';
import type { FileContent, PlacedElection } from '../read/parse.js';
import { decode, rowsOf } from '../text/rows.js';
import { OWN_KEYS } from '../write/notes.js';
import { isDecimal } from './remarks.js';
import { submissionOf } from './submission.js';

export function warnForSubmission(
  content: FileContent,
  { election, meta, projectLines, votes }: PlacedElection,
  problems: Problems,
): void {
  const warn = (fault: string, line?: number): void =>
    problems.warn('pabulib', verbatim(`Pabulib's checker would refuse this: ${fault}`), line);
  const bytes =
    typeof content === 'string' ? new TextEncoder().encode(content) : new Uint8Array(content);
  for (const [fault, line] of spellingFaults(bytes))
    warn(`${fault} (--format pabulib mends it)`, line);
  // Our own keys may have come from the comment, where they are in their place.
  const isLifted = (key: string): boolean => key !== 'comment' && isNoted(bytes, key);
  const stated = Object.fromEntries(
    Object.entries(election.meta).filter(([key]) => !isLifted(key)),
  );
  const voters = { ...election.voters, count: votes.voters.count };
  for (const { fault, remedy, key, project, voter } of submissionOf({
    ...election,
    voters,
    meta: stated,
  }).remarks) {
    const line =
      voter === undefined
        ? project === undefined
          ? meta.get(key ?? '')?.line
          : projectLines[project]
        : votes.lines[voter];
    warn(remedy ? `${fault} (--format pabulib mends it)` : fault, line);
  }
}

function isNoted(bytes: Uint8Array, key: string): boolean {
  return (
    OWN_KEYS.includes(key) &&
    decode(bytes, 0, Math.min(bytes.length, 2 ** 16)).includes(`@pb ${key}=`)
  );
}

/** The first case of each form that we read alike, and the checker does not. */
function spellingFaults(bytes: Uint8Array): Map<string, number> {
  let text = '';
  try {
    text = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    // It is another encoding.
  }
  if (!/^\s*meta\r?\nkey;value\r?\n/i.test(text))
    return new Map([
      ['the file does not begin with the lines META and key;value in plain UTF-8', 1],
    ]);
  const faults = new Map<string, number>();
  const rows = rowsOf(bytes, ';', '');
  const note = (fault: string): unknown => faults.has(fault) || faults.set(fault, rows.line);
  let [section, header]: [string | undefined, string[] | undefined] = [undefined, undefined];
  while (rows.next()) {
    const cells = Array.from({ length: rows.width }, (_, at) =>
      decode(rows.bytes, rows.starts[at], rows.ends[at]),
    );
    if (cells.some((cell) => cell !== cell.trim())) note('a cell has spaces around it');
    if (cells.length === 1 && sectionNamed(cells[0]))
      [section, header] = [sectionNamed(cells[0]), undefined];
    else if (header === undefined) {
      header = cells;
      const first = { META: 'key', PROJECTS: 'project_id', VOTES: 'voter_id' }[section ?? ''];
      if (section !== 'META' && cells[0] !== first)
        note(`${section} does not begin with the column ${first}`);
      if (
        cells.some(
          (name) =>
            name !== name.toLowerCase() && ['cost', 'vote', 'name'].includes(normalName(name)),
        )
      )
        note('a header has capital letters');
    } else {
      const cell = (name: string): string | undefined => cells[header?.indexOf(name) ?? -1];
      const amount =
        section === 'META'
          ? cells[0] === 'budget'
            ? cells[1]
            : undefined
          : section === 'PROJECTS'
            ? cell('cost')
            : undefined;
      if (amount !== undefined && !isDecimal(amount.trim()))
        note('an amount has a comma or grouped digits');
      if (section === 'VOTES' && /\s,|,\s/.test(`${cell('vote')};${cell('points')}`))
        note('a list has spaces in it');
    }
  }
  return faults;
}
