import type { Note, ProjectExplanation, SupporterMoney } from '@pb/analysis';
import { english, type Language } from '@pb/language';
import { Fraction, toFraction } from '@pb/model';
import type { CountResult } from '@pb/workflows';
import { barChart } from '../charts.js';
import { type Content, type Html, markup, table } from '../html.js';
import { cash, nameOf, officialTag, projectOf } from '../names.js';

const MOST_LISTED = 4;

/** @param notes Those of the explanation, for a project that is shown without the rounds. */
export function projectSection(
  result: CountResult,
  explanation: ProjectExplanation,
  language: Language = english,
  notes: readonly Note[] = [],
): Html {
  const { project } = explanation;
  return markup`<section class="project">
<h3>${nameOf(result, project, language)}${officialTag(result, project, language)}</h3>
${projectStory(result, explanation, language)}${aboutTheCount(notes, language)}</section>`;
}

/** The outcome with its reason, what it would have taken, and then the details. */
export function projectStory(
  result: CountResult,
  explanation: ProjectExplanation,
  language: Language,
): Html {
  const { text, paragraphs = [text], money: held } = explanation;
  const [first, ...rest] = paragraphs.map(
    (paragraph) => markup`<p>${language.render(paragraph)}</p>`,
  );
  const details =
    held &&
    [
      shortfallChart(result, explanation, held, language),
      spendingTable(result, held, language),
    ].filter(Boolean);
  return markup`<div class="lead">${first}</div>${rest}${details?.[0] && markup`<div class="pair">${details}</div>`}`;
}

export function aboutTheCount(notes: readonly Note[], { say, render }: Language): Content {
  return (
    notes.length > 0 &&
    markup`<details class="about"><summary>${say('explain.about')}</summary>${notes.map((note) => markup`<p>${render(note.phrase)}</p>`)}</details>`
  );
}

/** The two figures that the text sets against each other. */
function shortfallChart(
  result: CountResult,
  { project, reason, round }: ProjectExplanation,
  { started, left, shortfall }: SupporterMoney,
  language: Language,
): Content {
  const { cost } = projectOf(result, project);
  if (
    (reason !== 'short-of-money' && round === undefined) ||
    shortfall.sign <= 0 ||
    cost.gt(result.budget)
  )
    return undefined;
  const isNeverEnough = round === undefined && started.compare(toFraction(cost)) < 0;
  const held = isNeverEnough ? started : left;
  return barChart('', [
    {
      label: language.say(isNeverEnough ? 'chart.shares' : 'chart.left'),
      value: held.toNumber(),
      text: cash(result, held, language),
    },
    {
      label: language.say('column.cost'),
      value: cost.toNumber(),
      text: cash(result, cost, language),
      tone: 'second',
    },
  ]);
}

function spendingTable(
  result: CountResult,
  { takenBy, started, left }: SupporterMoney,
  language: Language,
): Content {
  if (takenBy.length < 2) return undefined;
  const rows = takenBy
    .slice(0, MOST_LISTED)
    .map(({ project, amount }): [Content, Fraction] => [
      nameOf(result, project, language, 48),
      amount,
    ]);
  const count = takenBy.length - MOST_LISTED;
  if (count > 0)
    rows.push([
      language.say('explain.otherWinners', { count }),
      started.minus(Fraction.sum([left, ...rows.map(([, amount]) => amount)])),
    ]);
  return table<(typeof rows)[number]>(
    '',
    [
      { title: language.say('explain.wentTo'), cell: ([name]) => name },
      {
        title: language.say('column.amount'),
        cell: ([, amount]) => cash(result, amount, language),
        isNumeric: true,
      },
    ],
    rows,
  );
}
