// JSON Schema in brief, and the values that several records hold.
import { AXIOMS } from '@pb/axioms';

export type Schema = Readonly<Record<string, unknown>>;
export type Fields = Readonly<Record<string, Schema>>;

/** A name that ends in `?` is optional. Further fields are allowed, since a later release may add them. */
export function object(fields: Fields): Schema {
  return {
    type: 'object',
    properties: Object.fromEntries(
      Object.entries(fields).map(([name, schema]) => [name.replace('?', ''), schema]),
    ),
    required: Object.keys(fields).filter((name) => !name.endsWith('?')),
  };
}

export const list = (items: Schema): Schema => ({ type: 'array', items });
export const either = (...anyOf: Schema[]): Schema => ({ anyOf });
export const oneOf = (...values: unknown[]): Schema => ({ enum: values });
export const byName = (values: Schema): Schema => ({
  type: 'object',
  additionalProperties: values,
});

export const TEXT = { type: 'string' };
export const FLAG = { type: 'boolean' };
export const COUNT = { type: 'integer', minimum: 0 };
export const DOUBLE = { type: 'number' };
export const IDS = list(TEXT);
export const MONEY = { type: 'string', pattern: '^-?\\d+(\\.\\d+)?$' };
export const FRACTION = { type: 'string', pattern: '^-?\\d+/\\d+$' };
export const WHOLE = { type: 'string', pattern: '^\\d+$' };
export const SETTINGS = { type: 'object', description: 'With the keys of a regulation file' };

const SHA256 = { type: 'string', pattern: '^[0-9a-f]{64}$' };

export const STAMP = {
  format: oneOf(1),
  file: TEXT,
  sha256: SHA256,
  'regulation?': object({ file: TEXT, sha256: SHA256, 'title?': TEXT, overruled: IDS }),
};

export const SOURCE = { ...STAMP, allowed: IDS, warnings: list(TEXT) };

export const OFFICIAL = object({ same: FLAG, onlyOfficial: IDS, onlyCount: IDS });

export const TIE = { chosen: TEXT, projects: IDS };

export const ROUND = { project: TEXT, phase: TEXT, tiedWith: IDS };

export const PAYMENTS = list(object({ project: TEXT, amount: FRACTION }));

export const VERDICTS = {
  ...byName(
    object({
      verdict: oneOf('holds', 'violated', 'unknown', 'not-applicable'),
      basis: oneOf('exact', 'solver'),
      utility: TEXT,
      explanation: TEXT,
      'witness?': object({ projects: IDS, voters: IDS, 'weights?': list(FRACTION) }),
      'impliedBy?': TEXT,
      'priceSystem?': object({
        share: FRACTION,
        payers: list(object({ voters: IDS, payments: PAYMENTS })),
      }),
    }),
  ),
  description: `By axiom: ${Object.keys(AXIOMS).join(', ')}`,
};
