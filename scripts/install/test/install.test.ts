// What a user and a contributor do, in empty folders outside the checkout.
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { findChromium } from '../../chromium.js';
import { root } from '../../workspace.js';

const LONG = 1_200_000;
const EQUAL_SHARES = ['model', 'rule-greedy', 'rule-phragmen', 'rule-mes'];
const TOWN = join(root, 'examples/circleville.pb');
const scratch = mkdtempSync(join(tmpdir(), 'pb-install-'));
const tarballs = join(scratch, 'tarballs');
const tool = (name) => join(root, 'node_modules/.bin', name);
const tarballOf = (name) =>
  join(
    tarballs,
    readdirSync(tarballs).find((file) => new RegExp(`^pb-${name}-\\d`).test(file)),
  );

// Without what the package manager and turbo have set for this very test.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(?!config_(registry|cafile|.*proxy))|pnpm_|turbo_|pb_|init_cwd|node_path|node_env|vitest)/i.test(
        name,
      ),
  ),
);

function run(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  expect(status, `${command} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

function projectWith(name, ...packages) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', ...packages);
  return folder;
}

beforeAll(() => run(root, process.execPath, 'scripts/pack.js', tarballs), LONG);
afterAll(() => rmSync(scratch, { recursive: true }), LONG);

it.each([...readdirSync(join(root, 'packages')), 'cli'])('@pb/%s packs cleanly', (name) => {
  const tarball = tarballOf(name);
  run(scratch, tool('publint'), 'run', tarball, '--strict');
  if (name !== 'cli')
    run(scratch, tool('attw'), tarball, '--profile', 'esm-only', '--no-definitely-typed');
  expect(run(scratch, 'tar', '-tzf', tarball).split('\n')).toEqual(
    expect.arrayContaining(['package/README.md', 'package/LICENSE']),
  );
});

it(
  'Equal Shares alone counts from JavaScript and TypeScript, and is small',
  () => {
    const folder = projectWith('rule', ...EQUAL_SHARES.map(tarballOf));
    const installed = Object.keys(
      JSON.parse(readFileSync(join(folder, 'package-lock.json'))).packages,
    ).filter((path) => path && !path.includes('@pb/'));
    expect(installed).toEqual(
      ['@noble/hashes', '@types/big.js', 'big.js'].map((name) => `node_modules/${name}`),
    );

    const [, example] = /```js\n([^]*?)```/.exec(
      readFileSync(join(folder, 'node_modules/@pb/rule-mes/README.md'), 'utf8'),
    );
    writeFileSync(join(folder, 'plain.js'), example);
    writeFileSync(
      join(folder, 'typed.ts'),
      `${example}\n// @ts-expect-error\nexport const wrong = () => equalShares(election, { completion: 'most' });`,
    );
    run(folder, tool('tsc'), '--strict', '--target', 'es2022', '--module', 'nodenext', 'typed.ts');
    for (const file of ['plain.js', 'typed.js'])
      expect(run(folder, process.execPath, file)).toContain("[ 'gym', 'park' ]");

    const bundle = (contents, conditions) =>
      buildSync({
        stdin: { contents, resolveDir: folder },
        bundle: true,
        minify: true,
        format: 'esm',
        platform: 'browser',
        conditions,
        write: false,
      }).outputFiles[0].text;
    for (const conditions of [[], ['pb-wasm']]) {
      const code = bundle(example, conditions);
      // The first bytes of any WebAssembly module, in base 64.
      expect(code.includes('AGFzbQ')).toBe(conditions.length > 0);
      writeFileSync(join(folder, 'bundled.js'), code);
      expect(run(folder, process.execPath, 'bundled.js')).toContain("[ 'gym', 'park' ]");
    }

    const size = gzipSync(
      bundle("export * from '@pb/rule-mes'; export * from '@pb/model';"),
    ).length;
    console.log(`Equal Shares for a browser: ${size} bytes gzipped`);
    expect(size).toBeLessThan(25_000);
  },
  LONG,
);

it(
  'the examples count in an HTTP handler and in a browser’s worker',
  async () => {
    const folder = projectWith('examples', ...EQUAL_SHARES.map(tarballOf));
    for (const name of ['http-handler.js', 'browser-worker'])
      cpSync(join(root, 'examples', name), join(folder, name), { recursive: true });
    const site = join(folder, 'browser-worker');
    buildSync({
      absWorkingDir: site,
      entryPoints: ['main.js', 'worker.js'],
      bundle: true,
      format: 'esm',
      outdir: 'dist',
    });
    const { handleCount } = await import(pathToFileURL(join(folder, 'http-handler.js')).href);
    const server = createServer((request, response) => {
      if (request.method === 'POST') return handleCount(request, response);
      const file = join(site, request.url);
      if (!existsSync(file)) return response.writeHead(404).end();
      response
        .writeHead(200, { 'Content-Type': file.endsWith('.js') ? 'text/javascript' : 'text/html' })
        .end(readFileSync(file));
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => server.close().closeAllConnections());
    const origin = `http://127.0.0.1:${server.address().port}`;

    const post = async (body) => {
      const response = await fetch(origin, { method: 'POST', body });
      return [response.status, await response.json()];
    };
    const input = { budget: 9, projects: [{ id: 'a', cost: 5 }], voters: [{ ballot: ['a'] }] };
    expect(await post(JSON.stringify(input))).toMatchObject([200, { winners: ['a'], cost: '5' }]);
    for (const body of [JSON.stringify({ ...input, budget: -1 }), '{', '{}', 'null'])
      expect(await post(body)).toEqual([400, { error: expect.any(String) }]);

    const browser = await chromium.launch({ executablePath: findChromium() });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(`${origin}/index.html`);
    expect(await page.locator('output:not(:empty)').textContent()).toBe(
      'gym and park win, for 60. Voter 1 pays 15.',
    );
  },
  LONG,
);

it.each([
  ['its tarball', () => tarballOf('cli')],
  ['a git URL', () => `git+${pathToFileURL(root).href.replace(/\/$/, '')}`],
])(
  'the command line from %s counts, solves and reports',
  (name, source) => {
    const folder = projectWith(name.replaceAll(' ', '-'), source());
    const pb = (...args) => run(folder, join(folder, 'node_modules/.bin/pb'), ...args);
    expect(JSON.parse(pb('count', TOWN, '--json')).cost).toBe('381000');
    expect(
      JSON.parse(pb('count', TOWN, '--rule', 'pav', '--method', 'solver', '--json')),
    ).toMatchObject({ optimal: true, basis: 'solver' });
    expect(pb('report', TOWN)).toContain('<svg');
  },
  LONG,
);

it(
  'a new rule passes its checks, reaches the command line by one entry, and is released by itself',
  () => {
    const clone = join(scratch, 'clone');
    run(scratch, 'git', 'clone', '--quiet', root, clone);
    env.TURBO_CACHE_DIR = join(root, '.turbo/cache');
    const [line, entry] = /import \{ (\w+) \}.*/.exec(
      run(clone, 'npm', 'run', 'new-rule', 'cheapest-first'),
    );
    run(clone, 'npm', 'test', '--', '--filter=@pb/rule-cheapest-first');
    const rules = join(clone, 'packages/choices/src/rules.ts');
    writeFileSync(
      rules,
      `${line}\n${readFileSync(rules, 'utf8').replace(/^\];$/m, `${entry},\n];`)}`,
    );
    const { winners } = JSON.parse(
      run(
        clone,
        'npm',
        'start',
        '--silent',
        '--',
        'count',
        TOWN,
        '--rule',
        'cheapest-first',
        '--json',
      ),
    );
    expect(winners.slice(0, 2)).toEqual(['I', 'T']);

    const versions = () =>
      ['rule-cheapest-first', 'rule-pav'].map(
        (name) => JSON.parse(readFileSync(join(clone, 'packages', name, 'package.json'))).version,
      );
    const [, unrelated] = versions();
    for (const name of readdirSync(join(clone, '.changeset')).filter((file) =>
      /(?<!cheapest-first)\.md$/.test(file),
    ))
      rmSync(join(clone, '.changeset', name));
    run(clone, join(clone, 'node_modules/.bin/changeset'), 'version');
    expect(versions()).toEqual(['0.1.0', unrelated]);
  },
  LONG,
);
