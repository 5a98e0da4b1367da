import type { LabelledOutcome } from '@pb/analysis';
import type { SettingsInput, TypedSettings } from '@pb/choices';
import { POT_KEYS, withEntry, writtenSettings } from '@pb/choices/internal';
import { english, phrase } from '@pb/language';
import type { Election } from '@pb/model';
import { mergeElections, type MergeOptions } from '@pb/pabulib-io';
import { labelled } from '../compare.js';
import { countVote, type VoteRequest } from './count-vote.js';
import { namesOf, type Vote } from './record.js';

export interface MergedVote {
  /** All pots as one election. */
  readonly city: Election;
  /** Of the settings, those that have a meaning for it. */
  readonly settings: SettingsInput;
  /** The winners of counting each pot by itself, in the ids of the city. */
  readonly apart: LabelledOutcome;
}

/**
 * Joins the pots of a vote into one election, to set beside their own counts. The settings name projects
 * by their ids in the city, and their `budget` and `caps` are for the city alone.
 */
export async function mergeVote(
  vote: Vote,
  given: TypedSettings = {},
  { voters, ballotType, onWarning, ...request }: MergeOptions & Omit<VoteRequest, 'onWarning'> = {},
): Promise<MergedVote> {
  const names = namesOf(vote.pots);
  const parts = vote.pots.map(({ label, election }, k) => ({ label: label ?? names[k], election }));
  const city = mergeElections(parts, { voters, ballotType, onWarning });
  const settings = writtenSettings(given, request);
  const { withdraw, exclusive, outside } = settings as {
    withdraw?: string[];
    outside?: string[];
    exclusive?: string[][];
  };
  let apart: SettingsInput = {
    ...settings,
    budget: undefined,
    caps: undefined,
    withdraw: undefined,
    exclusive: undefined,
    outside: undefined,
  };
  let first = 0;
  for (const [
    k,
    {
      election: { projects },
    },
  ] of parts.entries()) {
    const within = (ids: readonly string[]): string[] =>
      projects.filter((_, at) => ids.includes(city.projects[first + at].id)).map(({ id }) => id);
    const more = {
      withdraw: withdraw && within(withdraw),
      outside: outside && within(outside),
      exclusive: exclusive?.map(within),
    };
    const said = Object.entries(more).filter(([, list]) => list !== undefined);
    apart = withEntry(apart, names[k], Object.fromEntries(said));
    first += projects.length;
  }
  const record = await countVote(vote, apart, {
    ...request,
    onWarning: (warning) =>
      warning.id !== 'pots.holdsForAll' && onWarning?.(english.render(warning)),
  });
  const rounds = record.pots.flatMap(({ projects }) => projects.map(({ round }) => round));
  const local: readonly string[] = ['pots', ...POT_KEYS];
  return {
    city,
    settings: Object.fromEntries(Object.entries(settings).filter(([key]) => !local.includes(key))),
    apart: {
      ...labelled(phrase('compare.apart')),
      winners: city.projects.filter((_, k) => rounds[k] !== undefined).map(({ id }) => id),
    },
  };
}
