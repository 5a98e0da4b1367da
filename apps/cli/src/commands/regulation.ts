import { parseRegulation, regulationSchema, resolveSettings, writeRegulation } from '@pb/choices';
import { entriesIn } from '@pb/choices/internal';
import { describeRegulation, describeSettings } from '@pb/workflows';
import type { Command } from 'commander';
import type { Flags } from '../flags/common.js';
import { addRuleFlags, chosenBy } from '../flags/rule.js';
import { checkOutput, writeOut, writeWhole } from '../io/files.js';
import { printable, printWarning } from '../terminal/printable.js';
import { factList } from '../terminal/text.js';

const HELP = `
The file holds every option in effect, so that it means the same under any later defaults. Publish its
SHA-256 before the vote: every result that is counted by it names that.

Examples:
  pb regulation --preset wieliczka --tie-break lower-cost,lot:2026 --output regulation.json
  pb regulation regulation.json            check it, and show it in words with its SHA-256
  pb regulation --schema --output regulation.schema.json`;

export function addRegulation(program: Command): void {
  const command = program
    .command('regulation')
    .description('write a regulation file, or check one and show it in words')
    .argument('[file]', 'a regulation file to start from')
    .addHelpText('after', HELP)
    .option('--title <text>', 'such as the town and the year')
    .option('--schema', 'give the JSON Schema that editors check such files by')
    .option('-o, --output <file>', 'write to this file instead of the terminal');
  addRuleFlags(command).action(run);
}

function run(file: string | undefined, flags: Flags & { title?: string; schema?: boolean }): void {
  const { output, schema } = flags;
  const { settings: given, regulation } = chosenBy({ ...flags, settings: file ?? flags.settings });
  const settings =
    given.preset === 'file' ? given : resolveSettings(given, { onIgnored: printWarning });
  const text = schema
    ? `${JSON.stringify(regulationSchema(), undefined, 2)}\n`
    : writeRegulation(settings, flags.title ?? regulation?.title);
  if (output !== undefined) {
    checkOutput(output, regulation ? [regulation.file] : []);
    writeWhole([output, text]);
    console.error(`Wrote ${printable(output)}`);
  }
  if (schema && output !== undefined) return;
  const stamp =
    output === undefined
      ? regulation
      : { ...parseRegulation(Buffer.from(text), output), overruled: [] };
  if (stamp === undefined || schema) return writeOut(text);
  const { preset, pots, ...stated } = settings;
  const words =
    preset === 'file'
      ? [
          { label: 'Preset', text: 'the election’s own rule, threshold and caps' },
          ...Object.entries(stated).map(([label, value]) => ({ label, text: String(value) })),
        ]
      : describeSettings(resolveSettings(settings));
  const ofPots = entriesIn({ pots }).map(([pattern, entry]) => ({
    label: `In ${pattern}`,
    text: Object.entries(entry)
      .map(([key, value]) => `${key} ${String(value ?? 'none')}`)
      .join('; '),
  }));
  writeOut(factList([...words, ...ofPots, ...describeRegulation(stamp)]));
}
