// Files as the pots of one vote.
import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import { isAboutPots, withEntry } from '@pb/choices/internal';
import { type Attributes, OptionError } from '@pb/model';
import { peekMeta, potKey, potNameIn, statedIn } from '@pb/pabulib-io/internal';
import { namesOf } from '@pb/workflows/internal';
import type { Flags } from '../flags/common.js';
import { type Chosen, chosenBy } from '../flags/rule.js';
import { expandFolders, identityOf, readStart } from './files.js';
import { type Reading, readSource, type Source } from './source.js';

/** The files of a command, and the settings for them. */
export interface Inputs extends Chosen {
  readonly files: readonly string[];
  /** Whether one file's result can depend on the others. */
  readonly isLinked: boolean;
  /** Whether their META makes them the pots of one vote. */
  readonly isOneVote: boolean;
}

export function inputsOf(paths: readonly string[], flags: Flags): Inputs {
  const files = expandFolders(paths);
  const metas = new Map<string, Attributes>();
  const metaOf = (file: string): Attributes =>
    metas.get(file) ?? (metas.set(file, peekMeta(readStart(file), flags)).get(file) as Attributes);
  const { leftoverTo: receiver } = flags;
  if (
    receiver !== undefined &&
    /\.pb$|[/\\]/i.test(receiver) &&
    (existsSync(receiver) || /\.pb$/i.test(receiver))
  ) {
    const at = files.findIndex(
      (file) =>
        file === receiver || (existsSync(file) && identityOf(file) === identityOf(receiver)),
    );
    const place = at < 0 ? files.push(receiver) - 1 : at;
    const name = namesOf(
      labelsOf(files).map((label, k) => ({ label, election: { meta: metaOf(files[k]) } })),
    )[place];
    const {
      settings: { budget, ...settings },
      regulation,
    } = chosenBy({ ...flags, leftoverTo: files.length > 1 ? name : undefined });
    // With a file for a receiver, the budget that is given is that file's own.
    return {
      files,
      settings: withEntry(settings, name, budget === undefined ? {} : { budget }),
      regulation,
      isLinked: true,
      isOneVote: true,
    };
  }
  const chosen = chosenBy(flags);
  const voteOf = (file: string): string | undefined => {
    const meta = metaOf(file);
    const unit = statedIn(meta, 'unit');
    return (unit ?? meta.subunit) && JSON.stringify([unit, statedIn(meta, 'instance')]);
  };
  const isOneVote =
    files.length > 1 &&
    files.every((file) => voteOf(file) && voteOf(file) === voteOf(files[0])) &&
    new Set(files.map((file) => potKey(potNameIn(metaOf(file))))).size === files.length;
  const { withdraw, exclusive, caps } = chosen.settings;
  const isLinked =
    isAboutPots(chosen.settings) ||
    (flags.pot ?? flags.void) !== undefined ||
    (isOneVote &&
      (Boolean(withdraw ?? exclusive ?? caps) ||
        files.some((file) => metaOf(file).budget_passed_on)));
  return { ...chosen, files, isLinked, isOneVote };
}

/** Reads the files that belong together, and gives each a label. */
export function readPots(
  files: readonly string[],
  reading: Reading,
  warn: (message: string) => void,
): (Source & { readonly label: string })[] {
  const labels = labelsOf(files);
  const pots = files.map((file, k) => ({ ...readSource(file, reading, warn), label: labels[k] }));
  const real = files.map(identityOf);
  const twice = files.find((_, k) => real.indexOf(real[k]) < k);
  if (twice !== undefined)
    throw new OptionError(`${twice} is given twice, which would double its budget and its votes`);
  return pots;
}

/** The files' names without the words that all of them begin with. */
function labelsOf(files: readonly string[]): string[] {
  const words = files.map((file) => parse(file).name.split('_'));
  let shared = 0;
  while (words.every((own) => own.length > shared && own[shared] === words[0][shared])) shared++;
  const labels = words.map((own) => own.slice(shared).join('_') || own.join('_'));
  return labels.map((label, k) =>
    labels.indexOf(label) === labels.lastIndexOf(label) ? label : `${label}-${k + 1}`,
  );
}
