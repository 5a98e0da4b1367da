// From the settings of a vote to those of each pot.
import {
  type RuleSource,
  type SettingsInput,
  settingsOfPot,
  type TypedSettings,
} from '@pb/choices';
import { entriesIn, matchesPot, writtenSettings } from '@pb/choices/internal';
import { membersOf, splitCap } from '@pb/choices/kit';
import { optionError, type Phrase, phrase } from '@pb/language';
import type { Election } from '@pb/model';
import { quote } from '@pb/model/kit';
import { potKey } from '@pb/pabulib-io/internal';

export interface NamedPot {
  readonly name: string;
  readonly election: Election;
}

export interface SettledPot extends NamedPot {
  readonly settings: SettingsInput;
  /** Those of them that were given, and not taken from its file or from transfers. */
  readonly stated: SettingsInput;
}

const MOST_NAMED = 12;

export function unknownPot(name: string, pots: readonly Pick<NamedPot, 'name'>[]): Phrase {
  const names = pots.slice(0, MOST_NAMED).map((pot) => quote(pot.name));
  return phrase('pots.unknown', {
    name: quote(name),
    names: pots.length > MOST_NAMED ? [...names, '…'] : names,
  });
}

const has = ({ projects }: Election, id: string): boolean =>
  projects.some((project) => project.id === id);

/** A project is named by its id or, as ids may repeat between pots, as `POT:ID`. */
function idIn({ name, election }: NamedPot, text: string): string | undefined {
  if (has(election, text)) return text;
  const colon = [...text.matchAll(/:/g)].find(
    ({ index }) => potKey(text.slice(0, index)) === potKey(name),
  );
  const id = colon && text.slice(colon.index + 1).trim();
  return id && has(election, id) ? id : undefined;
}

/** Each pot's settings name only its own projects. Whatever they name must be in some pot. */
export function withSettingsOfPots(
  pots: readonly NamedPot[],
  given: TypedSettings,
  { onWarning, ...source }: RuleSource & { onWarning?: (warning: Phrase) => void },
): SettledPot[] {
  const idle = entriesIn(given).find(
    ([pattern]) => !pots.some(({ name }) => matchesPot(pattern, name)),
  );
  if (idle && pots.length > 1) throw optionError(unknownPot(idle[0], pots));
  /** The pots in which each text, of those that it was given for, names something. */
  const found = {
    withdraw: new Map<string, string[]>(),
    outside: new Map<string, string[]>(),
    exclusive: new Map<string, string[]>(),
    caps: new Map<string, string[]>(),
  };
  const settled = pots.map((pot) => {
    const own = writtenSettings(settingsOfPot(given, pot.name, source), source);
    const lists = own as Partial<
      Record<'withdraw' | 'outside' | 'caps', string[]> & { exclusive: string[][] }
    >;
    function note(key: keyof typeof found, text: string, isHere: boolean): boolean {
      found[key].set(text, [...(found[key].get(text) ?? []), ...(isHere ? [pot.name] : [])]);
      return isHere;
    }
    const ids = (key: keyof typeof found, texts: readonly string[]): string[] =>
      texts
        .filter((text) => note(key, text, idIn(pot, text) !== undefined))
        .map((text) => idIn(pot, text) ?? text);
    const concerns = (cap: string): boolean =>
      pots.length === 1 ||
      membersOf(pot.election, splitCap(cap).group).ids.some((id) => has(pot.election, id));
    const narrowed = Object.entries({
      withdraw: lists.withdraw && ids('withdraw', lists.withdraw),
      outside: lists.outside && ids('outside', lists.outside),
      // A group that reaches into another pot is refused by the count.
      exclusive: lists.exclusive
        ?.filter((group) => ids('exclusive', group).length > 0)
        .map((group) => group.map((text) => idIn(pot, text) ?? text)),
      caps: lists.caps?.filter((cap) => note('caps', cap, concerns(cap))),
    }).filter(([, list]) => list !== undefined);
    const settings = { ...own, ...Object.fromEntries(narrowed) };
    return { ...pot, settings, stated: settings };
  });
  for (const [key, places] of Object.entries(found)) {
    for (const [text, names] of places) {
      const id = quote(text);
      if (names.length === 0 && key === 'caps')
        throw optionError(phrase('pots.emptyCap', { cap: id }));
      if (names.length === 0)
        throw optionError(
          phrase(pots.length > 1 ? 'pots.unknownProject' : 'settings.noProject', { id }),
        );
      if (names.length === 1 || key === 'caps') continue;
      const doubt = phrase('pots.sharedId', { id, names, example: quote(`${names[0]}:${text}`) });
      if (key === 'outside') throw optionError(doubt);
      onWarning?.(phrase('pots.holdsForAll', { doubt }));
    }
  }
  return settled;
}
