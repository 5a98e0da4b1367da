// What each command writes for one file with --json.
import { BALLOT_TYPES } from '@pb/model';
import {
  byName,
  COUNT,
  DOUBLE,
  either,
  type Fields,
  FLAG,
  FRACTION,
  IDS,
  list,
  MONEY,
  object,
  OFFICIAL,
  oneOf,
  PAYMENTS,
  ROUND,
  type Schema,
  SETTINGS,
  SOURCE,
  STAMP,
  TEXT,
  TIE,
  VERDICTS,
  WHOLE,
} from './parts.js';

const OUTCOME = {
  rule: TEXT,
  winners: IDS,
  cost: MONEY,
  rounds: list(
    object({
      ...ROUND,
      'rho?': either(FRACTION, object({ position: COUNT, payment: FRACTION })),
      'rhoWithin?': list(FRACTION),
      'equalPayment?': FRACTION,
      'payers?': COUNT,
      'levy?': FRACTION,
      'time?': FRACTION,
      'gain?': FRACTION,
      'alpha?': FRACTION,
    }),
  ),
  ties: list(object(TIE)),
};

const COUNTED = {
  ...SOURCE,
  settings: SETTINGS,
  ...OUTCOME,
  budget: MONEY,
  left: MONEY,
  'received?': MONEY,
  'currency?': TEXT,
  voters: COUNT,
  ballots: object({ cast: COUNT, valid: COUNT, blank: COUNT, setAside: byName(COUNT) }),
  projects: list(
    object({
      id: TEXT,
      'name?': TEXT,
      cost: MONEY,
      votes: COUNT,
      score: TEXT,
      withdrawn: FLAG,
      'round?': COUNT,
    }),
  ),
  'official?': OFFICIAL,
  'reserve?': object({ project: TEXT, fromBudget: MONEY, fromReserve: MONEY }),
  'partial?': object({ project: TEXT, fromBudget: MONEY }),
  'share?': FRACTION,
  'add1?': object({
    steps: WHOLE,
    stoppedBy: oneOf('overspend', 'exhaustive', 'all-funded'),
    otherTies: list(object({ ...TIE, share: FRACTION })),
  }),
  'comparison?': object({
    preferGreedy: COUNT,
    preferEqualShares: COUNT,
    replaced: FLAG,
    runnerUp: object(OUTCOME),
  }),
  'steps?': list(object({ beta: FRACTION, projects: IDS, voters: IDS, 'tiedWith?': IDS })),
  'score?': FRACTION,
  'tiedWith?': IDS,
  'optimal?': FLAG,
  'bound?': FRACTION,
  'basis?': oneOf('exact', 'solver'),
  'welfare?': FRACTION,
  'outcomes?': list(IDS),
  'outcomesLimit?': COUNT,
  'moreOutcomes?': oneOf(true, false, 'unknown'),
  'timing?': object({ readMs: DOUBLE, countMs: DOUBLE }),
};

const VERIFIED = {
  ...SOURCE,
  verdict: oneOf('matches', 'differs', 'unverifiable'),
  reason: TEXT,
  'byTieBreak?': FLAG,
  'tieBreak?': TEXT,
  'reserve?': COUNTED['reserve?'],
  'settings?': SETTINGS,
  'winners?': IDS,
  'cost?': MONEY,
  'ties?': OUTCOME.ties,
  'onlyOfficial?': IDS,
  'onlyRecount?': IDS,
};

const AUDITED = {
  ...SOURCE,
  audited: oneOf('official', 'list', 'count'),
  'settings?': SETTINGS,
  winners: IDS,
  cost: MONEY,
  'official?': OFFICIAL,
  axioms: VERDICTS,
};

const PAYERS = object({ voters: COUNT, total: FRACTION });
const PURCHASE = object({
  price: FRACTION,
  effectiveVotes: FRACTION,
  rivals: list(object({ project: TEXT, effectiveVotes: FRACTION })),
  paidInFull: PAYERS,
  paidAllTheyHad: PAYERS,
  hadNothing: COUNT,
  'notAsked?': COUNT,
  'helpers?': PAYERS,
  bands: list(object({ voters: COUNT, balance: DOUBLE, payment: DOUBLE })),
});
const PURCHASES = { 'purchase?': PURCHASE, 'paidInCompletion?': PURCHASE };
const margin = (value: Schema): Schema => either(value, oneOf(null, 'unknown'));
const PROJECT = {
  project: TEXT,
  'round?': COUNT,
  'reason?': TEXT,
  text: TEXT,
  'money?': object({
    started: FRACTION,
    takenBy: PAYMENTS,
    left: FRACTION,
    shortfall: FRACTION,
    effectiveSupport: FRACTION,
  }),
  'toWin?': object({ cost: margin(WHOLE), newVoters: margin(COUNT) }),
  'stillWinsAt?': margin(WHOLE),
  'isExtreme?': object({ cost: FLAG, newVoters: FLAG }),
  'newVoterPoints?': TEXT,
};
const NOTES = list(object({ round: COUNT, text: TEXT }));
const EXPLAINED: Fields[] = [
  {
    rounds: list(object({ round: COUNT, ...ROUND, budgetLeft: MONEY, ...PURCHASES })),
    projects: list(object(PROJECT)),
    notes: NOTES,
  },
  { ...PROJECT, ...PURCHASES, notes: NOTES },
  {
    voter: TEXT,
    ballot: list(object({ project: TEXT, points: FRACTION, funded: FLAG })),
    'payments?': PAYMENTS,
    'share?': FRACTION,
    'earned?': FRACTION,
    'left?': FRACTION,
  },
];

const ORIGIN = { label: TEXT, rule: TEXT, 'settings?': SETTINGS, finished: FLAG };
const BREAKDOWN = list(object({ name: TEXT, votes: FRACTION, spending: list(FRACTION) }));
const PREFERENCES = list(
  object({ first: COUNT, second: COUNT, preferFirst: COUNT, preferSecond: COUNT }),
);
const COMPARED = {
  ...SOURCE,
  'merges?': list(object(SOURCE)),
  'official?': OFFICIAL,
  ballotType: oneOf(...BALLOT_TYPES),
  settings: SETTINGS,
  budget: MONEY,
  voters: COUNT,
  outcomes: list(
    object({
      ...ORIGIN,
      winners: IDS,
      cost: MONEY,
      votersWithNothing: COUNT,
      distribution: list(COUNT),
      meanFunded: FRACTION,
      gini: FRACTION,
      meanUtility: FRACTION,
      'normalisedUtility?': FRACTION,
      fairShareDistance: DOUBLE,
      'sameAsOfficial?': FLAG,
      'axioms?': VERDICTS,
    }),
  ),
  unfinished: list(object(ORIGIN)),
  preferences: PREFERENCES,
  preferencesByProjects: PREFERENCES,
  'byDistrict?': BREAKDOWN,
  'byCategory?': BREAKDOWN,
};

const PROBLEMS = list(object({ code: TEXT, 'line?': COUNT, message: TEXT }));

const RECORDS: Record<string, Fields[]> = {
  count: [COUNTED],
  verify: [VERIFIED],
  audit: [AUDITED],
  explain: EXPLAINED.map((own) => ({
    ...SOURCE,
    settings: SETTINGS,
    'official?': OFFICIAL,
    ...own,
  })),
  compare: [COMPARED],
  validate: [{ ...STAMP, valid: FLAG, errors: PROBLEMS, warnings: PROBLEMS }],
};

export const RECORD_COMMANDS = Object.keys(RECORDS);

export function schemaOf(command: string): Schema {
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: `One line of pb ${command} --json, format 1`,
    ...either(...[...RECORDS[command], { file: TEXT, error: TEXT }].map(object)),
  };
}
