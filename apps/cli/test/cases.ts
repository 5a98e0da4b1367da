// The small cases in `results/`, and how tests read what is made of them.
import { fileURLToPath } from 'node:url';
import { load, pb } from './pb.js';

export const at = (path) => fileURLToPath(new URL(`results/${path}`, import.meta.url));
export const caseOf = (name) => [
  at(`${name}/election.pb`),
  '--settings',
  at(`${name}/regulation.json`),
];
export const one = (...args) => pb(...args, '--json').json()[0];
export const text = (page) =>
  load(page)
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ');
