import type { ProjectExplanation, SupporterMoney } from '@pb/analysis';
import type { CountResult } from '@pb/catalog';
import { Fraction } from '@pb/model';
import { counted } from '@pb/model/kit';
import { shortfallChart } from '../charts.js';
import { type Content, type Html, markup, table } from '../html.js';
import { cash, nameOf, projectOf } from '../names.js';

const MOST_LISTED = 4;

export function projectSection(
  result: CountResult,
  { project, text, money }: ProjectExplanation,
): Html {
  return markup`<section class="project">
<h3>${nameOf(result, project)}</h3>
<p>${text}</p>
${money && money.takenBy.length > 0 && details(result, project, money)}</section>`;
}

function details(result: CountResult, project: string, money: SupporterMoney): Html {
  const rest = money.takenBy.slice(MOST_LISTED);
  const rows: [Content, Fraction][] = money.takenBy
    .slice(0, MOST_LISTED)
    .map(({ project: winner, amount }) => [nameOf(result, winner), amount]);
  if (rest.length > 0)
    rows.push([
      counted(rest.length, 'other winner'),
      Fraction.sum(rest.map(({ amount }) => amount)),
    ]);
  const winners = table<(typeof rows)[number]>(
    'Where the money went',
    [
      { title: 'Their money went to', cell: ([name]) => markup`<span class="clip">${name}</span>` },
      { title: 'Amount', cell: ([, amount]) => cash(result, amount), isNumeric: true },
    ],
    rows,
  );
  return markup`<div class="pair">${shortfallChart(money, projectOf(result, project).cost.toNumber(), result.currency)}${winners}</div>`;
}
