import * as Plot from '@observablehq/plot';
import type { Band, Comparison, SupporterMoney } from '@pb/analysis';
import { parseHTML } from 'linkedom';
import { Html, markup } from './html.js';

const COLOURS = { paid: '#14607a', kept: '#b9d7e0', lost: '#d98a2b' };
const SERIES = [
  COLOURS.paid,
  COLOURS.lost,
  '#7b5ea7',
  '#4c9a5f',
  '#b8485c',
  '#66717a',
  '#c7b42c',
  '#2f9fb8',
  '#222',
];

/** Narrow enough for a phone, on which a chart is scaled down. */
const WIDTH = 440;

type Key = readonly (readonly [colour: string, meaning: string])[];

/** Draws without a browser. Only numbers go into the drawing; all words stand in the caption. */
function figure(caption: string, key: Key, options: Plot.PlotOptions): Html {
  const { document } = parseHTML('<html></html>');
  const svg = Plot.plot({
    document,
    width: WIDTH,
    className: 'plot',
    style: { fontSize: '12px', fontFamily: 'inherit' },
    ...options,
  });
  for (const element of svg.querySelectorAll('[aria-label]')) element.removeAttribute('aria-label');
  svg.querySelector('style')?.remove();
  const swatches = key.map(
    ([colour, meaning]) => markup`<span><i style="background:${colour}"></i>${meaning}</span>`,
  );
  return markup`<figure><figcaption>${caption}</figcaption><div role="img" aria-label="${caption}">${new Html(svg.outerHTML)}</div><div class="key">${swatches}</div></figure>`;
}

const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });
const tickFormat = (value: number): string => compact.format(value);

/** As in the paper's figures: a bar for what supporters hold, and the part of it that they pay. */
export function balancesChart(bands: readonly Band[], share: number, currency?: string): Html {
  let voters = 0;
  const bars = bands.map((band) => ({ ...band, x1: voters, x2: (voters += band.voters) }));
  const sides = { x1: 'x1', x2: 'x2', y1: 0, insetLeft: 0.5, insetRight: 0.5 };
  return figure(
    `Money of each supporter${currency ? ` in ${currency}` : ''}, poorest first`,
    [
      [COLOURS.paid, 'Paid for this project'],
      [COLOURS.kept, 'Kept'],
    ],
    {
      height: 170,
      marginTop: 10,
      marginLeft: 44,
      marginBottom: 38,
      x: { label: 'Supporters', labelArrow: false, tickFormat, ticks: Math.min(voters, 5) },
      y: { label: null, domain: [0, share || 1], grid: true, ticks: 4, tickFormat },
      marks: [
        Plot.rect(bars, { ...sides, y2: 'balance', fill: COLOURS.kept }),
        Plot.rect(bars, { ...sides, y2: 'payment', fill: COLOURS.paid }),
        Plot.ruleY([0]),
      ],
    },
  );
}

export function shortfallChart(
  { started, left }: SupporterMoney,
  cost: number,
  currency?: string,
): Html {
  const [all, kept] = [started.toNumber(), left.toNumber()];
  return figure(
    `The supporters' money${currency ? ` in ${currency}` : ''}, against the cost`,
    [
      [COLOURS.paid, 'Left for this project'],
      [COLOURS.lost, 'Paid for winners'],
    ],
    {
      height: 84,
      marginLeft: 12,
      marginRight: 24,
      marginTop: 20,
      x: { label: null, tickFormat, ticks: 5, domain: [0, Math.max(all, cost)] },
      marks: [
        Plot.barX([0], { x1: 0, x2: kept, fill: COLOURS.paid, insetTop: 5 }),
        Plot.barX([0], { x1: kept, x2: all, fill: COLOURS.lost, insetTop: 5 }),
        Plot.ruleX([cost], { strokeWidth: 2 }),
        Plot.text([cost], { x: cost, text: () => 'Cost', frameAnchor: 'top', dy: -15 }),
      ],
    },
  );
}

const MOST_BARS = 8;

export function distributionChart({ outcomes, voters }: Comparison): Html {
  const isCut = outcomes.some(({ distribution }) => distribution.length > MOST_BARS + 1);
  const bars = outcomes.flatMap(({ distribution }, outcome) =>
    distribution.map((count, projects) => ({
      outcome,
      projects: Math.min(projects, MOST_BARS),
      part: count / voters,
    })),
  );
  return figure(
    'Voters by the number of their projects that are funded',
    outcomes.map(({ label }, k) => [SERIES[k % SERIES.length], label]),
    {
      height: 210,
      marginTop: 10,
      marginBottom: 38,
      fx: {
        label: 'Funded projects',
        axis: 'bottom',
        tickFormat: (projects: number) =>
          `${projects}${isCut && projects === MOST_BARS ? '+' : ''}`,
      },
      x: { axis: null },
      y: { label: null, grid: true, ticks: 5, tickFormat: '.0%' },
      color: { type: 'identity' },
      marks: [
        Plot.barY(bars, {
          fx: 'projects',
          x: 'outcome',
          y: 'part',
          fill: ({ outcome }: { outcome: number }) => SERIES[outcome % SERIES.length],
        }),
        Plot.ruleY([0]),
      ],
    },
  );
}
