import { join } from 'node:path';
import { presetOf, settingsOfPot } from '@pb/choices';
import { isAboutPots } from '@pb/choices/internal';
import { english } from '@pb/language';
import { OptionError, withMeta } from '@pb/model';
import { decodeText } from '@pb/pabulib-io/kit';
import { buildSite, parseBoundaries } from '@pb/site';
import { hasQuickMargins } from '@pb/workflows';
import { namesOf } from '@pb/workflows/internal';
import type { Channels, Task } from '../batch/job.js';
import { marginsOf } from '../batch/margins.js';
import type { Flags } from '../flags/common.js';
import { type LanguageFlags, languagesOf } from '../flags/language.js';
import { otherInputsOf, readInput } from '../io/files.js';
import { checkFolder, writeFolder } from '../io/folder.js';
import { settingsFor, withoutIdleLimit } from '../io/source.js';
import { inputsOf, readPots } from '../io/vote.js';
import { printable, printWarning } from '../terminal/printable.js';
import { StatusLine } from '../terminal/status-line.js';

export interface PublishFlags extends Flags, LanguageFlags {
  readonly output: string;
  readonly whatIf?: boolean;
  readonly ballots: boolean;
  readonly margins?: boolean;
  readonly boundaries?: string;
  readonly tiles?: string;
  readonly tilesCredit?: string;
  readonly tilesLicence?: string;
}

export async function publish(
  paths: readonly string[],
  flags: PublishFlags,
  version: string,
): Promise<void> {
  const { files, settings, regulation } = inputsOf(paths, flags);
  const status = new StatusLine();
  const warn = (message: string): void => {
    status.clear();
    printWarning(message);
  };
  const channels: Channels = { warn, onProgress: ({ message }) => status.show(message) };
  checkFolder(flags.output, [...files, ...otherInputsOf(flags)]);
  const languages = await languagesOf(flags, warn);
  const boundaries =
    flags.boundaries === undefined
      ? undefined
      : parseBoundaries(
          decodeText(readInput(flags.boundaries), { file: flags.boundaries }),
          flags.boundaries,
        );
  if (files.length > 1 && flags.meta?.subunit !== undefined)
    throw new OptionError('--meta subunit would give all pots one name');
  const pots = readPots(files, { flags, settings, regulation }, warn).map((source) => ({
    ...source,
    election: withMeta(source.election, flags.meta ?? {}),
  }));
  const hasPlaces = pots.some(({ election }) =>
    election.projects.some(({ attributes }) => attributes.latitude?.trim()),
  );
  if ((boundaries ?? flags.tiles) && !hasPlaces)
    warn(`${paths.join(', ')}: no project has a latitude and a longitude, so there is no map`);

  const namesRule = regulation ?? settings.rule ?? settings.preset;
  const names = namesOf(pots);
  for (const [k, source] of pots.entries()) {
    const [stated, own] = [
      settingsOfPot(settings, names[k]),
      namesRule ? undefined : presetOf(source.election),
    ];
    if (!namesRule && !own)
      warn(
        `${files[k]}: it names no rule that can be counted, so this is Equal Shares with Add1U; --settings names the town’s own`,
      );
    settingsFor(source, withoutIdleLimit({ ...own?.settings, ...stated }, source.election), warn);
  }
  try {
    const site = await buildSite(
      { pots },
      {
        ...{ settings, languages, boundaries, version },
        byOwnRules: !namesRule || settings.preset === 'file',
        onProgress: channels.onProgress,
        regulation: regulation && {
          ...regulation,
          file: 'regulation.json',
          bytes: readInput(regulation.file),
        },
        onWarning: (warning) => warn(english.render(warning)),
        isWhatIf: flags.whatIf,
        voided: flags.void,
        hasBallots: flags.ballots,
        tiles:
          flags.tiles === undefined
            ? undefined
            : { url: flags.tiles, credit: flags.tilesCredit ?? '', licence: flags.tilesLicence },
        async marginsOf(result, election, k) {
          if (!(flags.margins ?? hasQuickMargins(result.settings))) return [];
          const isOwnFile = pots.length === 1 && !isAboutPots(settings) && !flags.void;
          const source = isOwnFile ? undefined : pots[k];
          const task: Task = {
            command: 'report',
            format: 'html',
            file: files[k],
            flags,
            settings,
            source,
          };
          const place = isOwnFile ? '' : `pot ${k + 1} of ${pots.length}: ${names[k]}: `;
          const ids = result.projects.map(({ id }) => id);
          return marginsOf(task, election, result, ids, {
            warn,
            onProgress: ({ message }) => status.show(place + message),
          });
        },
      },
    );
    writeFolder(flags.output, site);
  } finally {
    status.clear();
  }
  console.error(
    printable(
      `Wrote ${join(flags.output, 'index.html')}, and ${join(flags.output, 'protocol.html')} to sign`,
    ),
  );
}
