// What `JSON.parse` passes over in silence: where each key stands, repeats, and lost digits.
import { inputError, phrase } from '@pb/language';
import { quote } from '@pb/model/kit';

export interface PlacedJson {
  readonly value: unknown;
  /** The line of the key at a path of keys. */
  readonly lineOf: (...path: string[]) => number | undefined;
}

export function parseJson(text: string, file: string): PlacedJson {
  const lineAt = (index: number): number => text.slice(0, index).split('\n').length;
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    throw inputError(phrase('regulation.badJson', { message }), {
      file,
      line: position === undefined ? undefined : lineAt(Number(position)),
    });
  }
  const starts = new Map<string, number>();
  const open: Map<string, number>[] = [];
  const path: string[] = [];
  for (const { 0: token, 1: name, 2: colon, 3: digits, index } of text.matchAll(
    /("(?:[^"\\]|\\.)*")\s*(:)?|([\d.]+)|[{}]/g,
  )) {
    if (token === '{') open.push(new Map());
    if (token === '}') open.pop();
    if (digits && digits.replace(/^[0.]+|\./g, '').replace(/0+$/, '').length > 15)
      throw inputError(phrase('regulation.tooManyDigits', { digits }), {
        file,
        line: lineAt(index),
      });
    if (!colon) continue;
    const [key, keys] = [JSON.parse(name) as string, open[open.length - 1]];
    const earlier = keys.get(key);
    if (earlier !== undefined)
      throw inputError(phrase('regulation.keyTwice', { key: quote(key), line: lineAt(earlier) }), {
        file,
        line: lineAt(index),
      });
    keys.set(key, index);
    path.splice(open.length - 1, Infinity, key);
    starts.set(JSON.stringify(path), index);
  }
  return {
    value,
    lineOf(...keys) {
      const start = starts.get(JSON.stringify(keys));
      return start === undefined ? undefined : lineAt(start);
    },
  };
}
