import type { SettingsInput } from './option-spec.js';

/** The settings behind one of the names that Pabulib gives to rules. */
export interface Preset {
  readonly id: string;
  readonly settings: SettingsInput;
}

const PLAIN = { rule: 'mes', completion: 'none' };
const ADD1 = { rule: 'mes', completion: 'add1', add1Stop: 'overspend' };

export const PRESETS: readonly Preset[] = [
  { id: 'equalshares', settings: PLAIN },
  { id: 'equalshares-comparison', settings: { ...PLAIN, comparison: true } },
  { id: 'equalshares/add1', settings: ADD1 },
  { id: 'equalshares/add1-comparison', settings: { ...ADD1, comparison: true } },
  { id: 'greedy', settings: { rule: 'greedy' } },
  { id: 'greedy-no-skip', settings: { rule: 'greedy', misfit: 'stop' } },
  { id: 'greedy-threshold', settings: { rule: 'greedy' } },
];

/** Cities' regulations. One with a `unit` is what that city's files mean by their `rule`. */
export const CITIES: readonly (Preset & { readonly unit?: string; readonly rule?: string })[] = [
  { id: 'wieliczka', settings: { ...ADD1, comparison: true } },
  { id: 'swiecie', settings: { ...ADD1, minSupportForCost: '1/3' } },
  {
    id: 'poznan',
    unit: 'Poznań',
    rule: 'greedy-custom',
    settings: { rule: 'greedy', misfit: 'stop', reserve: '0.8' },
  },
];

export const PRESET_IDS = [...[...PRESETS, ...CITIES].map(({ id }) => id), 'file'];
