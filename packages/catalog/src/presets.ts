import { type Election, InputError } from '@pb/model';
import { readNumber } from '@pb/pabulib-io/kit';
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

/** The rule and threshold that an election's metadata names, if that rule can be recomputed. */
export function presetOf({ meta }: Election): Preset | undefined {
  const preset = PRESETS.find(({ id }) => id === meta.rule?.trim().toLowerCase());
  if (preset === undefined || !meta.min_project_score_threshold) return preset;
  const threshold = readNumber(meta.min_project_score_threshold);
  if ('fault' in threshold) throw new InputError(`min_project_score_threshold ${threshold.fault}`);
  return { ...preset, settings: { ...preset.settings, minScore: threshold.decimal } };
}
