import type { AxiomId } from '@pb/axioms';
import { english, joined } from '@pb/language';
import { type Fraction, type Money, toMoney } from '@pb/model';
import type { Sheet } from '@pb/tables';
import { describeComparison, type ReportData } from '@pb/workflows';
import { isOfficiallyFunded, selectedOf, upToDate } from '@pb/workflows/internal';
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
  language = english,
}: ReportData): Sheet[] {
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
          ...(result.official ? ['official'] : []),
          'status',
          'granted',
        ],
        ...upToDate(result).projects.map((own, k) => {
          const { id, name, cost, votes, score, round } = own;
          const { money, text, paragraphs = [text] } = explanation.projects[k];
          return [
            id,
            name,
            cost,
            votes,
            score.includes('/') ? score : toMoney(score),
            selectedOf(own),
            round,
            rounded(money?.effectiveSupport, 4),
            language.render(joined(paragraphs)),
            ...(result.official ? [Number(isOfficiallyFunded(result.official, own))] : []),
            own.status,
            own.granted,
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
          ({
            round,
            project,
            phase,
            paidInCompletion,
            purchase: p = paidInCompletion,
            tiedWith,
            budgetLeft,
          }) => [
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
        [
          'measure',
          ...comparison.outcomes.map((own) =>
            language === english ? own.label : language.render(own.phrase ?? own.label),
          ),
        ],
        ...describeComparison(comparison, result.currency, language),
      ],
    },
    {
      name: 'audit',
      rows: [
        ['axiom', 'verdict', 'basis', 'utility', 'explanation'],
        ...Object.entries(audit).map(([id, v]) => [
          language.say(`axiom.${id as AxiomId}`),
          v.verdict,
          v.basis,
          v.utility,
          language.render(v.phrase ?? v.explanation),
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
