import { RULES } from '@pb/choices';
import { compileReportData, count } from '@pb/workflows';
import { createElection } from '@pb/model';
import { toCsv } from '@pb/tables';
import { syntheticCity } from '@pb/testing';
import { parseHTML } from 'linkedom';
import { expect, it } from 'vitest';
import { renderReport, resultSheets } from '../src/index.js';

const NAME = '=1+1 <b>Park</b>';
const HOSTILE = '"><script>alert(1)</script>';
const city = syntheticCity({ voters: 200, projects: 12 });
const election = createElection({
  ...city,
  meta: { description: HOSTILE, currency: HOSTILE },
  projects: city.projects.map((project, k) => ({
    ...project,
    name: NAME,
    attributes: { category: k % 2 ? HOSTILE : 'x' },
  })),
  voters: city.voters.map((voter, k) => ({ ...voter, id: `secret-${k}` })),
});
const dossierOf = async (settings) =>
  compileReportData(election, await count(election, settings), [
    { label: 'SHA-256', text: 'c0ffee' },
  ]);

it.each(RULES.map(({ id }) => id))(
  'the report for %s has every round and loser, keeps text as text, and names no voter',
  async (rule) => {
    const data = await dossierOf({ rule });
    const html = renderReport(data);
    const { document } = parseHTML(html);
    const winners = data.result.winners.length;
    expect(
      ['.round', '.project', '.audit li', 'script, link, img, [src]'].map(
        (selector) => document.querySelectorAll(selector).length,
      ),
    ).toEqual([winners, 12 - winners, 6, 0]);
    expect([
      document.querySelector('h1').textContent,
      document.querySelector('td bdi').textContent,
    ]).toEqual([HOSTILE, NAME]);
    expect(html).toContain('c0ffee');
    expect(html).not.toMatch(/<b>Park|secret-|undefined|NaN|\[object/);
  },
);

it('Equal Shares has a chart for each round that voters paid for', async () => {
  const data = await dossierOf({ completion: 'none' });
  expect(parseHTML(renderReport(data)).document.querySelectorAll('.round svg')).toHaveLength(
    data.result.winners.length,
  );
});

it('the sheets have a row for each project and round, and no voter', async () => {
  const data = await dossierOf({ rule: 'greedy' });
  const sheets = resultSheets(data);
  expect(sheets.slice(0, 2).map(({ rows }) => rows.length - 1)).toEqual([
    12,
    data.result.winners.length,
  ]);
  expect(toCsv(sheets[0].rows)).toContain(`"'${NAME}"`);
  expect(JSON.stringify(sheets)).not.toContain('secret-');
});
