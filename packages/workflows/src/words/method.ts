// The settings of a count as the sentences of a regulation.
import type { RuleSource, Settings } from '@pb/choices';
import {
  describeTieBreak,
  namesIn,
  type Procedure,
  procedureOf,
  type Stage,
  type Terms,
  termsOf,
} from '@pb/choices/internal';
import { COMMON_OPTIONS } from '@pb/choices/kit';
import { type Language, type Phrase, phrase, projectName, type Value } from '@pb/language';
import { phraseFor } from '@pb/language/internal';
import { type Election, projectIndex, type Tie } from '@pb/model';
import { DEFAULT_TIE_BREAK, prepareContest } from '@pb/model/kit';
import type { CountResult } from '../count/result.js';
import type { DecidedTie } from '../verify/deciding-ties.js';

/**
 * Every step that decides the winners, in the order of the count.
 *
 * @param _language It has no effect, since the phrases can be said in any.
 */
export function describeMethod(
  election: Election,
  settings: Settings,
  _language?: Language,
  source?: RuleSource,
): Phrase[] {
  const procedure = procedureOf(settings, source);
  const { words, descriptor } = procedure.rule;
  const { ballotType, ballots, meta } = election;
  const gone = election.projects.filter(
    ({ id, withdrawn }) => withdrawn || procedure.withdraw?.includes(id),
  );
  const context = { hasPoints: ballots.pointCodes !== undefined, currency: meta.currency };
  const at = (stage: Stage): (Phrase | false)[] => stepsAt(stage, election, procedure);
  const steps = [
    phrase('method.ballots', { type: ballotType.replace('-', '_') }),
    ballotType === 'ordinal' &&
      settings.utility !== 'lexicographic' &&
      phrase('method.scoring', { scoring: String(procedure.scoring ?? 'default') }),
    ...at('ballots'),
    gone.length > 0 &&
      phrase('method.withdrawn', {
        projects: namesIn(
          election,
          gone.map(({ id }) => id),
        ),
      }),
    ...at('projects'),
    phrase('method.rule', { name: words.plainName, summary: words.summary }),
    ...(descriptor.method?.(settings, context) ?? []).map((step) => phraseFor(step, descriptor)),
    ...at('leftover'),
    ...at('ties'),
  ];
  return steps.filter((step) => step !== false);
}

function stepsAt(stage: Stage, election: Election, procedure: Procedure): (Phrase | false)[] {
  return COMMON_OPTIONS.filter(({ term }) => term.stage === stage).flatMap(
    ({ key, term, words, choices }) => {
      const value =
        procedure[key as keyof Terms] ?? (key === 'tieBreak' ? DEFAULT_TIE_BREAK : undefined);
      if (value === undefined) return [];
      const done = choices?.find((choice) => choice.value === value)?.meaning;
      return (
        term.method?.(value, election) ??
        (done ? [phrase('method.ballotRule', { what: words.label, done })] : [])
      );
    },
  );
}

/** Each tie of a count, with the criterion that settled it. */
export function describeTies(election: Election, { ties, settings }: CountResult): Phrase[] {
  const criteria = [termsOf(settings).tieBreak ?? DEFAULT_TIE_BREAK, 'file-order' as const].flat(2);
  const utility = settings.utility === 'approval' ? 'approval' : 'points';
  const nameOf = (id: string): Phrase => projectName(election.projects[projectIndex(election, id)]);
  const all = election.projects.map(({ id }) => id);
  const listed = (ids: readonly string[]): Value =>
    ids.length > 0 ? { all: ids.map(nameOf) } : phrase('tie.nobody');
  return ties.map(({ chosen, projects, decides, otherwise }: Tie & Partial<DecidedTie>) => {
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
    const tie = phrase('method.tie', {
      chosen: nameOf(chosen),
      others: { all: others.map(nameOf) },
      criterion: describeTieBreak(decisive ?? 'file-order')[0],
    });
    if (decides === undefined) return tie;
    const effect = otherwise
      ? phrase('tie.decides', {
          first: nameOf(otherwise.first),
          gained: listed(otherwise.gained),
          lost: listed(otherwise.lost),
        })
      : phrase(decides === false ? 'tie.orderOnly' : 'tie.unknown');
    return phrase('tie.withEffect', { tie, effect });
  });
}
