// The values that several records hold. Objects allow further fields, since a later release may add them.
import { AXIOMS } from '@pb/axioms';
import { PROJECT_STATUSES } from '@pb/model/internal';
import {
  array,
  boolean,
  description,
  integer,
  literal,
  minValue,
  number,
  object,
  optional,
  picklist,
  pipe,
  record,
  regex,
  string,
  unknown,
} from 'valibot';

export const TEXT = string();
export const FLAG = boolean();
export const COUNT = pipe(number(), integer(), minValue(0));
export const DOUBLE = number();
export const IDS = array(TEXT);
export const MONEY = pipe(TEXT, regex(/^-?\d+(\.\d+)?$/));
export const FRACTION = pipe(TEXT, regex(/^-?\d+\/\d+$/));
export const WHOLE = pipe(TEXT, regex(/^\d+$/));
export const STATUS = picklist(PROJECT_STATUSES);
export const SETTINGS = pipe(
  record(TEXT, unknown()),
  description('With the keys of a regulation file'),
);

const SHA256 = pipe(TEXT, regex(/^[0-9a-f]{64}$/));

export const STAMP = {
  format: literal(1),
  file: TEXT,
  sha256: SHA256,
  regulation: optional(
    object({ file: TEXT, sha256: SHA256, title: optional(TEXT), overruled: IDS }),
  ),
};

export const SOURCE = { ...STAMP, allowed: IDS, warnings: array(TEXT) };

export const OFFICIAL = object({ same: FLAG, onlyOfficial: IDS, onlyCount: IDS });

export const TIE = { chosen: TEXT, projects: IDS };

export const ROUND = { project: TEXT, phase: TEXT, tiedWith: IDS };

/** The projects that get money without being winners. */
export const BESIDE = {
  reserve: optional(object({ project: TEXT, fromBudget: MONEY, fromReserve: MONEY })),
  partial: optional(object({ project: TEXT, fromBudget: MONEY })),
  outside: optional(IDS),
};

export const PAYMENTS = array(object({ project: TEXT, amount: FRACTION }));

export const VERDICTS = pipe(
  record(
    TEXT,
    object({
      verdict: picklist(['holds', 'violated', 'unknown', 'not-applicable']),
      basis: picklist(['exact', 'solver']),
      utility: TEXT,
      explanation: TEXT,
      witness: optional(object({ projects: IDS, voters: IDS, weights: optional(array(FRACTION)) })),
      impliedBy: optional(TEXT),
      priceSystem: optional(
        object({ share: FRACTION, payers: array(object({ voters: IDS, payments: PAYMENTS })) }),
      ),
    }),
  ),
  description(`By axiom: ${Object.keys(AXIOMS).join(', ')}`),
);
