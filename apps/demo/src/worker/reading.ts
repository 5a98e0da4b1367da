// From files to a vote, keeping all that was found on the way.
import { ballotRulesOf, type SettingsInput, settingsOfPot } from '@pb/choices';
import { figure, phrase, phraseOf } from '@pb/language';
import { InputError, PbError } from '@pb/model';
import { sha256Of } from '@pb/model/kit';
import type { BallotRules, Problem } from '@pb/pabulib-io';
import { peekMeta, potNameIn } from '@pb/pabulib-io/internal';
import { decodeText, problemOf } from '@pb/pabulib-io/kit';
import {
  applyVoteMapping,
  holdsElection,
  importElection,
  type InputFile,
  type Mapping,
  parseMapping,
  proposeMapping,
  readTables,
  type Reconciliation,
  type Tables,
  TablesError,
} from '@pb/tables';
import type { Vote } from '@pb/workflows';
import type { Source } from '../protocol.js';
import { latest } from './latest.js';

export interface Reading {
  readonly files: readonly { readonly name: string; readonly sha256: string }[];
  readonly problems: Problem[];
  tables?: Tables;
  mapping?: Mapping;
  reconciliation?: Reconciliation;
  vote?: Vote;
}

type Files = Pick<Source, 'key' | 'files'>;

const inputsOf = latest(({ files }: Files) =>
  Promise.all(
    files.map(async (file) => {
      const bytes = new Uint8Array(await file.arrayBuffer());
      return { name: file.name, bytes, sha256: sha256Of(bytes) };
    }),
  ),
);

function isMapping({ name, bytes }: InputFile): boolean {
  const start = new TextDecoder().decode(bytes.subarray(0, 200));
  return /\.json$/i.test(name) && /"tables"\s*:/.test(start);
}

/** A correction reads the rows again, but does not unpack the files again. */
const tablesOf = latest(async ({ encoding, ...files }: Files & { encoding?: string }) => {
  const warnings: Problem[] = [];
  const inputs = (await inputsOf(files)).filter((input) => !isMapping(input));
  const tables = await readTables(inputs, { encoding, onWarning: (own) => warnings.push(own) });
  return { tables, warnings };
});

export const read = latest(async ({ key, files, options, pots }: Source): Promise<Reading> => {
  const inputs = await inputsOf({ key, files });
  const problems: Problem[] = [];
  const reading: Reading = {
    files: inputs.map(({ name, sha256 }) => ({ name, sha256 })),
    problems,
  };
  const settingsOf = (pot: string): SettingsInput => settingsOfPot({ pots }, pot);
  const rulesOf = (pot: string): BallotRules =>
    Object.fromEntries(
      Object.entries(ballotRulesOf(settingsOf(pot))).filter(([, rule]) => rule !== undefined),
    );
  const all = {
    ...{ hasPots: 'detect' as const, ...options, rulesOf },
    budgetOf: (pot: string) => settingsOf(pot).budget as string | undefined,
    onWarning: (problem: Problem) => problems.push(problem),
  };
  const saved = inputs.findLast(isMapping);
  try {
    const wholes = inputs.filter((input) => holdsElection(input) && !isMapping(input));
    if (wholes.length > 0) {
      // An election among tables is refused.
      const groups = wholes.length === inputs.length ? wholes.map((input) => [input]) : [inputs];
      const elections = groups.map(async (group) => ({
        label: group[0].name.replace(/\.[^.]*$/, ''),
        election: await importElection(group, {
          ...all,
          ...rulesOf(potNameIn(peekMeta(group[0].bytes, options))),
        }),
      }));
      return { ...reading, vote: { pots: await Promise.all(elections) } };
    }
    const { tables, warnings } = await tablesOf({ key, files, encoding: options.encoding });
    problems.push(...warnings);
    reading.tables = tables;
    const mapping =
      saved && parseMapping(decodeText(saved.bytes, { file: saved.name }), saved.name);
    reading.mapping = proposeMapping(tables, { ...all, mapping });
    return { ...reading, ...applyVoteMapping(tables, reading.mapping, all) };
  } catch (error) {
    if (!(error instanceof PbError)) throw error;
    problems.push(...problemsOf(error));
    return reading;
  }
});

function problemsOf(error: PbError): readonly Problem[] {
  if (error instanceof TablesError) {
    const more = problemOf(
      'error',
      'input',
      phrase('problem.andMore', { unlisted: figure(error.unlisted) }),
    );
    return error.unlisted > 0 ? [...error.problems, more] : error.problems;
  }
  const place = error instanceof InputError ? { file: error.file, line: error.line } : {};
  return [problemOf('error', 'input', phraseOf(error), place)];
}
