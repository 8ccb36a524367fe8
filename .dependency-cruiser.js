// The rules for imports within lib/, which `npm run lint` holds. Imports of types count too.

import { readdirSync } from 'node:fs';

/** The other plugins whose code a plugin uses. */
const DEPENDENCIES = {
  'languages/jsp': ['languages/el'],
  'languages/velocity': ['languages/hosted'],
  'taglibs/tiles1': ['taglibs/tiles'],
};

const plugins = ['languages', 'taglibs'].flatMap((kind) =>
  readdirSync(new URL(`lib/${kind}`, import.meta.url)).map((name) => `${kind}/${name}`),
);

/** Within lib/, a folder may import from itself and from the paths that are `allowed`. */
function importsOnly(folder, allowed) {
  return {
    name: `imports-of-${folder}`,
    comment: `lib/${folder} may import only: ${['itself', ...allowed].join(', ')}.`,
    severity: 'error',
    from: { path: `^lib/${folder}/` },
    to: { path: '^lib/', pathNot: `^lib/(${[folder, ...allowed].join('|')})(/|\\.ts$)` },
  };
}

export default {
  forbidden: [
    { name: 'no-circle', severity: 'error', from: {}, to: { circular: true } },
    importsOnly('engine', []),
    importsOnly('java', ['engine/plugin']),
    ...plugins.map((plugin) => importsOnly(plugin, ['engine/plugin', 'java', ...(DEPENDENCIES[plugin] ?? [])])),
    importsOnly('adapters', ['index', 'engine/model', 'engine/values', 'engine/files']),
  ],
  options: { includeOnly: '^lib/', tsPreCompilationDeps: true },
};
