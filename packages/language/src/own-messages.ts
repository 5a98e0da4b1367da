import { type MessageFormatElement, parse } from '@formatjs/icu-messageformat-parser';
import { InputError } from '@pb/model';
import { quote } from '@pb/model/kit';
import { english, type Messages } from './language.js';
import type { MessageId } from './phrase.js';

const MOST_MIB = 2;

/** The names of the values that a message uses. It throws if the message is no ICU message. */
export function valuesIn(message: string): string[] {
  const namesIn = (elements: readonly MessageFormatElement[]): string[] =>
    elements.flatMap((element) => [
      ...('value' in element && Number(element.type) > 0 ? [element.value] : []),
      ...('options' in element
        ? Object.values(element.options).flatMap(({ value }) => namesIn(value))
        : []),
    ]);
  return [...new Set(namesIn(parse(message, { ignoreTag: true })))].sort();
}

/** Reads a town's own messages: JSON with, for each language's code, texts by message id. */
export function parseMessages(text: string, file?: string): Record<string, Messages> {
  const isObject = (value: unknown): value is Record<string, unknown> =>
    typeof value === 'object' && value !== null && !Array.isArray(value);
  const refuse = (reason: string, at = 0): never => {
    throw new InputError(reason, { file, line: text.slice(0, Math.max(at, 0)).split('\n').length });
  };
  if (text.length > MOST_MIB * 2 ** 20) refuse(`it is larger than the limit of ${MOST_MIB} MiB`);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    refuse(`this is no JSON: ${message}`, Number(/position (\d+)/.exec(message)?.[1] ?? 0));
  }
  if (!isObject(json) || !Object.values(json).every(isObject))
    return refuse('messages are given by language, as in {"pl": {"site.result": "Wyniki"}}');
  for (const [code, messages] of Object.entries(json as Record<string, object>))
    for (const [id, message] of Object.entries(messages)) {
      const fault = faultOf(id, message);
      if (fault)
        refuse(
          `the message ${quote(id)} ${fault}`,
          text.indexOf(JSON.stringify(id), text.indexOf(JSON.stringify(code))),
        );
    }
  return json as Record<string, Messages>;
}

function faultOf(id: string, message: unknown): string | undefined {
  if (!Object.hasOwn(english.messages, id)) return 'is unknown';
  if (typeof message !== 'string') return 'must be a text';
  try {
    if (id === 'locale') Intl.getCanonicalLocales(message);
    const known =
      id === 'money'
        ? ['amount', 'currency', 'local']
        : valuesIn(english.messages[id as MessageId] ?? '');
    const unknown = valuesIn(message).find((name) => !known.includes(name));
    return (
      unknown &&
      `has no value {${unknown}}; it has ${known.map((name) => `{${name}}`).join(', ') || 'none'}`
    );
  } catch (error) {
    return `cannot be read: ${(error as Error).message}`;
  }
}
