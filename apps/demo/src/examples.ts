import equalShares from '@pb/testing/cases/paper-equal-shares.pb?url';
import example4 from '@pb/testing/cases/paper-example-4.pb?url';
import example5 from '@pb/testing/cases/paper-example-5.pb?url';
import example7 from '@pb/testing/cases/paper-example-7.pb?url';
import example9 from '@pb/testing/cases/paper-example-9.pb?url';
import town from '../../../examples/circleville.pb?url';
import type { Source } from './protocol.js';

export interface Example {
  readonly id: string;
  readonly name: string;
  readonly url: string;
  /** The settings that show what the example is about. */
  readonly settings?: Readonly<Record<string, string>>;
}

export const EXAMPLES: readonly Example[] = [
  { id: 'circleville', name: 'Circleville, a synthetic town', url: town },
  {
    id: 'section-3',
    name: 'Paper, section 3: Equal Shares step by step',
    url: equalShares,
    settings: { utility: 'points', completion: 'none' },
  },
  {
    id: 'example-4',
    name: 'Paper, Example 4: Equal Shares fails FJR',
    url: example4,
    settings: { completion: 'none' },
  },
  {
    id: 'example-5',
    name: 'Paper, Example 5: PAV can fail FJR',
    url: example5,
    settings: { rule: 'pav', tieBreak: 'order:c1,c2,c3,c7,c8,c9,c10,c11,c12,c13,c14,c15' },
  },
  {
    id: 'example-7',
    name: 'Paper, Example 7: GCR against Equal Shares',
    url: example7,
    settings: { rule: 'gcr' },
  },
  {
    id: 'example-9',
    name: 'Paper, Example 9: GCR fails PSC',
    url: example9,
    settings: { rule: 'gcr', utility: 'lexicographic' },
  },
];

export async function sourceOf({ id, url }: Example): Promise<Source> {
  const response = await fetch(url);
  if (!response.ok) throw new Error('The example could not be loaded.');
  return { key: id, files: [new File([await response.blob()], `${id}.pb`)], options: {} };
}
