// The options that reach from one pot to others. `countVote` applies them.
import { optionError, phrase } from '@pb/language';
import { quote } from '@pb/model/kit';
import { noteIn, type PotVoters } from '@pb/pabulib-io/internal';
import { same, term } from './term.js';

function parseVoters(text: string): { readonly kind: PotVoters; readonly column?: string } {
  if (text === 'marked' || text === 'all') return { kind: text };
  const column = /^column:(.+)$/s.exec(text)?.[1].trim();
  if (column) return { kind: 'column', column };
  throw optionError(phrase('pots.badVoters', { flag: '--pot-voters', text: quote(text) }));
}

export const POT_TERMS = {
  leftoverTo: term({
    kind: 'text',
    topic: 'pots',
    stage: 'leftover',
    read: same<string>,
    method: (pot) => [phrase('method.leftoverTo', { pot })],
  }),
  potVoters: term({
    kind: 'text',
    topic: 'pots',
    stage: 'ballots',
    read: parseVoters,
    method: ({ kind, column = '' }, election) => [
      phrase('method.potVoters', {
        kind: noteIn(election, 'pot_rules_applied')?.voters ?? kind,
        column,
      }),
    ],
    show: ({ kind, column = '' }) => phrase('method.potVoters', { kind, column }),
  }),
  oneDistrict: term({
    kind: 'switch',
    topic: 'pots',
    stage: 'ballots',
    read: same<boolean>,
    method: (isOn) => [isOn && phrase('method.oneDistrict')],
  }),
  requiredPart: term({
    kind: 'switch',
    topic: 'pots',
    stage: 'ballots',
    read: same<boolean>,
    method: (isOn) => [isOn && phrase('method.requiredPart')],
  }),
  faultyPart: term({
    kind: 'choice',
    topic: 'pots',
    stage: 'ballots',
    choices: ['voids-part', 'voids-ballot'],
    read: same<'voids-part' | 'voids-ballot'>,
  }),
};

export const POT_KEYS = Object.keys(POT_TERMS) as (keyof typeof POT_TERMS)[];
