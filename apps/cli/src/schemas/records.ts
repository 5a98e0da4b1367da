// What each command writes for one file with --json.
import { registryOf } from '@pb/choices/internal';
import { BALLOT_TYPES } from '@pb/model';
import { toJsonSchema } from '@valibot/to-json-schema';
import {
  array,
  type GenericSchema,
  literal,
  nullable,
  object,
  type ObjectEntries,
  optional,
  picklist,
  pipe,
  record,
  title,
  union,
} from 'valibot';
import {
  BESIDE,
  COUNT,
  DOUBLE,
  FLAG,
  FRACTION,
  IDS,
  MONEY,
  OFFICIAL,
  PAYMENTS,
  ROUND,
  SETTINGS,
  SOURCE,
  STAMP,
  STATUS,
  TEXT,
  TIE,
  VERDICTS,
  WHOLE,
} from './parts.js';

const KINDS = { fraction: FRACTION, fractions: array(FRACTION), count: COUNT };

const ROUND_FIELDS = Object.fromEntries(
  registryOf().flatMap(({ descriptor: { roundFields = {} } }) =>
    Object.entries(roundFields).map(([name, kind]) => [name, optional(KINDS[kind])] as const),
  ),
);

const OUTCOME = {
  rule: TEXT,
  winners: IDS,
  cost: MONEY,
  rounds: array(
    object({
      ...ROUND,
      ...ROUND_FIELDS,
      // On rankings it is a place and a payment.
      rho: optional(union([FRACTION, object({ position: COUNT, payment: FRACTION })])),
    }),
  ),
  ties: array(object(TIE)),
};

const TRANSFER = object({ pot: TEXT, amount: MONEY });

const COUNTED = {
  ...SOURCE,
  settings: SETTINGS,
  ...OUTCOME,
  budget: MONEY,
  left: MONEY,
  received: optional(MONEY),
  currency: optional(TEXT),
  voters: COUNT,
  ballots: object({ cast: COUNT, valid: COUNT, blank: COUNT, setAside: record(TEXT, COUNT) }),
  projects: array(
    object({
      id: TEXT,
      name: optional(TEXT),
      cost: MONEY,
      votes: COUNT,
      score: TEXT,
      withdrawn: FLAG,
      round: optional(COUNT),
      status: STATUS,
      granted: MONEY,
      fromBudget: MONEY,
    }),
  ),
  official: optional(OFFICIAL),
  ...BESIDE,
  totals: object({
    funded: COUNT,
    spent: MONEY,
    unspent: MONEY,
    fromReserve: MONEY,
    fromOutside: MONEY,
    votersServed: COUNT,
  }),
  pot: TEXT,
  standing: picklist(['official', 'disputed', 'what-if', 'new']),
  ballotType: picklist(BALLOT_TYPES),
  receivedFrom: optional(array(TRANSFER)),
  passedOn: optional(TRANSFER),
  weights: optional(object({ column: TEXT, rows: COUNT })),
  doubts: optional(array(object({ kind: TEXT, column: optional(TEXT) }))),
  voided: optional(object({ ballots: COUNT, gained: IDS, lost: IDS })),
  channels: optional(record(TEXT, COUNT)),
  potVoters: optional(picklist(['marked', 'all', 'column'])),
  cautions: optional(array(TEXT)),
  share: optional(FRACTION),
  add1: optional(
    object({
      steps: WHOLE,
      stoppedBy: picklist(['overspend', 'exhaustive', 'all-funded']),
      otherTies: array(object({ ...TIE, share: FRACTION })),
    }),
  ),
  comparison: optional(
    object({
      preferGreedy: COUNT,
      preferEqualShares: COUNT,
      replaced: FLAG,
      runnerUp: object(OUTCOME),
    }),
  ),
  steps: optional(
    array(object({ beta: FRACTION, projects: IDS, voters: IDS, tiedWith: optional(IDS) })),
  ),
  score: optional(FRACTION),
  tiedWith: optional(IDS),
  optimal: optional(FLAG),
  bound: optional(FRACTION),
  basis: optional(picklist(['exact', 'solver'])),
  welfare: optional(FRACTION),
  outcomes: optional(array(IDS)),
  leftovers: optional(array(nullable(object({ project: TEXT, status: STATUS })))),
  outcomesLimit: optional(COUNT),
  moreOutcomes: optional(union([FLAG, literal('unknown')])),
  timing: optional(object({ readMs: DOUBLE, countMs: DOUBLE })),
};

const VERIFIED = {
  ...SOURCE,
  verdict: picklist(['matches', 'differs', 'unverifiable']),
  reason: TEXT,
  byTieBreak: optional(FLAG),
  tieBreak: optional(TEXT),
  reserve: BESIDE.reserve,
  funded: optional(IDS),
  spent: optional(MONEY),
  settings: optional(SETTINGS),
  winners: optional(IDS),
  cost: optional(MONEY),
  ties: optional(OUTCOME.ties),
  onlyOfficial: optional(IDS),
  onlyRecount: optional(IDS),
};

const AUDITED = {
  ...SOURCE,
  audited: picklist(['official', 'list', 'count']),
  settings: optional(SETTINGS),
  winners: IDS,
  cost: MONEY,
  ...BESIDE,
  funded: IDS,
  spent: MONEY,
  official: optional(OFFICIAL),
  axioms: VERDICTS,
};

const PAYERS = object({ voters: COUNT, total: FRACTION });
const PURCHASE = object({
  price: FRACTION,
  effectiveVotes: FRACTION,
  rivals: array(object({ project: TEXT, effectiveVotes: FRACTION })),
  paidInFull: PAYERS,
  paidAllTheyHad: PAYERS,
  hadNothing: COUNT,
  notAsked: optional(COUNT),
  helpers: optional(PAYERS),
  bands: array(object({ voters: COUNT, balance: DOUBLE, payment: DOUBLE })),
});
const PURCHASES = { purchase: optional(PURCHASE), paidInCompletion: optional(PURCHASE) };
const margin = (value: GenericSchema): GenericSchema =>
  nullable(union([value, literal('unknown')]));
const PROJECT = {
  project: TEXT,
  round: optional(COUNT),
  status: STATUS,
  reason: optional(TEXT),
  text: TEXT,
  money: optional(
    object({
      started: FRACTION,
      takenBy: PAYMENTS,
      left: FRACTION,
      shortfall: FRACTION,
      effectiveSupport: FRACTION,
    }),
  ),
  toWin: optional(object({ cost: margin(WHOLE), newVoters: margin(COUNT) })),
  stillWinsAt: optional(margin(WHOLE)),
  isExtreme: optional(object({ cost: FLAG, newVoters: FLAG })),
  isFromBudget: optional(FLAG),
  newVoterPoints: optional(TEXT),
  filledWith: optional(array(object({ project: TEXT, points: optional(TEXT) }))),
  toLose: optional(margin(object({ ballots: COUNT, voters: IDS, isFewest: FLAG }))),
};
const NOTES = array(object({ round: COUNT, text: TEXT }));
const EXPLAINED: ObjectEntries[] = [
  {
    rounds: array(object({ round: COUNT, ...ROUND, budgetLeft: MONEY, ...PURCHASES })),
    projects: array(object(PROJECT)),
    notes: NOTES,
  },
  { ...PROJECT, ...PURCHASES, notes: NOTES },
  {
    voter: TEXT,
    ballot: array(object({ project: TEXT, points: FRACTION, funded: FLAG, status: STATUS })),
    payments: optional(PAYMENTS),
    share: optional(FRACTION),
    earned: optional(FRACTION),
    left: optional(FRACTION),
  },
];

const ORIGIN = { label: TEXT, rule: TEXT, settings: optional(SETTINGS), finished: FLAG };
const BREAKDOWN = array(object({ name: TEXT, votes: FRACTION, spending: array(FRACTION) }));
const PREFERENCES = array(
  object({ first: COUNT, second: COUNT, preferFirst: COUNT, preferSecond: COUNT }),
);
const COMPARED = {
  ...SOURCE,
  merges: optional(array(object(SOURCE))),
  official: optional(OFFICIAL),
  ballotType: picklist(BALLOT_TYPES),
  settings: SETTINGS,
  budget: MONEY,
  voters: COUNT,
  outcomes: array(
    object({
      ...ORIGIN,
      winners: IDS,
      cost: MONEY,
      ...BESIDE,
      funded: IDS,
      spent: MONEY,
      beyondBudget: MONEY,
      votersWithNothing: COUNT,
      distribution: array(COUNT),
      meanFunded: FRACTION,
      gini: FRACTION,
      meanUtility: FRACTION,
      normalisedUtility: optional(FRACTION),
      fairShareDistance: DOUBLE,
      sameAsOfficial: optional(FLAG),
      axioms: optional(VERDICTS),
    }),
  ),
  unfinished: array(object(ORIGIN)),
  preferences: PREFERENCES,
  preferencesByProjects: PREFERENCES,
  byDistrict: optional(BREAKDOWN),
  byCategory: optional(BREAKDOWN),
};

const PROBLEMS = array(object({ code: TEXT, line: optional(COUNT), message: TEXT }));

const RECORDS: Record<string, ObjectEntries[]> = {
  count: [COUNTED],
  verify: [VERIFIED],
  audit: [AUDITED],
  explain: EXPLAINED.map((own) => ({
    ...SOURCE,
    settings: SETTINGS,
    official: optional(OFFICIAL),
    ...own,
  })),
  compare: [COMPARED],
  validate: [{ ...STAMP, valid: FLAG, errors: PROBLEMS, warnings: PROBLEMS }],
};

export const RECORD_COMMANDS = Object.keys(RECORDS);

export function schemaOf(command: string): object {
  const lines = [...RECORDS[command], { file: TEXT, error: TEXT }].map((fields) => object(fields));
  return toJsonSchema(pipe(union(lines), title(`One line of pb ${command} --json, format 1`)));
}
