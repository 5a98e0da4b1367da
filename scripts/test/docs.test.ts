import { execFileSync, spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { cli, root } from '../workspace.js';

const pages = [
  ...['README.md', 'CONTRIBUTING.md', 'apps/cli/README.md'],
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
  ...readdirSync(join(root, 'packages')).map((name) => `packages/${name}/README.md`),
];
const read = (page) => readFileSync(join(root, page), 'utf8');
const blocksOf = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(
    ([, code]) => code,
  );

// A reader's folder: the example, and the packages.
const folder = mkdtempSync(join(tmpdir(), 'pb-docs-'));
cpSync(join(root, 'examples'), join(folder, 'examples'), {
  recursive: true,
  filter: (path) => !path.endsWith('node_modules'),
});
symlinkSync(join(root, 'scripts/node_modules'), join(folder, 'node_modules'), 'junction');
afterAll(() => rmSync(folder, { recursive: true }));

describe.each(pages)('%s', (page) => {
  it.each(blocksOf(page, 'js').map((code, k) => [k + 1, code]))(
    'example %i prints what it says',
    (_, code) => {
      const said = [...code.matchAll(/^console\.log\([^]*?\); \/\/ (.*)$/gm)].map(
        ([, output]) => `${output}\n`,
      );
      expect(said).not.toEqual([]);
      expect(
        execFileSync(process.execPath, ['--input-type=module', '-e', code], {
          cwd: folder,
          encoding: 'utf8',
        }),
      ).toBe(said.join(''));
    },
  );

  const commands = blocksOf(page, 'sh')
    .join('')
    .split('\n')
    .filter((line) => /^pb .*((circleville|result|site\/election)\.pb|riverton)/.test(line));
  it.each(commands)('%s', (command) => {
    expect(
      spawnSync(process.execPath, [cli, ...command.split(' ').slice(1)], {
        cwd: folder,
        encoding: 'utf8',
      }),
    ).toMatchObject({ status: 0 });
  });

  it.runIf(/^(packages|apps)/.test(page))('points to nothing outside its tarball', () => {
    expect(read(page)).not.toMatch(/docs\/|examples\/|\]\((?!https)/);
  });

  it('has no broken link', () => {
    const anchorsOf = (path) =>
      [...read(path).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
    const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
      ([, file, anchor]) => {
        const path = file ? join(dirname(page), file) : page;
        return !existsSync(join(root, path)) || (anchor && !anchorsOf(path).includes(anchor));
      },
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

it.each(readdirSync(join(root, 'examples/regulations')))(
  '%s names a schema that exists',
  (name) => {
    const { $schema } = JSON.parse(read(`examples/regulations/${name}`));
    expect(existsSync(join(root, 'examples/regulations', $schema))).toBe(true);
  },
);
