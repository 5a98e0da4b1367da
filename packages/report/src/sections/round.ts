import type { Purchase, RoundExplanation } from '@pb/analysis';
import type { CountResult } from '@pb/catalog';
import type { Fraction } from '@pb/model';
import { counted, formatNumber } from '@pb/model/kit';
import { balancesChart } from '../charts.js';
import { type Html, markup, table } from '../html.js';
import { cash, hasPoints, nameOf, projectOf } from '../names.js';

const PHASES: Record<string, string> = {
  greedy: 'It had the most votes of the projects that still fitted.',
  'second-pass': 'In a second pass, without the caps, it had the most votes of those that fitted.',
  phragmen: 'Its supporters were the first to have saved its cost.',
  perturbation: 'Its supporters gave all they had, and other voters paid the rest.',
  gcr: 'It is part of what a group of voters could best buy with their own shares.',
  bos: 'It gave its supporters the best value, allowing for what they could not pay.',
  'max-welfare': 'It is part of the outcome with the greatest total utility.',
  pav: 'It is part of the outcome with the best score.',
  'seq-pav': 'It added most to the score for its cost.',
};

export function roundSection(
  result: CountResult,
  { round, project, phase, tiedWith, budgetLeft, purchase }: RoundExplanation,
): Html {
  const { cost, votes } = projectOf(result, project);
  return markup`<section class="round">
<h3><span class="step">Round ${round}</span> ${nameOf(result, project)}</h3>
<p>It costs ${cash(result, cost)} and has ${counted(votes, 'supporter')}. ${purchase ? whoPaid(result, purchase) : PHASES[phase]}
${tiedWith.length > 0 && `It won a tie against ${tiedWith.join(', ')}.`} That leaves ${cash(result, budgetLeft)} of the budget.</p>
${purchase && details(result, project, purchase)}</section>`;
}

function whoPaid(
  result: CountResult,
  { price, paidInFull, paidAllTheyHad, hadNothing }: Purchase,
): string {
  return [
    `${counted(paidInFull.voters, 'voter')} paid ${cash(result, price)} ${hasPoints(result) && result.settings.utility !== 'approval' ? 'for each point' : 'each'}.`,
    paidAllTheyHad.voters > 0 &&
      `${counted(paidAllTheyHad.voters, 'voter')} gave all they had, ${cash(result, paidAllTheyHad.total)} together.`,
    hadNothing > 0 && `${counted(hadNothing, 'voter')} had nothing left.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function details(
  result: CountResult,
  project: string,
  { bands, effectiveVotes, rivals }: Purchase,
): Html {
  const { share } = result as CountResult & { share: Fraction };
  const rows = [{ project, effectiveVotes }, ...rivals];
  const contest = table<(typeof rows)[number]>(
    'The winner and its closest rivals',
    [
      {
        title: 'The winner and its rivals',
        cell: (row) =>
          markup`<span class="${row.project === project ? 'clip strong' : 'clip'}">${nameOf(result, row.project)}</span>`,
      },
      result.settings.utility !== 'cost' && {
        title: 'Cost',
        cell: (row) => cash(result, projectOf(result, row.project).cost),
        isNumeric: true,
      },
      {
        title: 'Effective votes',
        cell: (row) => formatNumber(row.effectiveVotes.toFixed(1)),
        isNumeric: true,
      },
    ],
    rows,
  );
  return markup`<div class="pair">${balancesChart(bands, share.toNumber(), result.currency)}${contest}</div>`;
}
