// A regulation file that was loaded. Its text stays in the address, and its settings in their fields.
import {
  overrule,
  parseRegulation,
  type Regulation,
  type RegulationStamp,
  resolveSettings,
  type SettingsInput,
} from '@pb/choices';
import { AFTER_THE_VOTE } from '@pb/choices/internal';
import { type Params, paramsOf, settingsIn } from './address.js';

const LARGEST = 2 ** 16;

/** A small JSON file that is neither an election nor a mapping. */
export async function isRegulation(file: File): Promise<boolean> {
  return (
    /\.json$/i.test(file.name) &&
    file.size < LARGEST &&
    !/"(voters|tables)"\s*:/.test(await file.text())
  );
}

/** The address with the file's settings in the place of all others. It throws if the file is wrong. */
export async function withRegulation({ example, tab, lang }: Params, file: File): Promise<Params> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const { settings } = parseRegulation(bytes, file.name);
  const regulation = btoa(String.fromCharCode(...bytes));
  return {
    example,
    tab,
    lang,
    regulation,
    regulationFile: file.name,
    ...paramsOf(settings.preset === 'file' ? settings : resolveSettings(settings)),
  };
}

export function loadedIn({
  regulation,
  regulationFile = 'regulation.json',
}: Params): Regulation | undefined {
  try {
    return parseRegulation(
      Uint8Array.from(atob(regulation ?? ''), (byte) => byte.charCodeAt(0)),
      regulationFile,
    );
  } catch {
    return undefined;
  }
}

/**
 * The regulation of the address, with the keys in which the fields now differ from it.
 *
 * @param own The election's own settings, for the preset `file`.
 */
export function stampIn(params: Params, own: SettingsInput = {}): RegulationStamp | undefined {
  const loaded = loadedIn(params);
  if (loaded === undefined) return undefined;
  const resolved = ({ preset, ...rest }: SettingsInput): SettingsInput =>
    resolveSettings(preset === 'file' ? { ...own, ...rest } : { preset, ...rest });
  const { stamp } = overrule(loaded, {});
  try {
    const [before, now] = [resolved(loaded.settings), resolved(settingsIn(params))];
    const keys = [...new Set([...Object.keys(before), ...Object.keys(now)])];
    return {
      ...stamp,
      overruled: keys.filter(
        (key) =>
          !(AFTER_THE_VOTE.includes(key) && before[key] === undefined) &&
          JSON.stringify(before[key] || undefined) !== JSON.stringify(now[key] || undefined),
      ),
    };
  } catch {
    // A field has a bad value, which the count reports.
    return stamp;
  }
}
