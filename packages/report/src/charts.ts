// Small charts as plain SVG. All words stand outside the drawing, and no element has a style of its own.
import type { Band } from '@pb/analysis';
import type { Language } from '@pb/language';
import { type Content, type Html, markup } from './html.js';

const rounded = (value: number): number => Math.round(10 * value) / 10 || 0;

/** A bar that fills a part of its cell. It repeats a figure that stands beside it. */
export function bar(part: number, tone = 'first'): Html {
  const width = rounded(100 * Math.min(Math.max(part, 0), 1));
  return markup`<svg class="meter" aria-hidden="true"><rect class="${tone}" width="${width}%" height="100%"/></svg>`;
}

export interface Bar {
  readonly label: Content;
  readonly value: number;
  readonly text: string;
  readonly tone?: string;
}

/** Bars on one scale, each under its label and its figure. */
export function barChart(
  caption: string,
  bars: readonly Bar[],
  most = bars.reduce((top, { value }) => Math.max(top, value), 0),
): Html {
  const rows = bars.map(
    ({ label, value, text, tone }) =>
      markup`<div><span>${label}</span> <b>${text}</b>${bar(value / most, tone)}</div>`,
  );
  return markup`<figure class="bars">${caption && markup`<figcaption>${caption}</figcaption>`}${rows}</figure>`;
}

/** As in the paper's figures: what supporters hold, poorest first, and the part of it that they pay. */
export function balancesChart(
  bands: readonly Band[],
  amountText: (amount: number) => string,
  { say }: Language,
): Html {
  const voters = bands.reduce((sum, band) => sum + band.voters, 0);
  const most = bands.reduce((top, { balance }) => Math.max(top, balance), 0);
  function area(heightOf: (band: Band) => number): string {
    let [path, seen, y] = ['M0 100', 0, 100];
    for (const band of bands) {
      const top = 100 - (Math.round((100 * heightOf(band)) / most) || 0);
      if (top !== y) path += `H${Math.round((400 * seen) / voters)}V${(y = top)}`;
      seen += band.voters;
    }
    return `${path}H400V100z`;
  }
  const drawing = markup`<path class="kept" d="${area(({ balance }) => balance)}"/><path class="first" d="${area(({ payment }) => payment)}"/>`;
  return markup`<figure><figcaption>${say('chart.balances', { most: amountText(most) })}</figcaption><svg class="area" viewBox="0 0 400 100" preserveAspectRatio="none" aria-hidden="true">${drawing}</svg>${key(
    [
      ['first', say('chart.paid')],
      ['kept', say('chart.kept')],
    ],
  )}</figure>`;
}

export function key(entries: readonly (readonly [tone: string, meaning: string])[]): Html {
  return markup`<div class="key">${entries.map(([tone, meaning]) => markup`<span><i class="${tone}"></i>${meaning}</span>`)}</div>`;
}
