import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, it } from 'vitest';
import { root } from '../workspace.js';

const eslint = new ESLint({ cwd: root, overrideConfig: tseslint.configs.disableTypeChecked });

it.each([
  ['packages/rule-mes', "import '@pb/model/kit';", true],
  ['packages/rule-mes', "import '@pb/rule-greedy';", true],
  ['packages/rule-mes', "import '@pb/solver';", false],
  ['packages/rule-mes', "await import('@pb/pabulib-io');", false],
  ['packages/rule-mes', "import '../../solver/src/index.js';", false],
  ['packages/rule-mes', "import 'node:fs';", false],
  ['packages/model', "export * from '@pb/rule-mes';", false],
  ['packages/axioms', "import 'highs';", false],
  ['apps/cli', "import '@pb/rule-mes';", false],
])('in %s, %s is allowed: %s', async (folder, code, isAllowed) => {
  const [{ messages }] = await eslint.lintText(code, { filePath: `${root}${folder}/src/trial.ts` });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(isAllowed ? [] : ['no-restricted-syntax']);
});
