export interface AxiomInfo {
  readonly name: string;
  /** What it promises, in a sentence for a resident. */
  readonly promise: string;
}

export const AXIOMS = {
  feasibility: { name: 'Feasibility', promise: 'The winners fit in the budget.' },
  exhaustiveness: {
    name: 'Exhaustiveness',
    promise: 'No further project fits in the money that is left.',
  },
  jr: {
    name: 'JR',
    promise: 'No group that could pay for a project they all want is left with nothing.',
  },
  pjr: {
    name: 'PJR',
    promise:
      'Between them, each group gets as much as the projects they all want and could pay for.',
  },
  ejr1: {
    name: 'EJR up to one project',
    promise: 'In each group someone is within one project of what they all want and could pay for.',
  },
  ejr: {
    name: 'EJR',
    promise: 'In each group someone gets as much as the projects they all want and could pay for.',
  },
  'ejr+': {
    name: 'EJR+',
    promise: "No losing project's supporters got so little that their share would also cover it.",
  },
  fjr: {
    name: 'FJR',
    promise: 'No group could buy projects that give each of them more than any of them got.',
  },
  core: {
    name: 'Core',
    promise: 'No group could buy projects with its share that each of them prefers to the outcome.',
  },
  'alpha-core': {
    name: 'α-core',
    promise:
      'No group could buy projects that each of them prefers α times over, even after one more project.',
  },
  priceability: {
    name: 'Priceability',
    promise:
      'Voters with equal money could have paid for the winners, without keeping enough for a loser.',
  },
  psc: {
    name: 'PSC',
    promise: 'Voters who rank the same projects on top get their share of those projects.',
  },
  pareto: {
    name: 'Pareto optimality',
    promise: 'No other outcome is better for someone and worse for nobody.',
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
};

export function implies(stronger: AxiomId, weaker: AxiomId): boolean {
  return (WEAKER[stronger] ?? []).some((next) => next === weaker || implies(next, weaker));
}
