import type { TieCriterion } from '@pb/model';
import { oneOf, TIE_CRITERIA } from '@pb/model/kit';

/** Reads criteria such as `lower-cost,lot:2026` or `more-supporters,order:c3,c1`. */
export function parseTieBreak(text: string): TieCriterion[] {
  const items = text.split(',').map((item) => item.trim());
  const criteria: TieCriterion[] = [];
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
