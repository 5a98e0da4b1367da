// Publishes a vote, changes its files, and asks the site's own recount.mjs about them.
import { createHash } from 'node:crypto';
import { overrule, parseRegulation } from '@pb/choices';
import { buildSite } from '../dist/index.js';

/** @param regulation As a town writes it. */
export function publish(vote, regulation, request = {}, flags = {}) {
  const common = { version: '1', marginsOf: async () => [], ...request };
  if (!regulation) return buildSite(vote, common);
  const bytes = Buffer.from(JSON.stringify(regulation));
  const { settings, stamp } = overrule(parseRegulation(bytes, 'regulation.json'), flags);
  const byOwnRules = settings.preset === 'file';
  return buildSite(vote, { ...common, settings, byOwnRules, regulation: { ...stamp, bytes } });
}

export const textOf = (files, path) => Buffer.from(files.get(path)).toString();

export async function opinionOn(files, everyStep = false) {
  const script = Buffer.from(files.get('recount.mjs')).toString('base64');
  const { recount } = await import(/* @vite-ignore */ `data:text/javascript;base64,${script}`);
  const lines = [];
  const read = async (path) => files.get(path) && Buffer.from(files.get(path));
  const code = await recount({ read, print: (line) => lines.push(line), everyStep });
  return { code, report: lines.join('\n') };
}

export function changed(files, path, from, to) {
  const [before, after] = [textOf(files, path), textOf(files, path).replace(from, to)];
  if (after === before) throw new Error(`${path} has no ${from}`);
  return new Map(files).set(path, after);
}

/** The same, by someone who also puts the new hash into the protocol. */
export function forged(files, path, from, to) {
  const own = changed(files, path, from, to);
  const [before, after] = [files, own].map((site) =>
    createHash('sha256').update(site.get(path)).digest('hex'),
  );
  return changed(own, 'protocol.html', before, after);
}

/** Changes the result in every file that has it. `edit` gets the list of pots. */
export function withResult(files, edit) {
  const [own, result] = [new Map(files), JSON.parse(files.get('result.json'))];
  edit(result.pots ?? [result], result);
  for (const { folder, ...pot } of result.pots ?? [])
    own.set(`${folder}result.json`, JSON.stringify(pot));
  return own.set('result.json', JSON.stringify(result));
}
