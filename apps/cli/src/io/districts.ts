import { parse } from 'node:path';
import { OptionError } from '@pb/model';
import type { Part } from '@pb/pabulib-io';
import { identityOf } from './files.js';
import { type Reading, readSource, type Source } from './source.js';

/** Reads the files that belong together, and gives each a label. */
export function readDistricts(
  files: readonly string[],
  reading: Reading,
  warn: (message: string) => void,
): (Source & Part)[] {
  const labels = labelsOf(files);
  const districts = files.map((file, k) => ({
    ...readSource(file, reading, warn),
    label: labels[k],
  }));
  const real = files.map(identityOf);
  const twice = files.find((_, k) => real.indexOf(real[k]) < k);
  if (twice !== undefined)
    throw new OptionError(`${twice} is given twice, which would double its budget and its votes`);
  return districts;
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
