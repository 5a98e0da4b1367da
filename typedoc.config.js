// `npm run reference` writes the API reference to reference/, from the doc comments.
import { existsSync, readdirSync } from 'node:fs';
import { Converter, ReflectionKind } from 'typedoc';

const ENTRIES = ['index', 'descriptor', 'kit', 'node', 'styles', 'translations'];

/** Names each module as it is imported. */
function byImportPath({ converter }) {
  converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const module of project.getReflectionsByKind(ReflectionKind.Module))
      module.name = `@pb/${module.name.replace('/src', '')}`;
  });
}

export default {
  name: '@pb',
  entryPoints: readdirSync('packages')
    .flatMap((name) => ENTRIES.map((entry) => `packages/${name}/src/${entry}.ts`))
    .filter(existsSync),
  plugin: [byImportPath],
  out: 'reference',
  readme: 'none',
  disableSources: true,
  excludePrivate: true,
  validation: { notExported: false },
  treatWarningsAsErrors: true,
  logLevel: 'Warn',
};
