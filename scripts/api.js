// `pnpm api` rewrites the report of each public entry's API under api/. With --check it fails if one differs.
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { build, root } from './workspace.js';

const isCheck = process.argv.includes('--check');
build('./packages/*');
mkdirSync(join(root, 'api'), { recursive: true });

const configs = readdirSync(join(root, 'packages')).flatMap((name) => {
  const packageJsonFullPath = join(root, 'packages', name, 'package.json');
  const { exports } = JSON.parse(readFileSync(packageJsonFullPath, 'utf8'));
  return Object.values(exports)
    .filter((file) => file.endsWith('.js') && !file.endsWith('/internal.js'))
    .map((file) => basename(file, '.js'))
    .map((entry) =>
      ExtractorConfig.prepare({
        packageJsonFullPath,
        configObject: {
          projectFolder: join(root, 'packages', name),
          mainEntryPointFilePath: `<projectFolder>/dist/${entry}.d.ts`,
          compiler: {
            overrideTsconfig: {
              compilerOptions: { module: 'esnext', moduleResolution: 'bundler', target: 'es2023' },
            },
          },
          apiReport: {
            enabled: true,
            includeForgottenExports: true,
            reportFolder: join(root, 'api'),
            reportTempFolder: tmpdir(),
            reportFileName: entry === 'index' ? name : `${name}.${entry}`,
          },
          tsdocMetadata: { enabled: false },
          newlineKind: 'lf',
          messages: {
            extractorMessageReporting: { default: { logLevel: 'none' } },
            tsdocMessageReporting: { default: { logLevel: 'none' } },
          },
        },
      }),
    );
});
const compilerState = CompilerState.create(configs[0], {
  additionalEntryPoints: configs.map((config) => config.mainEntryPointFilePath),
});
const messageCallback = (message) => (message.handled = message.logLevel !== 'error');
const changed = configs.filter(
  (config) =>
    Extractor.invoke(config, { compilerState, localBuild: !isCheck, messageCallback })
      .apiReportChanged,
);
for (const { reportFilePath } of changed) console.error(`api/${basename(reportFilePath)} differs`);
if (isCheck && changed.length > 0) {
  console.error('If the change is meant, and breaks nothing that is released, run: pnpm api');
  process.exit(1);
}
