import { join } from 'node:path';
import { english } from '@pb/language';
import { withMeta } from '@pb/model';
import { decodeText } from '@pb/pabulib-io/kit';
import { buildSite, parseBoundaries } from '@pb/site';
import { hasQuickMargins, officialSettings } from '@pb/workflows';
import type { Channels, Task } from '../batch/job.js';
import { marginsOf } from '../batch/margins.js';
import type { Flags } from '../flags/common.js';
import { type LanguageFlags, languagesOf } from '../flags/language.js';
import { readInput } from '../io/files.js';
import { checkFolder, writeFolder } from '../io/folder.js';
import { readSource, settingsFor, withoutIdleLimit } from '../io/source.js';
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
}

export async function publish(task: Task<PublishFlags>, version: string): Promise<void> {
  const { file, flags, regulation } = task;
  const status = new StatusLine();
  const warn = (message: string): void => {
    status.clear();
    printWarning(message);
  };
  const channels: Channels = { warn, onProgress: ({ message }) => status.show(message) };
  const inputs = [file, flags.settings, flags.boundaries, flags.messages].filter(
    (own) => own !== undefined,
  );
  checkFolder(flags.output, inputs);
  const languages = await languagesOf(flags, warn);
  const boundaries =
    flags.boundaries === undefined
      ? undefined
      : parseBoundaries(
          decodeText(readInput(flags.boundaries), { file: flags.boundaries }),
          flags.boundaries,
        );
  const source = readSource(file, task, warn);
  const election = withMeta(source.election, flags.meta ?? {});
  if (
    (boundaries ?? flags.tiles) &&
    !election.projects.some(({ attributes }) => attributes.latitude?.trim())
  )
    warn(`${file}: no project has a latitude and a longitude, so there is no map`);

  const namesRule = regulation ?? task.settings.rule ?? task.settings.preset;
  const own =
    namesRule && task.settings.preset !== 'file'
      ? undefined
      : await officialSettings(election, channels);
  if (!namesRule && !own)
    warn(
      `${file}: it names no rule that can be counted, so this is Equal Shares with Add1U; --settings names the town’s own`,
    );
  const settings = settingsFor(
    source,
    withoutIdleLimit({ ...own, ...task.settings }, election),
    warn,
  );
  try {
    const files = await buildSite(election, {
      ...{
        settings,
        languages,
        boundaries,
        version,

        onProgress: channels.onProgress,
      },
      regulation: regulation && {
        ...regulation,
        file: 'regulation.json',
        bytes: readInput(regulation.file),
      },
      onWarning: (warning) => warn(english.render(warning)),
      isWhatIf: flags.whatIf,
      hasBallots: flags.ballots,
      tiles:
        flags.tiles === undefined
          ? undefined
          : { url: flags.tiles, credit: flags.tilesCredit ?? '' },
      marginsOf: async (result) =>
        (flags.margins ?? hasQuickMargins(settings))
          ? marginsOf(
              task,
              election,
              result,
              result.projects.map(({ id }) => id),
              channels,
            )
          : [],
    });
    writeFolder(flags.output, files);
  } finally {
    status.clear();
  }
  console.error(
    printable(
      `Wrote ${join(flags.output, 'index.html')}, and ${join(flags.output, 'protocol.html')} to sign`,
    ),
  );
}
