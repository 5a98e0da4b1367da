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
