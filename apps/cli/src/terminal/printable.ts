import { escapeControls } from '@pb/model/kit';

/** A user's text on one line, with nothing in it that a terminal would obey. */
export function printable(text: string): string {
  return escapeControls(text.replace(/[\t\r\n]+/g, ' '));
}

/** One line of JSON that is safe to show, too. */
export function jsonLine(value: object): string {
  return `${escapeControls(JSON.stringify(value))}\n`;
}

export function printWarning(message: string): void {
  console.error(`warning: ${printable(message)}`);
}
