import type { Explanation, Note, Purchase, RoundExplanation } from '@pb/analysis';
import {
  english,
  figure,
  joined,
  type Language,
  money,
  phrase,
  projectName,
  type Value,
} from '@pb/language';
import { Fraction, toFraction } from '@pb/model';
import type { CountResult } from '@pb/workflows';
import { balancesChart } from '../charts.js';
import { type Content, type Html, markup, table } from '../html.js';
import { cash, hasPoints, nameOf, officialTag, projectOf } from '../names.js';

/** A round with one of these asks the same of all who pay in full. */
const PRICES = ['rho', 'rhoWithin', 'equalPayment'];

/** @param notes Those of the explanation. The ones for this round come before it, and after the last round the rest. */
export function roundSection(
  result: CountResult,
  {
    round,
    project,
    phrase: why,
    tiedWith,
    budgetLeft,
    paidInCompletion,
    purchase = paidInCompletion,
  }: RoundExplanation,
  language: Language = english,
  notes: readonly Note[] = [],
): Html {
  const { say, render } = language;
  const notesAt = (place: number): Content =>
    notes
      .filter((note) => note.round === place)
      .map((note) => markup`<p class="note">${render(note.phrase)}</p>`);
  const sentences = [
    why,
    ...(purchase ? whoPaid(result, project, purchase) : []),
    tiedWith.length > 0 &&
      phrase('explain.wonTie', {
        others: { all: tiedWith.map((id) => projectName(projectOf(result, id))) },
      }),
    phrase('round.left', { left: money(budgetLeft, result.currency) }),
  ];
  return markup`${notesAt(round)}<section class="round" id="round-${round}">
<h3><span class="step">${say('round.number', { round })}</span> ${nameOf(result, project, language)}${officialTag(result, project, language)}</h3>
<p>${render(joined(sentences))}</p>
${purchase && details(result, project, purchase, language)}</section>${round === result.winners.length && notesAt(round + 1)}`;
}

/** All rounds, with what a reader needs to follow them. */
export function allRounds(
  result: CountResult,
  { rounds, notes = [] }: Explanation,
  language: Language,
): Html {
  const hasRivals = rounds.some(({ purchase }) => purchase?.rivals.length);
  return markup`${rounds.length === 0 && [...notes.map((note) => language.render(note.phrase)), language.say('round.none')].map((text) => markup`<p>${text}</p>`)}
${hasRivals && markup`<p>${language.say('round.effectiveVotes.about')}</p>`}
${rounds.map((round) => roundSection(result, round, language, notes))}`;
}

function whoPaid(
  result: CountResult,
  project: string,
  { price, paidInFull, paidAllTheyHad, hadNothing, notAsked = 0, helpers }: Purchase,
): Value[] {
  const amount = (value: Fraction): Value => money(value, result.currency);
  const { utility } = result.settings;
  const perPoint =
    utility !== 'approval' &&
    utility !== 'lexicographic' &&
    !result.rounds.some((own) => 'equalPayment' in own) &&
    hasPoints(result);
  const rest = toFraction(projectOf(result, project).cost).minus(
    Fraction.sum([paidInFull.total, paidAllTheyHad.total, helpers?.total ?? Fraction.ZERO]),
  );
  return [
    paidInFull.voters > 0 &&
      price.sign > 0 &&
      (result.rounds.some((own) => own.project === project && PRICES.some((key) => key in own))
        ? phrase('round.paidInFull', { voters: paidInFull.voters, price: amount(price), perPoint })
        : phrase('round.paidTogether', {
            voters: paidInFull.voters,
            total: amount(paidInFull.total),
          })),
    paidAllTheyHad.voters > 0 &&
      phrase('round.gaveAll', {
        voters: paidAllTheyHad.voters,
        total: amount(paidAllTheyHad.total),
      }),
    hadNothing > 0 && phrase('round.hadNothing', { voters: hadNothing }),
    notAsked > 0 && phrase('round.notAsked', { voters: notAsked }),
    helpers && phrase('round.helpers', { voters: helpers.voters, total: amount(helpers.total) }),
    rest.compare(Fraction.of(1, 200)) >= 0 && phrase('round.overspent', { rest: amount(rest) }),
  ];
}

function details(
  result: CountResult,
  project: string,
  { bands, effectiveVotes, rivals }: Purchase,
  language: Language,
): Html {
  const { say, render } = language;
  const rows = [{ project, effectiveVotes }, ...rivals];
  const contest =
    rivals.length > 0 &&
    table<(typeof rows)[number]>(
      '',
      [
        { title: say('round.rivals'), cell: (row) => nameOf(result, row.project, language, 48) },
        result.settings.utility !== 'cost' && {
          title: say('column.cost'),
          cell: (row) => cash(result, projectOf(result, row.project).cost, language),
          isNumeric: true,
        },
        {
          title: say('round.effectiveVotes'),
          cell: (row) => render(figure(row.effectiveVotes.toFixed(1))),
          isNumeric: true,
        },
      ],
      rows,
    );
  const amountText = (amount: number): string =>
    cash(result, toFraction(amount.toFixed(2)), language);
  return markup`<div class="pair">${balancesChart(bands, amountText, language)}${contest}</div>`;
}
