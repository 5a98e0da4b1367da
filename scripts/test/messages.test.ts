import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { valuesIn } from '../../packages/language/src/own-messages.js';
import { root } from '../workspace.js';

const messages = JSON.parse(readFileSync(join(root, 'packages/language/messages/en.json'), 'utf8'));

const sources = ['packages', 'apps']
  .flatMap((kind) => readdirSync(join(root, kind)).map((name) => join(root, kind, name, 'src')))
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)))
  .filter((file) => /\.tsx?$/.test(file))
  .map((file) => ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest));

function* nodesOf(node) {
  yield node;
  const children = [];
  ts.forEachChild(node, (child) => void children.push(child));
  for (const child of children) yield* nodesOf(child);
}
const nodes = sources.flatMap((source) => [...nodesOf(source)]);

it('every message is said somewhere', () => {
  const texts = new Set(nodes.filter(ts.isStringLiteral).map(({ text }) => text));
  const starts = nodes
    .filter(ts.isTemplateExpression)
    .map(({ head }) => head.text)
    .filter((text) => /^[\w.]+\.$/.test(text));
  const unused = Object.keys(messages).filter(
    (id) => id !== 'locale' && !texts.has(id) && !starts.some((start) => id.startsWith(start)),
  );
  expect(unused).toEqual([]);
});

it('a message is given every value that it uses', () => {
  const calls = nodes
    .filter(ts.isCallExpression)
    .filter(({ expression }) =>
      ['say', 'phrase'].includes(expression.text ?? expression.name?.text),
    )
    .map((call) => call.arguments)
    .filter(
      ([id, values]) =>
        id?.text in messages && (!values || values.properties?.every(({ name }) => name)),
    );
  const missing = calls.flatMap(([id, values]) =>
    valuesIn(messages[id.text])
      .filter((value) => !values?.properties.some(({ name }) => name.text === value))
      .map((value) => `${id.text} {${value}}`),
  );
  expect(calls.length).toBeGreaterThan(500);
  expect(missing).toEqual([]);
});
