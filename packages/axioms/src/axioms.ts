import { english } from '@pb/language';

export interface AxiomInfo {
  readonly name: string;
  /** What it promises, in a sentence for a resident. */
  readonly promise: string;
}

export const AXIOM_IDS = [
  'feasibility',
  'exhaustiveness',
  'jr',
  'pjr',
  'ejr1',
  'ejr',
  'ejr+',
  'fjr',
  'core',
  'alpha-core',
  'priceability',
  'stable-priceability',
  'psc',
  'pareto',
] as const;

export type AxiomId = (typeof AXIOM_IDS)[number];

/** In English. In any language they are the messages `axiom.ID` and `axiom.ID.promise`. */
export const AXIOMS = Object.fromEntries(
  AXIOM_IDS.map((id) => [
    id,
    { name: english.say(`axiom.${id}`), promise: english.say(`axiom.${id}.promise`) },
  ]),
) as Readonly<Record<AxiomId, AxiomInfo>>;

/** Those that take seconds at most on a real election. */
export const DEFAULT_AXIOMS: readonly AxiomId[] = [
  'feasibility',
  'exhaustiveness',
  'jr',
  'ejr1',
  'ejr',
  'ejr+',
];

/** What each axiom implies directly. A witness against the weaker is one against the stronger. */
const WEAKER: Partial<Record<AxiomId, readonly AxiomId[]>> = {
  core: ['fjr', 'alpha-core'],
  fjr: ['ejr'],
  ejr: ['ejr1', 'pjr'],
  pjr: ['jr'],
  'stable-priceability': ['priceability'],
};

export function implies(stronger: AxiomId, weaker: AxiomId): boolean {
  return (WEAKER[stronger] ?? []).some((next) => next === weaker || implies(next, weaker));
}
