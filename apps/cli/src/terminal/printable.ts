import { escapeControls } from '@pb/model/kit';

/** A user's text on one line, with nothing in it that a terminal would obey. */
export function printable(text: string): string {
  return escapeControls(text.replace(/[\t\r\n]+/g, ' '));
}

/** A record has the English sentence in the place of the phrase behind it. */
const withoutPhrases = (key: string, value: unknown): unknown =>
  key === 'phrase' && 'id' in Object(value) ? undefined : value;

/** One line of JSON that is safe to show, too. */
export function jsonLine(value: object): string {
  return `${escapeControls(JSON.stringify(value, withoutPhrases))}\n`;
}

export function printWarning(message: string): void {
  console.error(`warning: ${printable(message)}`);
}
