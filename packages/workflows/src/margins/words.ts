import type { ProjectExplanation } from '@pb/analysis';
import {
  english,
  figure,
  joined,
  money,
  type Phrase,
  phrase,
  projectName,
  type Value,
  type Values,
} from '@pb/language';
import { type Election, type Money, projectIndex, toMoney } from '@pb/model';
import type { Margins } from './margins.js';

/** An explanation with what it would have taken, which comes right after the outcome and its reason. */
export function withMargins(
  election: Election,
  explanation: ProjectExplanation,
  margins: Margins,
): ProjectExplanation & Margins {
  const { meta, ballotType, projects, budget } = election;
  const { toWin, stillWinsAt, isExtreme, newVoterPoints, filledWith, project } = margins;
  const cash = (amount: Money): Value => money(amount, meta.currency);
  const pair = (cost: string): Values => ({
    cost: cash(toMoney(cost)),
    next: cash(toMoney(cost).plus(1)),
    isExtreme: isExtreme.cost,
  });
  const [{ cost: ownCost }] = projects.filter(({ id }) => id === project);
  const sentences: Phrase[] = [];
  if (stillWinsAt && stillWinsAt !== 'unknown') {
    const more = toMoney(stillWinsAt).minus(ownCost);
    sentences.push(
      phrase(more.eq(0) ? 'margin.noDearer' : 'margin.dearer', {
        ...pair(stillWinsAt),
        more: cash(more),
      }),
    );
  }
  if (toWin && explanation.reason !== 'withdrawn') {
    const { cost, newVoters } = toWin;
    if (cost === null) sentences.push(phrase('margin.noCost'));
    else if (cost !== 'unknown')
      sentences.push(
        phrase(cost === '0' && isExtreme.cost ? 'margin.onlyFree' : 'margin.cost', pair(cost)),
      );
    const others = filledWith && {
      all: filledWith.map((own) => projectName(projects[projectIndex(election, own.project)])),
    };
    const kind = newVoterPoints ? 'points' : ballotType;
    const ballot = others
      ? phrase('margin.filled', { kind, others, points: figure(newVoterPoints ?? 1) })
      : newVoterPoints
        ? phrase('margin.givingPoints', {
            points: figure(newVoterPoints),
            count: Number(newVoterPoints),
          })
        : phrase(ballotType === 'ordinal' ? 'margin.ranking' : 'margin.voting');
    if (newVoters !== 'unknown')
      sentences.push(
        newVoters === null
          ? phrase(
              ownCost.gt(budget)
                ? 'margin.overBudget'
                : others
                  ? 'margin.noVotersFilled'
                  : 'margin.noVoters',
            )
          : phrase('margin.voters', { voters: newVoters, ballot, isExtreme: isExtreme.newVoters }),
      );
  }
  if ([stillWinsAt, toWin?.cost, toWin?.newVoters].includes('unknown'))
    sentences.push(phrase('margin.unknown'));
  const isBeside = margins.isFromBudget === true || explanation.status === 'outside';
  const own = explanation.paragraphs ?? [explanation.text];
  const paragraphs =
    sentences.length > 0
      ? own.toSpliced(1, 0, joined([isBeside && phrase('margin.fromBudget'), ...sentences]))
      : own;
  return { ...explanation, ...margins, text: english.render(joined(paragraphs)), paragraphs };
}
