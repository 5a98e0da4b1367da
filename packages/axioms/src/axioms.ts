import { english } from '@pb/language';

export interface AxiomInfo {
  readonly name: string;
  /** What it promises, in a sentence for a resident. */
  readonly promise: string;
}

export const AXIOMS = {
  feasibility: {
    name: english.say('axiom.feasibility'),
    promise: english.say('axiom.feasibility.promise'),
  },
  exhaustiveness: {
    name: english.say('axiom.exhaustiveness'),
    promise: english.say('axiom.exhaustiveness.promise'),
  },
  jr: {
    name: 'JR',
    promise: english.say('axiom.jr.promise'),
  },
  pjr: {
    name: 'PJR',
    promise: english.say('axiom.pjr.promise'),
  },
  ejr1: {
    name: english.say('axiom.ejr1'),
    promise: english.say('axiom.ejr1.promise'),
  },
  ejr: {
    name: 'EJR',
    promise: english.say('axiom.ejr.promise'),
  },
  'ejr+': {
    name: 'EJR+',
    promise: english.say('axiom.ejr+.promise'),
  },
  fjr: {
    name: 'FJR',
    promise: english.say('axiom.fjr.promise'),
  },
  core: {
    name: english.say('axiom.core'),
    promise: english.say('axiom.core.promise'),
  },
  'alpha-core': {
    name: english.say('axiom.alpha-core'),
    promise: english.say('axiom.alpha-core.promise'),
  },
  priceability: {
    name: english.say('axiom.priceability'),
    promise: english.say('axiom.priceability.promise'),
  },
  'stable-priceability': {
    name: english.say('axiom.stable-priceability'),
    promise: english.say('axiom.stable-priceability.promise'),
  },
  psc: {
    name: 'PSC',
    promise: english.say('axiom.psc.promise'),
  },
  pareto: {
    name: english.say('axiom.pareto'),
    promise: english.say('axiom.pareto.promise'),
  },
} as const satisfies Record<string, AxiomInfo>;

export type AxiomId = keyof typeof AXIOMS;

export const AXIOM_IDS = Object.keys(AXIOMS) as AxiomId[];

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
