// Pabulib takes no keys but its own, so ours stand at the end of `comment`, as `#2: @pb key=value`.
import { HISTORY_KEYS } from '../history.js';
import type { MetaRows } from '../read/meta.js';

/** The number of blank ballots that a file for Pabulib has no rows for. */
export const BLANK_BALLOTS = 'blank_ballots';

export const OWN_KEYS = [
  'count_settings',
  'former_selected',
  'regulation_sha256',
  BLANK_BALLOTS,
  ...HISTORY_KEYS,
];

const MARKER = /#\d+:/g;

/** A comment in Pabulib's numbered form, with more remarks and then our own keys. */
export function commentWith(
  comment: string,
  remarks: readonly string[],
  own: readonly (readonly [string, string])[],
): string {
  const first =
    comment === '' || comment.startsWith('#1: ') ? comment : `#1: ${comment.replace(MARKER, '-')}`;
  const count = first.match(MARKER)?.length ?? 0;
  const added = [
    ...remarks.map((text) => text.replace(MARKER, '-').replace(/\s+/g, ' ').trim()),
    // Only JSON can hold such a sign, and reads the escape.
    ...own.map(
      ([key, value]) =>
        `@pb ${key}=${/^[[{]/.test(value) ? value.replaceAll('#', '\\u0023') : value}`,
    ),
  ];
  return [first, ...added.map((text, k) => `#${count + k + 1}: ${text}`)].filter(Boolean).join(' ');
}

/** Makes keys again of those in `comment`. */
export function liftOwnKeys(meta: MetaRows): void {
  const comment = meta.get('comment');
  if (!comment?.value.includes('@pb ')) return;
  const value = comment.value
    .split(/(?=#\d+: )/)
    .filter((note) => {
      const [, key = '', own = ''] = /^#\d+: @pb (\w+)=(.*)$/s.exec(note) ?? [];
      const isOwn = OWN_KEYS.includes(key) && !meta.has(key);
      if (isOwn) meta.set(key, { value: own.trim(), line: comment.line });
      return !isOwn;
    })
    .join('')
    .trim();
  if (value === '') meta.delete('comment');
  else meta.set('comment', { ...comment, value });
}
