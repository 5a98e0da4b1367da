// The settings of a count as the sentences of a regulation.
import { ruleOf, type Settings } from '@pb/choices';
import {
  english,
  figure,
  joined,
  type Language,
  money,
  type Phrase,
  phrase,
  projectName,
  type Value,
} from '@pb/language';
import {
  type Election,
  Fraction,
  type Numeric,
  projectIndex,
  type TieBreak,
  toFraction,
} from '@pb/model';
import { DEFAULT_TIE_BREAK, prepareContest } from '@pb/model/kit';
import { restrictionsOf } from '../count/as-counted.js';
import type { CountResult } from '../count/count.js';

/** Every step that decides the winners, in the order of the count. */
export function describeMethod(
  election: Election,
  settings: Settings,
  { translate }: Language = english,
): Phrase[] {
  const { currency } = election.meta;
  const {
    rule,
    completion,
    utility,
    scoring,
    minScore,
    minSupporters,
    minVoterPart,
    minSupportForCost,
    reserve,
    increment,
    weights,
  } = settings as Readonly<Record<string, string | undefined>>;
  const { withdraw, limits, exclusive } = settings as {
    withdraw?: string[];
    limits?: string[];
    exclusive?: string[][];
  };
  const { caps = [], tieBreak = DEFAULT_TIE_BREAK } = restrictionsOf(election, settings);
  const names = (ids: readonly string[]): Value => ({
    all: ids.map((id) => projectName(election.projects[projectIndex(election, id)])),
  });
  const cash = (amount: Numeric): Value => money(toFraction(amount), currency);
  const part = (value: string): Value => {
    const hundredths = toFraction(value).times(Fraction.of(100)).toDecimal();
    return hundredths === undefined ? value : { percent: hundredths };
  };
  const { name, summary, options } = ruleOf(rule);
  const ballotRules = options.flatMap(({ key, label, choices, topic }) => {
    const help = topic && choices?.find(({ value }) => value === settings[key])?.help;
    return help
      ? [phrase('method.ballotRule', { what: translate(label), done: translate(help) })]
      : [];
  });
  const gone = election.projects.filter(({ id, withdrawn }) => withdrawn || withdraw?.includes(id));
  const isRanked = election.ballotType === 'ordinal';
  const usesAdd1 = completion === 'add1' || completion === 'add1u';
  const steps: (Phrase | false | undefined | '')[] = [
    phrase('method.ballots', { type: election.ballotType.replace('-', '_') }),
    isRanked &&
      utility !== 'lexicographic' &&
      phrase('method.scoring', { scoring: scoring ?? 'default' }),
    limits?.[0] && phrase('method.limits', { limits }),
    ...ballotRules,
    weights && phrase('method.weights'),
    gone[0] && phrase('method.withdrawn', { projects: names(gone.map(({ id }) => id)) }),
    minScore &&
      minScore !== '0' &&
      phrase('method.minScore', {
        score: figure(minScore),
        hasPoints: election.ballots.pointCodes !== undefined,
      }),
    minSupporters && phrase('method.minSupporters', { voters: Number(minSupporters) }),
    minVoterPart && phrase('method.minVoterPart', { part: part(minVoterPart) }),
    minSupportForCost && phrase('method.minSupportForCost', { part: part(minSupportForCost) }),
    phrase('method.rule', {
      name: rule === 'greedy' ? phrase('rule.greedy.plain') : translate(name),
      summary: translate(summary),
    }),
    rule === 'mes' &&
      phrase('method.rounds', {
        utility,
        hasPoints: election.ballots.pointCodes !== undefined && utility !== 'approval',
      }),
    rule === 'ees' && phrase('method.equalParts', { utility }),
    rule !== 'mes' &&
      rule !== 'ees' &&
      rule !== 'greedy' &&
      utility &&
      phrase('method.utility', { utility }),
    settings.misfit !== undefined && phrase('method.misfit', { misfit: String(settings.misfit) }),
    ...(exclusive ?? []).map((ids) => phrase('method.exclusive', { projects: names(ids) })),
    ...caps.map((cap) =>
      phrase('method.cap', { amount: cash(cap.amount), group: cap.name ?? names(cap.projects) }),
    ),
    usesAdd1 &&
      phrase('method.add1', {
        increment: cash(increment ?? 1),
        stop: String(settings.add1Stop),
        start: String(settings.add1Start),
      }),
    completion === 'add-opt' && phrase('method.addOpt'),
    (completion === 'priceable' || completion === 'exhaustive') && phrase('method.priceable'),
    (completion === 'add1u' || completion === 'greedy') && phrase('method.greedy'),
    completion === 'phragmen' && phrase('method.phragmen'),
    (completion === 'exhaustive' || completion?.startsWith('perturbation')) &&
      phrase('method.perturbation'),
    settings.comparison === true && phrase('method.comparison'),
    settings.secondPass === true && phrase('method.secondPass'),
    reserve && phrase('method.reserve', { part: part(reserve) }),
    settings.partial === true && phrase('method.partial'),
    phrase('method.ties', { criteria: joined(criteriaOf(tieBreak), '; ') }),
  ];
  return steps.filter((step) => typeof step === 'object');
}

function criteriaOf(tieBreak: TieBreak): Phrase[] {
  const criteria = [tieBreak].flat();
  const isComplete = criteria.some(
    (own) => own === 'file-order' || (typeof own === 'object' && 'lot' in own),
  );
  return [...criteria, ...(isComplete ? [] : ['file-order' as const])].map((criterion) => {
    if (typeof criterion === 'string') return phrase(`tie.${criterion}`);
    return 'lot' in criterion
      ? phrase('tie.lot', { seed: String(criterion.lot) })
      : phrase('tie.order', { ids: criterion.order });
  });
}

/** Each tie of a count, with the criterion that settled it. */
export function describeTies(election: Election, { ties, settings }: CountResult): Phrase[] {
  const criteria = [
    restrictionsOf(election, settings).tieBreak ?? DEFAULT_TIE_BREAK,
    'file-order' as const,
  ].flat(2);
  const utility = settings.utility === 'approval' ? 'approval' : 'points';
  const nameOf = (id: string): Phrase => projectName(election.projects[projectIndex(election, id)]);
  const all = election.projects.map(({ id }) => id);
  return ties.map(({ chosen, projects }) => {
    const others = projects.slice(1);
    // A criterion has settled it once the winner stays first even if all that follows is against it.
    const against = { order: [...all.filter((id) => id !== chosen), chosen] };
    const decisive = criteria.find((_, k) => {
      const { ranks } = prepareContest(election, {
        utility,
        tieBreak: [...criteria.slice(0, k + 1), against],
      });
      return others.every(
        (id) => ranks[projectIndex(election, chosen)] < ranks[projectIndex(election, id)],
      );
    });
    return phrase('method.tie', {
      chosen: nameOf(chosen),
      others: { all: others.map(nameOf) },
      criterion: criteriaOf(decisive ?? 'file-order')[0],
    });
  });
}
