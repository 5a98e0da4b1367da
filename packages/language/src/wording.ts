// Phrases for what packages without messages say.
import type { Cap, RuleDescriptor } from '@pb/model';
import type { Wording } from '@pb/model/internal';
import { type MessageId, type Phrase, phrase, type Value, type Values } from './phrase.js';

/** @param rule The rule that says it, which may bring the message along. */
export function phraseFor(
  { id, values }: Wording,
  { messages = {} }: Pick<RuleDescriptor, 'messages'> = {},
): Phrase {
  const own = Object.entries(messages).flatMap(([code, texts]) =>
    Object.hasOwn(texts, id) ? [[code, texts[id]] as const] : [],
  );
  const said = phrase(id as MessageId, values as Values | undefined);
  return own.length > 0 ? { ...said, texts: Object.fromEntries(own) } : said;
}

/** What the projects under a cap have in common, if that is known. */
export function capName({ name, shared }: Pick<Cap, 'name' | 'shared'>): Value {
  if (shared === undefined) return name;
  const { column, value } = shared;
  return phrase('cap.group', { kind: column.toLowerCase(), column, value });
}
