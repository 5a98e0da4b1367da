// The flags that choose the settings, and the regulation file under them.
import {
  flagOf,
  overrule,
  parseRegulation,
  type RegulationStamp,
  resolveSettings,
  type SettingsInput,
} from '@pb/choices';
import { DEFAULT_RULE, everyOption, registryOf, type Topic } from '@pb/choices/internal';
import { english } from '@pb/language';
import { OptionError } from '@pb/model';
import type { Command } from 'commander';
import { readInput } from '../io/files.js';
import { type Flags, listOf } from './common.js';

export interface Chosen {
  readonly settings: SettingsInput;
  readonly regulation?: RegulationStamp;
}

function addSettingsFlag(command: Command): Command {
  return command.option(
    '--settings <file>',
    'a regulation file, which pb regulation writes; flags overrule it',
  );
}

/** For a command that counts nothing: of a regulation, it follows what makes a ballot valid. */
export function addBallotFlags(command: Command): Command {
  return addFlagsOf(
    addSettingsFlag(command.optionsGroup(`${english.say('topic.ballots')}:`)),
    'ballots',
  );
}

export function addRuleFlags(command: Command): Command {
  return addFlagsOf(addSettingsFlag(command.optionsGroup('Rule:')));
}

function addFlagsOf(command: Command, only?: Topic): Command {
  for (const {
    key,
    kind,
    help,
    choices = [],
    default: byDefault,
    topic = 'Rule',
    topicId,
  } of everyOption()) {
    if ((only !== undefined && topicId !== only) || key === 'pots') continue;
    const flag = flagOf(key);
    const varies = registryOf().some(({ options }) =>
      options.some((own) => own.key === key && own.default !== byDefault),
    );
    const fallback = key === 'rule' ? DEFAULT_RULE : byDefault;
    const text =
      help +
      (choices.length > 0 ? `: ${choices.map(({ value }) => value).join(', ')}` : '') +
      (typeof fallback === 'string'
        ? ` (default: ${fallback}${varies ? ', or by the rule' : ''})`
        : '');
    command.optionsGroup(`${topic}:`);
    if (kind === 'switch')
      command
        .option(flag, text)
        .option(flag.replace('--', '--no-'), `overrule a regulation or a preset that has it`);
    else if (kind === 'groups')
      command.option(
        `${flag} <ids>`,
        `${text}; repeat it for each group`,
        (ids, groups: string[][] = []) => [...groups, listOf(ids)],
      );
    else if (kind === 'list')
      command.option(
        `${flag} <value>`,
        `${text}; it may be repeated`,
        (item, items: string[] = []) => [...items, item],
      );
    else
      command.option(
        `${flag} <${kind === 'number' ? 'n' : kind === 'part' ? 'part' : 'value'}>`,
        text,
      );
  }
  return command;
}

/**
 * The settings that the flags and their regulation give. Bad ones are refused before any election is read.
 *
 * @param only Of the flags, only those under this topic are settings.
 */
export function chosenBy(flags: Flags, only?: Topic): Chosen {
  const nameOf = (key: string): string =>
    flagOf(key)
      .slice(2)
      .replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  const entries = everyOption()
    .filter(({ topicId }) => only === undefined || topicId === only)
    .map(({ key }) => [key, (flags as SettingsInput)[nameOf(key)]] as const)
    .filter(([, value]) => value !== undefined);
  for (const [key, value] of entries) {
    if (
      typeof value !== 'string' ||
      !(key === 'budget' ? /^[1-9]\d{0,2}\.\d{3}$/ : /^[1-9]\d{0,2}\.000$/).test(value)
    )
      continue;
    throw new OptionError(
      `${flagOf(key)} ${value} can be read two ways; write it without the point`,
    );
  }
  const given = Object.fromEntries(entries);
  const file = flags.settings;
  const { settings, stamp } =
    file === undefined
      ? { settings: given }
      : overrule(parseRegulation(readInput(file), file), given);
  if (settings.preset !== 'file') resolveSettings(settings);
  return { settings, regulation: stamp };
}
