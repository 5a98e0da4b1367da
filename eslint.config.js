import { readdirSync } from 'node:fs';
import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/**
 * What a package's source may import besides `@pb/model`. Data flows one way: bytes, election, rule,
 * outcome, axioms and analysis, report. A rule imports another only to complete its outcome.
 */
const MAY_IMPORT = {
  'pabulib-io': ['language'],
  tables: ['language', 'pabulib-io'],
  'rule-mes': ['rule-greedy', 'rule-phragmen'],
  'rule-gcr': ['coalitions', 'rule-greedy', 'rule-mes'],
  'rule-pav': ['solver'],
  'rule-ees': ['rule-mes'],
  ordinal: ['rule-gcr', 'rule-mes'],
  axioms: ['language', 'coalitions', 'solver'],
  analysis: ['language'],
  choices: ['language', 'pabulib-io', 'rule-[a-z0-9-]+/descriptor', 'ordinal/descriptor'],
  workflows: [
    'language',
    'pabulib-io',
    // For the second pass, and for the measure of the most utility.
    'rule-greedy',
    'rule-max-welfare',
    'ordinal',
    'axioms',
    'analysis',
    'choices',
  ],
  site: ['language', 'pabulib-io', 'analysis', 'choices', 'workflows', 'report'],
  catalog: ['choices', 'workflows'],
  report: ['language', 'choices', 'workflows', 'axioms', 'analysis', 'tables'],
};

/** The rules that refuse some imports, both static and dynamic. Each pattern comes with its reason. */
function forbid(...patterns) {
  const selectors = patterns.map(([pattern, message]) => ({
    selector: `:matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration)[source.value=/${pattern.replaceAll('/', '\\x2F')}/]`,
    message,
  }));
  return { 'no-restricted-syntax': ['error', ...selectors] };
}

const NO_NODE = [`^(node:|(${builtinModules.join('|')})$)`, 'Node APIs belong in a /node entry.'];
const NO_CLIMBING = ['^\\.\\./.*/src/', 'Import another package by its name.'];
const NO_HIGHS = ['^highs$', 'Only @pb/solver loads HiGHS.'];

function boundariesOf(name) {
  const allowed = [...(name === 'model' ? [] : ['model']), ...(MAY_IMPORT[name] ?? [])];
  const patterns = [
    [
      `^@pb/(?!(${allowed.join('|')})(/|$))`,
      `@pb/${name} may not import this; see MAY_IMPORT in eslint.config.js.`,
    ],
    NO_CLIMBING,
    ...(name === 'solver' ? [] : [NO_HIGHS]),
  ];
  const entry = `packages/${name}/src/node.ts`;
  return [
    { files: [entry], rules: forbid(...patterns) },
    {
      files: [`packages/${name}/src/**/*.ts`],
      ignores: [entry],
      rules: {
        ...forbid(...patterns, NO_NODE),
        'no-restricted-globals': ['error', 'process', 'Buffer'],
      },
    },
  ];
}

const NO_RULES = ['^@pb/(rule-|ordinal|catalog)', 'Apps get their rules from @pb/choices.'];

export default defineConfig(
  globalIgnores(['**/dist', '**/.turbo', 'packages/*/simd', 'reference']),
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['{packages,apps}/*/src/**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: { project: './tsconfig.json', tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
    },
  },
  {
    // A test that drops a promise passes whatever comes of it.
    files: ['{packages,apps}/*/test/**/*.ts', 'scripts/{,install/}test/*.ts'],
    languageOptions: {
      parserOptions: { project: './tsconfig.tests.json', tsconfigRootDir: import.meta.dirname },
    },
    rules: { '@typescript-eslint/no-floating-promises': 'error' },
  },
  { files: ['examples/browser-worker/*.js'], languageOptions: { globals: globals.browser } },
  {
    // Kernels are AssemblyScript too, which has no `import type`.
    files: ['packages/*/src/kernel/*.ts'],
    rules: { '@typescript-eslint/consistent-type-imports': 'off' },
  },
  readdirSync(new URL('packages', import.meta.url)).flatMap(boundariesOf),
  { files: ['apps/cli/src/**/*.ts'], rules: forbid(NO_RULES, NO_CLIMBING, NO_HIGHS) },
  {
    files: ['apps/demo/src/**/*.{ts,tsx}'],
    rules: forbid(NO_RULES, NO_CLIMBING, NO_HIGHS, NO_NODE),
  },
);
