import { type Phrase, phrase } from '@pb/language';
import type { TieBreak, TieCriterion } from '@pb/model';
import { oneOf, TIE_CRITERIA } from '@pb/model/kit';
import * as v from 'valibot';
import { fromJson, TEXT } from '../option.js';

const CRITERION = v.union([
  v.strictObject({ lot: TEXT }),
  v.strictObject({ order: v.array(TEXT) }),
]);
const CRITERIA = v.array(v.union([v.picklist(TIE_CRITERIA), CRITERION]));

export const TIE_BREAK_SCHEMA = v.pipe(
  v.union([v.string(), CRITERION, CRITERIA]),
  v.transform((given) => (typeof given === 'string' ? given : writeTieBreak([given].flat()))),
);

function writeTieBreak(criteria: readonly TieCriterion[]): string {
  const items = criteria.map((own) =>
    typeof own === 'string'
      ? [own]
      : 'lot' in own
        ? [`lot:${own.lot}`]
        : own.order.map((id, k) => (k === 0 ? `order:${id}` : id)),
  );
  const isPlain =
    items.length > 0 &&
    criteria.slice(0, -1).every((own) => typeof own === 'string' || 'lot' in own) &&
    items.every((own) => own.length > 0 && own.every((text) => /^[^,\s]*[^,\s:]$/.test(text)));
  return isPlain ? items.join() : JSON.stringify(criteria);
}

/** Reads criteria such as `lower-cost,lot:2026` or `more-supporters,order:c3,c1`. */
export function parseTieBreak(text: string): TieCriterion[] {
  const criteria: TieCriterion[] = fromJson(CRITERIA, text) ?? [];
  if (criteria.length > 0 || text === '[]') return criteria;
  const items = text.split(',').map((item) => item.trim());
  for (const [position, item] of items.entries()) {
    if (item.startsWith('order:')) {
      return [
        ...criteria,
        { order: [item.slice('order:'.length).trim(), ...items.slice(position + 1)] },
      ];
    }
    if (/^lot:./.test(item)) criteria.push({ lot: item.slice('lot:'.length) });
    else
      criteria.push(
        oneOf('--tie-break', item, [...TIE_CRITERIA, 'lot:SEED', 'order:ID,ID']) as TieCriterion,
      );
  }
  return criteria;
}

/** Each criterion in words, down to the one that tells all projects apart. */
export function describeTieBreak(tieBreak: TieBreak): Phrase[] {
  const criteria = [tieBreak].flat();
  const isComplete = criteria.some(
    (own) => own === 'file-order' || (typeof own === 'object' && 'lot' in own),
  );
  return [...criteria, ...(isComplete ? [] : ['file-order' as const])].map((criterion) => {
    if (typeof criterion === 'string') return phrase(`tie.${criterion}`);
    return 'lot' in criterion
      ? phrase('tie.lot', { seed: String(criterion.lot) })
      : phrase('tie.order', { ids: criterion.order });
  });
}
