// `pnpm new-rule NAME`: makes packages/rule-NAME from the template, and lets @pb/choices import it.
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { install, root, run } from './workspace.js';

const name = (process.argv[2] ?? '').replace(/^rule-/, '');
const folder = `packages/rule-${name}`;
if (!/^[a-z][a-z\d]*(-[a-z\d]+)*$/.test(name) || existsSync(join(root, folder))) {
  console.error('Usage: pnpm new-rule NAME, with a new name in lower case, such as cheapest-first');
  process.exit(2);
}
const functionName =
  name.replace(/-(.)/g, (_, letter) => letter.toUpperCase()) + (name.includes('-') ? '' : 'Rule');
const filled = (text) => text.replaceAll('rule-name', name).replaceAll('ruleName', functionName);
const read = (path) => readFileSync(join(root, path), 'utf8');
const json = (value) => `${JSON.stringify(value, null, 2)}\n`;

function write(path, text) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
}

install();
const template = 'scripts/rule-template';
for (const file of readdirSync(join(root, template), { recursive: true })) {
  if (statSync(join(root, template, file)).isFile())
    write(join(folder, filled(file)), filled(read(join(template, file))));
}
// Greedy is the plainest package, so it gives the shape of all.
write(`${folder}/tsconfig.json`, read('packages/rule-greedy/tsconfig.json'));
const manifest = JSON.parse(read('packages/rule-greedy/package.json'));
const description = `The ${name} rule for participatory budgeting`;
write(
  `${folder}/package.json`,
  json({ ...manifest, name: `@pb/rule-${name}`, version: '0.0.0', description }),
);
write(
  `.changeset/rule-${name}.md`,
  `---\n'@pb/rule-${name}': minor\n'@pb/choices': minor\n'@pb/cli': minor\n---\n\nAdd the rule \`${name}\`.\n`,
);

// @pb/choices offers the rule, and the tests under scripts/ run the example in its README.
const users = {
  'packages/choices/package.json': 'dependencies',
  'scripts/package.json': 'devDependencies',
};
for (const [path, field] of Object.entries(users)) {
  const user = JSON.parse(read(path));
  const entries = Object.entries({ ...user[field], [`@pb/rule-${name}`]: 'workspace:^' });
  write(path, json({ ...user, [field]: Object.fromEntries(entries.sort()) }));
}
const paths = `      "@pb/rule-${name}/*": ["./${folder}/src/*.ts"],\n      "@pb/*":`;
write('tsconfig.json', read('tsconfig.json').replace('      "@pb/*":', paths));
run('pnpm', ['install', '--no-frozen-lockfile'], 'pipe');
run('prettier', ['--write', folder, ...Object.keys(users)], 'pipe');

console.log(`Made ${folder}. Test it with: npm test -- --filter=@pb/rule-${name}

To offer it in the command line and the app, add its descriptor to BUILT_IN in packages/choices/src/rules.ts:

  import { ${functionName}Descriptor } from '@pb/rule-${name}/descriptor';`);
