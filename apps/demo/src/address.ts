// The page's state lives after the # of its address, which is never sent to a server.
import { allOptions, type SettingsInput, type SettingValue } from '@pb/choices';
import { useEffect, useState } from 'preact/hooks';

export type Params = Readonly<Record<string, string | undefined>>;

export const readAddress = (): Params =>
  Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

export function useAddress(): [Params, (params: Params) => void] {
  const [params, setParams] = useState(readAddress);
  useEffect(() => {
    const follow = (): void => setParams(readAddress());
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  useEffect(() => {
    // Browsers limit how often the address may change, and a slider changes it often.
    const timer = setTimeout(() => {
      const filled = Object.entries(params).filter((entry): entry is [string, string] =>
        Boolean(entry[1]),
      );
      history.replaceState(null, '', `#${new URLSearchParams(filled).toString()}`);
    }, 150);
    return () => clearTimeout(timer);
  }, [params]);
  return [params, setParams];
}

const OPTIONS = allOptions();

const itemsOf = (text: string, separator: string): string[] =>
  text
    .split(separator)
    .map((item) => item.trim())
    .filter(Boolean);

/** Lists are written as `a; b`, and groups as `a,b; c,d`. */
export function settingsIn(params: Params): SettingsInput {
  const settings: Record<string, SettingValue | undefined> = {};
  for (const { key, kind } of OPTIONS) {
    const text = params[key]?.trim();
    if (!text) continue;
    if (kind === 'groups') settings[key] = itemsOf(text, ';').map((group) => itemsOf(group, ','));
    else
      settings[key] =
        kind === 'switch' ? text === 'true' : kind === 'list' ? itemsOf(text, ';') : text;
  }
  return settings;
}

export function paramsOf(settings: SettingsInput): Params {
  return Object.fromEntries(
    Object.entries(settings).map(([key, value]) => [
      key,
      typeof value === 'object' ? value.join('; ') : value?.toString(),
    ]),
  );
}

/** The address, with a rule's settings under it unless it names a rule or a preset itself. */
export function withDefaults(params: Params, defaults: Params): Params {
  return (params.rule ?? params.preset ?? params.regulation) ? params : { ...defaults, ...params };
}
