import type { Comparison, LabelledOutcome } from '@pb/analysis';
import { ruleOf, type Settings, type SettingsInput } from '@pb/choices';
import { COMMON_OPTIONS } from '@pb/choices/kit';
import { english, inputError, phrase } from '@pb/language';
import type { Controls, Election } from '@pb/model';
import { mergeElections, type MergeOptions, officialWinners, type Part } from '@pb/pabulib-io';
import { asCounted } from './count/as-counted.js';
import { count, type CountResult } from './count/count.js';

export interface CompareRequest extends Controls {
  /** Rule ids, `official`, or outcomes. Default: greedy or else Equal Shares, and any official result. */
  readonly others?: readonly (string | LabelledOutcome)[];
}

/** Sets a count beside other outcomes. Other rules keep its utility, and all options that every rule takes. */
export async function compareWith(
  election: Election,
  result: CountResult,
  request: CompareRequest = {},
): Promise<Comparison> {
  const { settings } = result;
  const {
    others = [
      settings.rule === 'greedy' ? 'mes' : 'greedy',
      ...(officialWinners(election) ? ['official'] : []),
    ],
    ...controls
  } = request;
  const outcomes: LabelledOutcome[] = [
    { label: ruleOf(settings.rule).name, winners: result.winners },
  ];
  for (const other of others) {
    if (typeof other !== 'string') outcomes.push(other);
    else if (other === 'official')
      outcomes.push({ label: english.say('official.result'), winners: requireOfficial(election) });
    else {
      const label = labelOf(other, settings);
      outcomes.push({
        label,
        winners: (await count(election, carriedOver(settings, other), controls)).winners,
      });
    }
  }
  const { compareOutcomes } = await import('@pb/analysis');
  const counted = await asCounted(election, settings);
  return compareOutcomes(counted.election, outcomes, counted.options);
}

/** Merges districts, and gives the outcome of counting each by itself in the ids of the merged city. */
export async function countApart(
  parts: readonly Part[],
  settings: SettingsInput,
  options: MergeOptions & Controls = {},
): Promise<{ city: Election; apart: LabelledOutcome }> {
  const city = mergeElections(parts, options);
  const funded: boolean[] = [];
  // The settings name projects by their ids in the city. A cap on the whole has no meaning in a part.
  const within = ({ projects }: Election): SettingsInput => {
    const own = (ids: readonly string[]): string[] =>
      projects
        .filter((_, k) => ids.includes(city.projects[funded.length + k].id))
        .map(({ id }) => id);
    const { withdraw, exclusive } = settings as { withdraw?: string[]; exclusive?: string[][] };
    return { withdraw: withdraw && own(withdraw), exclusive: exclusive?.map(own), caps: undefined };
  };
  for (const { election } of parts) {
    const { projects } = await count(
      election,
      { ...settings, budget: undefined, ...within(election) },
      {
        onProgress: options.onProgress,
        signal: options.signal,
      },
    );
    funded.push(...projects.map(({ round }) => round !== undefined));
  }
  return {
    city,
    apart: {
      label: english.say('compare.apart'),
      winners: city.projects.filter((_, k) => funded[k]).map(({ id }) => id),
    },
  };
}

export function requireOfficial(election: Election): string[] {
  const winners = officialWinners(election);
  if (winners === undefined) throw inputError(phrase('official.missing'));
  return winners;
}

export function carriedOver(settings: Settings, rule: string): SettingsInput {
  const { utility, timeLimit } = settings;
  const takesUtility = ruleOf(rule).options.some(
    ({ key, choices }) => key === 'utility' && choices?.some(({ value }) => value === utility),
  );
  const common = Object.fromEntries(COMMON_OPTIONS.map(({ key }) => [key, settings[key]]));
  return { ...common, rule, utility: takesUtility ? utility : undefined, timeLimit };
}

/** The name of a rule that is counted beside some settings. */
export function labelOf(other: string, settings: Settings): string {
  return other === settings.rule
    ? english.say('compare.byDefault', { rule: ruleOf(other).name })
    : ruleOf(other).name;
}
