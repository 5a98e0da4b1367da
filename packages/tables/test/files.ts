import { writePabulib } from '@pb/pabulib-io';
import { strToU8, zipSync } from 'fflate';
import { applyMapping, proposeMapping, readTables } from '../src/index.js';

export const file = (name, content) => ({
  name,
  bytes: typeof content === 'string' ? Buffer.from(content) : content,
});

export const PROJECTS = `project_id,name,cost
1,Playground,50000
2,"Trees, benches and bins",30000
3,Bike racks,20000
4,Library corner,40000
5,Mural,10000
`;

/** Imports files given by name. The projects above are added unless one of them is `projects.csv`. */
export async function convert(files, options = {}) {
  const warnings = [];
  const all = { budget: '100000', onWarning: (own) => warnings.push(own), ...options };
  const named = Object.entries({ 'projects.csv': PROJECTS, ...files }).filter(([, own]) => own);
  const tables = await readTables(
    named.map(([name, content]) => file(name, content)),
    all,
  );
  const mapping = proposeMapping(tables, all);
  const { election, reconciliation } = applyMapping(tables, mapping, all);
  const text = writePabulib(election);
  const rows = text.split('\nVOTES\n')[1].trimEnd().split('\n').slice(1);
  const hasPoints = ['cumulative', 'scoring'].includes(election.ballotType);
  return {
    election,
    mapping,
    reconciliation,
    text,
    warnings: warnings
      .filter(({ code }) => !['required', 'voter-id'].includes(code))
      .map(({ message }) => message),
    /** As in `1,2 3 -`, with points after a colon. */
    ballots: rows
      .map((row) => row.split(';'))
      .map(([, vote, points]) => (vote ? vote + (hasPoints ? `:${points}` : '') : '-'))
      .join(' '),
  };
}

/**
 * A workbook from the XML of each sheet's rows, for what our own writer never makes.
 *
 * @param parts More parts, such as `xl/sharedStrings.xml`.
 */
export function workbook(sheets, parts = {}) {
  const names = Object.keys(sheets);
  const relation = (id, type, target) =>
    `<Relationship Id="${id}" Type="http://x/${type}" Target="${target}"/>`;
  const all = {
    'xl/workbook.xml': `<workbook><sheets>${names.map((name, k) => `<sheet name="${name.replace('?', '" state="hidden')}" r:id="r${k}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${[
      ...names.map((_, k) => relation(`r${k}`, 'worksheet', `s${k}.xml`)),
      relation('s', 'sharedStrings', 'sharedStrings.xml'),
      relation('t', 'styles', '/xl/styles.xml'),
    ].join('')}</Relationships>`,
    ...Object.fromEntries(
      names.map((name, k) => [
        `xl/s${k}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
    ...parts,
  };
  return zipSync(
    Object.fromEntries(Object.entries(all).map(([name, xml]) => [name, strToU8(xml)])),
  );
}

/** Rows as XML. A cell that begins with `<` is XML already. */
export function xmlRows(...rows) {
  const cell = (own) =>
    typeof own === 'number'
      ? `<c><v>${own}</v></c>`
      : own.startsWith('<')
        ? own
        : `<c t="inlineStr"><is><t>${own}</t></is></c>`;
  return rows.map((row) => `<row>${row.map(cell).join('')}</row>`).join('');
}
