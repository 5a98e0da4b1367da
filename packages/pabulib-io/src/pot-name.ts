// What an election is called within its vote.
import type { Attributes } from '@pb/model';

/** Between the parts of a name, as in Pabulib's `Oksywie | small`. */
export const NAME_SEPARATOR = ' | ';

/** A key of META, unless it says nothing. */
export function statedIn(meta: Attributes, key: string): string | undefined {
  const text = meta[key]?.trim();
  return text && text !== 'unknown' ? text : undefined;
}

export function potNameIn(meta: Attributes): string {
  return statedIn(meta, 'subunit') ?? statedIn(meta, 'unit') ?? '';
}

/** Equal for names that differ only in letter case, in spacing, or in the kind of dash. */
export function potKey(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\p{Pd}/gu, '-')
    .replace(/\s+/g, ' ')
    .replace(/ ?([|-]) ?/g, '$1')
    .trim();
}

/** The key of a name's first part, which a district's pots for small and large projects share. */
export function districtKey(name: string): string {
  return potKey(name).split('|')[0];
}

const PLAIN_LETTERS: Record<string, string> = {
  ł: 'l',
  ß: 'ss',
  ø: 'o',
  đ: 'd',
  æ: 'ae',
  œ: 'oe',
  ı: 'i',
};

/** For each pot, a name that every file system and address takes, and that no other has. */
export function potSlugs(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    const plain = name
      .toLowerCase()
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/./g, (letter) => PLAIN_LETTERS[letter] ?? letter);
    const stem = plain
      .replace(/[^a-z\d]+/g, '-')
      .slice(0, 60)
      .replace(/^-|-$/g, '')
      .replace(/^(con|prn|aux|nul|(com|lpt)\d|)$/, 'pot$1');
    let slug = stem;
    for (let k = 2; taken.has(slug); k++) slug = `${stem}-${k}`;
    taken.add(slug);
    return slug;
  });
}
