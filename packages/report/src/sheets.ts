import { type AxiomId, AXIOMS } from '@pb/axioms';
import { describeComparison, type Dossier } from '@pb/catalog';
import { type Fraction, type Money, toMoney } from '@pb/model';
import type { Sheet } from '@pb/tables';
import { projectOf } from './names.js';

const rounded = (value: Fraction | undefined, decimals = 2): Money | undefined =>
  value && toMoney(value.toFixed(decimals));

/** A count for a spreadsheet. The first sheet, of projects, stands alone as CSV. Fractions are rounded. */
export function resultSheets({
  result,
  explanation,
  comparison,
  audit,
  totals,
  settings,
  source,
}: Dossier): Sheet[] {
  return [
    {
      name: 'projects',
      rows: [
        [
          'project_id',
          'name',
          'cost',
          'votes',
          'score',
          'selected',
          'round',
          'effective_support',
          'explanation',
        ],
        ...result.projects.map(({ id, name, cost, votes, score, round }, k) => {
          const { money, text } = explanation.projects[k];
          return [
            id,
            name,
            cost,
            votes,
            score.includes('/') ? score : toMoney(score),
            round ? 1 : id === result.reserve?.project ? 2 : 0,
            round,
            rounded(money?.effectiveSupport, 4),
            text,
          ];
        }),
      ],
    },
    {
      name: 'rounds',
      rows: [
        [
          'round',
          'project_id',
          'name',
          'phase',
          'effective_votes',
          'price',
          'paid_in_full',
          'paid_all_they_had',
          'had_nothing',
          'tied_with',
          'budget_left',
        ],
        ...explanation.rounds.map(
          ({ round, project, phase, purchase: p, tiedWith, budgetLeft }) => [
            ...[
              round,
              project,
              projectOf(result, project).name,
              phase,
              rounded(p?.effectiveVotes),
              rounded(p?.price),
            ],
            ...[
              p?.paidInFull.voters,
              p?.paidAllTheyHad.voters,
              p?.hadNothing,
              tiedWith.join(','),
              budgetLeft,
            ],
          ],
        ),
      ],
    },
    {
      name: 'comparison',
      rows: [
        ['measure', ...comparison.outcomes.map(({ label }) => label)],
        ...describeComparison(comparison, result.currency),
      ],
    },
    {
      name: 'audit',
      rows: [
        ['axiom', 'verdict', 'basis', 'utility', 'explanation'],
        ...Object.entries(audit).map(([id, v]) => [
          AXIOMS[id as AxiomId].name,
          v.verdict,
          v.basis,
          v.utility,
          v.explanation,
        ]),
      ],
    },
    {
      name: 'summary',
      rows: [
        ['key', 'value'],
        ...[...totals, ...settings, ...source].map(({ label, text }) => [label, text]),
      ],
    },
  ];
}
