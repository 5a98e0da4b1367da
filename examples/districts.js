// The experiment of the paper's section 6: districts apart against one election, by greedy and by Equal Shares.
// Usage: node districts.js FOLDER CHART.svg, with one .pb file for each district. Equal voter ids are one person.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { compareOutcomes } from '@pb/analysis';
import { parsePabulib } from '@pb/pabulib-io';
import { count, mergeVote } from '@pb/workflows';

const [folder, chartFile] = process.argv.slice(2);
const districts = readdirSync(folder)
  .filter((name) => name.endsWith('.pb'))
  .map((name) => ({
    label: basename(name, '.pb'),
    election: parsePabulib(readFileSync(join(folder, name)), { file: name }),
  }));

let city;
const outcomes = [];
for (const [rule, name] of [
  ['greedy', 'Greedy'],
  ['mes', 'Equal Shares'],
]) {
  const merged = await mergeVote({ pots: districts }, { rule }, { voters: 'same' });
  city = merged.city;
  outcomes.push(
    { label: `${name}, districts apart`, winners: merged.apart.winners },
    { label: `${name}, one election`, winners: (await count(city, { rule })).winners },
  );
}
const rows = compareOutcomes(city, outcomes).outcomes;

const MEASURES = [
  ['Mean utility', (row) => row.meanUtility.toNumber(), 0],
  ['Gini of utility', (row) => row.gini.toNumber(), 3],
  ['Funded projects for each voter', (row) => row.meanFunded.toNumber(), 2],
  ['Voters with nothing', (row) => row.votersWithNothing, 0],
];
const shown = (value, digits) =>
  value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });

const table = [
  ['Outcome', ...MEASURES.map(([title]) => title)],
  ['---', ...MEASURES.map(() => '---')],
  ...rows.map((row) => [row.label, ...MEASURES.map(([, of, digits]) => shown(of(row), digits))]),
];
console.log(table.map((cells) => `| ${cells.join(' | ')} |`).join('\n'));

const panels = MEASURES.map(([title, of, digits], k) => {
  const most = Math.max(...rows.map(of)) || 1;
  const bars = rows.map((row, line) => {
    const [y, width] = [30 + 22 * line, Math.round((160 * of(row)) / most)];
    return `<text y="${y + 12}">${row.label}</text>
<rect x="200" y="${y}" width="${width}" height="15" fill="${line < 2 ? '#b5650d' : '#14607a'}"/>
<text x="${206 + width}" y="${y + 12}">${shown(of(row), digits)}</text>`;
  });
  return `<g transform="translate(${12 + 460 * (k % 2)} ${130 * Math.floor(k / 2)})"><text y="20" font-weight="bold">${title}</text>${bars.join('')}</g>`;
});
writeFileSync(
  chartFile,
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 920 260" font-family="sans-serif" font-size="13">
<title>Districts apart against one election</title><rect width="920" height="260" fill="white"/>
${panels.join('\n')}
</svg>\n`,
);
