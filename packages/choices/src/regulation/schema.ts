import { toJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { everyOption } from '../all-options.js';
import type { RuleSource } from '../registry.js';
import { HEADING } from './file.js';

/** The JSON Schema of a regulation file, for editors. */
export function regulationSchema(source?: RuleSource): object {
  const options = everyOption(source).map(({ key, label, help, kind, choices = [], schema }) => {
    const own = kind === 'choice' ? v.picklist(choices.map(({ value }) => value)) : schema;
    const json = key === 'pots' ? potsSchema(source) : toJsonSchema(own, { typeMode: 'input' });
    return [key, { title: label, description: help, ...json, $schema: undefined }] as const;
  });
  const heading = toJsonSchema(v.strictObject(HEADING));
  return {
    ...heading,
    title: 'The regulation of a participatory budget',
    properties: { ...heading.properties, ...Object.fromEntries(options) },
  };
}

function potsSchema(source?: RuleSource): object {
  const keys = everyOption(source)
    .map(({ key }) => key)
    .filter((key) => key !== 'pots');
  const properties = Object.fromEntries(
    keys.map((key) => [key, { anyOf: [{ $ref: `#/properties/${key}` }, { type: 'null' }] }]),
  );
  return {
    type: 'object',
    additionalProperties: { type: 'object', properties, additionalProperties: false },
  };
}
