import type { Language, MessageId, Value } from '@pb/language';

/** One line of a summary for people. */
export interface Fact {
  readonly label: string;
  readonly text: string;
  /** The id of the label's message, by which to pick lines in any language. */
  readonly id?: MessageId;
}

export type Line = readonly [label: MessageId, text: Value] | false | undefined;

export function factsOf(lines: readonly Line[], { say, render }: Language): Fact[] {
  return lines.flatMap((line) =>
    line ? [{ label: say(line[0]), text: render(line[1]), id: line[0] }] : [],
  );
}
