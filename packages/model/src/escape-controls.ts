/** Control characters, and the marks that reorder text or break its lines. */
const CONTROLS = /[\p{Cc}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu;

/** Writes what a terminal would obey, or a spreadsheet refuse, as `\u001b`. Tabs and line ends stay. */
export function escapeControls(text: string): string {
  return text.replace(CONTROLS, (character) =>
    '\t\r\n'.includes(character)
      ? character
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
