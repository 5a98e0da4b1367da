import equalShares from '@pb/testing/cases/paper-equal-shares.pb?url';
import example4 from '@pb/testing/cases/paper-example-4.pb?url';
import example5 from '@pb/testing/cases/paper-example-5.pb?url';
import example7 from '@pb/testing/cases/paper-example-7.pb?url';
import example9 from '@pb/testing/cases/paper-example-9.pb?url';
import town from '../../../examples/circleville.pb?url';
import type { MessageId } from '@pb/language';
import { say } from './language.js';
import type { Source } from './protocol.js';

export interface Example {
  readonly id: string;
  readonly name: MessageId;
  readonly url: string;
  /** The settings that show what the example is about. */
  readonly settings?: Readonly<Record<string, string>>;
}

export const EXAMPLES: readonly Example[] = [
  { id: 'circleville', name: 'example.town', url: town, settings: { rule: 'mes' } },
  {
    id: 'section-3',
    name: 'example.section3',
    url: equalShares,
    settings: { rule: 'mes', utility: 'points', completion: 'none' },
  },
  {
    id: 'example-4',
    name: 'example.4',
    url: example4,
    settings: { rule: 'mes', completion: 'none' },
  },
  {
    id: 'example-5',
    name: 'example.5',
    url: example5,
    settings: { rule: 'pav', tieBreak: 'order:c1,c2,c3,c7,c8,c9,c10,c11,c12,c13,c14,c15' },
  },
  {
    id: 'example-7',
    name: 'example.7',
    url: example7,
    settings: { rule: 'gcr' },
  },
  {
    id: 'example-9',
    name: 'example.9',
    url: example9,
    settings: { rule: 'gcr', utility: 'lexicographic' },
  },
];

export async function sourceOf({ id, url }: Example): Promise<Source> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(say('app.exampleFailed'));
  return { key: id, files: [new File([await response.blob()], `${id}.pb`)], options: {} };
}
