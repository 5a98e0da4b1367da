import type { ProjectRow } from './protocol.js';

const folded = (text: string): string =>
  text.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '').replaceAll('ł', 'l');

/** The projects whose id or name holds a text, whatever its case and accents. */
export function matching(projects: readonly ProjectRow[], text: string): ProjectRow[] {
  const wanted = folded(text.trim());
  return projects.filter(
    ({ id, name = '' }) => wanted === '' || folded(`${id} ${name}`).includes(wanted),
  );
}
