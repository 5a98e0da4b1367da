// The optional columns of projects and voters, as Pabulib's checker wants them.
import { english } from '@pb/language';
import { quote } from '@pb/model/kit';
import { isWhole, type Remark, tightList } from './remarks.js';

interface Column {
  /** Gives a cell in Pabulib's form, or an empty one if it has none. */
  readonly form: (text: string) => string;
  readonly mayBeEmpty?: boolean;
}

const filled: Column = { form: (text) => text };
const optional: Column = { ...filled, mayBeEmpty: true };
const list: Column = { form: tightList, mayBeEmpty: true };
const whole: Column = { form: (text) => (isWhole(text) ? text : '') };
const degrees = (most: number): Column => ({
  form: (text) =>
    /^-?\d+([.,]\d+)?$/.test(text) && Math.abs(Number(text.replace(',', '.'))) <= most ? text : '',
  mayBeEmpty: true,
});
const among =
  (choices: Record<string, RegExp>): Column['form'] =>
  (text) =>
    Object.keys(choices).find((choice) => choices[choice].test(text)) ?? '';

/** In Pabulib's order. */
const PROJECT_COLUMNS: Record<string, Column> = {
  category: list,
  beneficiaries: list,
  selected: filled,
  ...{ neighborhood: filled, subunit: filled, district: filled, description: filled },
  ...{ proposer: filled, public_id: filled, latitude: degrees(90), longitude: degrees(180) },
};

const VOTER_COLUMNS: Record<string, Column> = {
  age: {
    form(text) {
      const [from, to = from] = text.split('-').map(Number);
      return /^\d+(-\d+)?$/.test(text) && from <= to ? text : '';
    },
    mayBeEmpty: true,
  },
  sex: {
    form: among({ M: /^(m|male)$/i, F: /^(f|female)$/i, O: /^(o|other)$/i }),
    mayBeEmpty: true,
  },
  voting_method: { form: among({ internet: /^(internet|online)$/i, paper: /^paper$/i }) },
  ...{ district: optional, neighborhood: optional, education: optional },
  ...{
    topic_preference_transport: whole,
    topic_preference_culture: whole,
    topic_preference_nature: whole,
  },
  ...{ district_preference: filled, time_taken_seconds: whole },
  ...{ format_easiness: filled, format_expressiveness: filled, format_rank: filled },
};

/** The columns that can be kept, each with its cells. */
export function submittedColumns(
  section: 'PROJECTS' | 'VOTES',
  given: ReadonlyMap<string, () => string[]>,
  remarks: Remark[],
): Map<string, string[]> {
  const known = section === 'PROJECTS' ? PROJECT_COLUMNS : VOTER_COLUMNS;
  const foreign = [...given.keys()].filter((name) => !Object.hasOwn(known, name));
  if (foreign.length > 0)
    remarks.push({
      fault: `${section} has columns that Pabulib has not: ${foreign.map(quote).join(', ')}`,
      remedy: 'they are left out',
    });
  const kept = new Map<string, string[]>();
  for (const [name, { form, mayBeEmpty }] of Object.entries(known)) {
    const cells = given
      .get(name)?.()
      .map((cell) => cell.trim());
    if (cells === undefined) continue;
    const formed = cells.map((cell) => cell && form(cell));
    const column = `the column ${name} of ${section}`;
    if (!mayBeEmpty && formed.includes('')) {
      remarks.push({
        fault: `${column} cannot hold ${quote(cells[formed.indexOf('')])}`,
        remedy: 'it is left out',
      });
      continue;
    }
    kept.set(name, formed);
    const changed = cells.filter((cell, k) => cell !== formed[k]);
    const lost = cells.filter((cell, k) => cell !== '' && formed[k] === '').length;
    if (changed.length > 0)
      remarks.push({
        fault: `${column} cannot hold ${quote(changed[0])}`,
        remedy: english.say('pabulib.respelled', { cells: changed.length - lost, lost }),
      });
  }
  return kept;
}
