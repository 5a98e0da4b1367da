// What a cell looks like, whatever its language.

export function isDate(text: string): boolean {
  return /^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.] ?\d\d?[-/.] ?(\d{4}|\d\d))($|[\sT,.])/.test(text);
}

export function isNumber(text: string): boolean {
  return text.length < 200 && /^\d[\d\s.,'’]*$/.test(text);
}

export function hasEmail(text: string): boolean {
  return /[\w.+-]@[\w-]{1,63}(\.[\w-]{1,63}){0,8}\.\p{L}{2}/u.test(text);
}

export function isIpAddress(text: string): boolean {
  return /^(\d{1,3}(\.\d{1,3}){3}|(?=.*[a-f]|.*::|(.*:){7})[\da-f]{0,4}(:[\da-f.]{0,15}){2,7})$/i.test(
    text.slice(0, 50),
  );
}

export function isPhone(text: string): boolean {
  return (
    /^(\+|\(?0)[\d\s()/-]{8,18}$|^\(?\d{3}\)?[ -]\d{3}[ -]\d{3,4}$/.test(text) && !isDate(text)
  );
}

export const [DIGITS, LETTERS, WORD] = [1, 2, 4];

/** `DIGITS` and `LETTERS` if the text has them, and `WORD` for each word, up to four. */
export function shapeOf(bytes: Uint8Array, start: number, end: number): number {
  if (end <= start) return 0;
  let shape = WORD;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte >= 48 && byte <= 57) shape |= DIGITS;
    else if (byte >= 65) shape |= LETTERS;
    else if (byte === 32 && shape < 4 * WORD) shape += WORD;
  }
  return shape;
}

/** Whether more than half of some values pass. False if there are none. */
export function mostly<Value>(values: readonly Value[], test: (value: Value) => boolean): boolean {
  return 2 * values.filter(test).length > values.length;
}
