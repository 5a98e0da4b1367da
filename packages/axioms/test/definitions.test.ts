import { createElection, toFraction } from '@pb/model';
import { equalShares } from '@pb/rule-mes';
import {
  byDefinition,
  forAll,
  plainElection,
  restricted,
  smallElections,
  tiedElections,
} from '@pb/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { audit, checkPriceSystem, recheckWitness } from '../src/index.js';

const small = { maxProjects: 5, maxVoters: 6 };

/** An election with restrictions, a utility and an outcome: any set, or that of Equal Shares with one change or none. */
const cases = (elections, utilities = ['cost', 'points', 'approval']) =>
  fc
    .tuple(
      fc.oneof(
        elections.map((input) => ({ input, restrictions: {} })),
        restricted(elections),
      ),
      fc.constantFrom(...utilities),
      fc.nat(63),
      fc.boolean(),
    )
    .map(([{ input, restrictions }, utility, bits, isNear]) => {
      const election = createElection(input);
      const plain = plainElection(election, utility, restrictions.exclusive, restrictions);
      const options = { utility, ...restrictions };
      const fair = equalShares(election, { ...options, completion: 'none' }).winners;
      const W = plain.projects.filter((c) =>
        isNear ? fair.includes(plain.ids[c]) !== (c === bits % 8) : bits & (1 << c),
      );
      return { election, plain, options, W, winners: W.map((c) => plain.ids[c]) };
    });
const anyElections = (shape) =>
  fc.oneof(
    smallElections(shape),
    tiedElections(shape),
    smallElections({ ...shape, unitCosts: true }),
  );

it.each(
  [
    ['feasibility', byDefinition.feasibility],
    ['exhaustiveness', byDefinition.exhaustiveness],
    ['jr', byDefinition.jr],
    ['pjr', byDefinition.pjr],
    ['ejr', byDefinition.ejr],
    ['ejr1', byDefinition.ejrUpToOne],
    [
      'ejr+',
      byDefinition.ejrPlus,
      anyElections({ ...small, ballotTypes: ['approval', 'choose-1'] }),
    ],
    ['fjr', byDefinition.fjr],
    ['core', byDefinition.core],
    [
      'alpha-core',
      byDefinition.alphaCore,
      smallElections({ ...small, maxProjects: 6, maxVoters: 4 })
        .filter(({ projects }) => projects.length > 3)
        .map((input) => ({ ...input, budget: 2 * input.budget })),
    ],
    ['priceability', byDefinition.priceability],
    [
      'stable-priceability',
      byDefinition.stablePriceability,
      anyElections({ maxProjects: 4, maxVoters: 5 }),
    ],
    [
      'psc',
      byDefinition.psc,
      smallElections({ ...small, ballotTypes: ['ordinal'], unitCosts: true }),
      ['points'],
    ],
    ['pareto', byDefinition.pareto],
  ].map(([axiom, definition, elections = anyElections(small), utilities]) => ({
    axiom,
    definition,
    elections,
    utilities,
  })),
)(
  '$axiom equals its definition, and its witnesses pass the recheck',
  async ({ axiom, definition, elections, utilities }) => {
    const seen = { holds: 0, violated: 0 };
    await forAll(
      fc.tuple(cases(elections, utilities), fc.constantFrom('1', '1', '5/4', '2')),
      async ([{ election, plain, W, winners, ...rest }, alpha]) => {
        const options = { ...rest.options, alpha };
        const { verdict, basis, witness, priceSystem } = (
          await audit(election, winners, { ...options, axioms: [axiom] })
        )[axiom];
        expect([verdict, basis]).toEqual([
          definition(plain, W, ...(axiom === 'alpha-core' ? [toFraction(alpha)] : []))
            ? 'holds'
            : 'violated',
          'exact',
        ]);
        if (witness)
          expect(
            recheckWitness(election, winners, axiom, JSON.parse(JSON.stringify(witness)), options),
          ).toBe(true);
        if (priceSystem)
          expect(checkPriceSystem(election, winners, priceSystem, options)).toEqual({
            supports: true,
          });
        seen[verdict]++;
      },
      1200,
    );
    expect(Math.min(seen.holds, seen.violated)).toBeGreaterThan(10);
  },
);

it('verdicts reached by implication equal those reached alone', () => {
  const axioms = ['jr', 'pjr', 'ejr1', 'ejr', 'fjr', 'core', 'alpha-core'];
  return forAll(cases(anyElections(small)), async ({ election, options, winners }) => {
    const together = await audit(election, winners, { ...options, axioms });
    for (const axiom of axioms) {
      expect(together[axiom].verdict).toBe(
        (await audit(election, winners, { ...options, axioms: [axiom] }))[axiom].verdict,
      );
    }
  });
});

it('no witness passes the recheck where the axiom holds', () => {
  const axioms = [
    'feasibility',
    'exhaustiveness',
    'jr',
    'pjr',
    'ejr1',
    'ejr',
    'fjr',
    'core',
    'alpha-core',
    'pareto',
    'priceability',
    'stable-priceability',
  ];
  const forgeries = fc.array(
    fc.tuple(fc.nat(31), fc.nat(63), fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 5 })),
    { minLength: 10 },
  );
  return forAll(
    fc.tuple(cases(smallElections(small)), forgeries),
    async ([{ election, plain, options, winners }, tries]) => {
      const verdicts = await audit(election, winners, { ...options, axioms });
      for (const [T, S, weights] of tries) {
        const witness = {
          projects: plain.ids.filter((_, c) => T & (1 << c)),
          voters: plain.voters.filter((i) => S & (1 << i)).map((i) => String(i + 1)),
          weights,
        };
        expect(
          axioms.filter(
            (axiom) =>
              verdicts[axiom].verdict === 'holds' &&
              recheckWitness(election, winners, axiom, witness, options),
          ),
        ).toEqual([]);
      }
    },
  );
});
