import { compileDossier, count, RULES } from '@pb/catalog';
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
  compileDossier(election, await count(election, settings), [{ label: 'SHA-256', text: 'c0ffee' }]);

it.each(RULES.map(({ id }) => id))(
  'the report for %s has every round and loser, keeps text as text, and names no voter',
  async (rule) => {
    const dossier = await dossierOf({ rule });
    const html = renderReport(dossier);
    const { document } = parseHTML(html);
    const winners = dossier.result.winners.length;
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
  const dossier = await dossierOf({ completion: 'none' });
  expect(parseHTML(renderReport(dossier)).document.querySelectorAll('.round svg')).toHaveLength(
    dossier.result.winners.length,
  );
});

it('the sheets have a row for each project and round, and no voter', async () => {
  const dossier = await dossierOf({ rule: 'greedy' });
  const sheets = resultSheets(dossier);
  expect(sheets.slice(0, 2).map(({ rows }) => rows.length - 1)).toEqual([
    12,
    dossier.result.winners.length,
  ]);
  expect(toCsv(sheets[0].rows)).toContain(`"'${NAME}"`);
  expect(JSON.stringify(sheets)).not.toContain('secret-');
});
