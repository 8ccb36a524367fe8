// Makes the module `tilework:helpers`, which exports everything that a bundle may use. `tilework bundle` imports it to
// learn the name of each function that compiled code calls, and the pieces of a bundle have the same names.

import { isBuiltin } from 'node:module';
import { build } from 'esbuild';

const ROOTS = ['lib/plugins.ts', 'lib/tools/bundle/runtime.ts'];

const ONLY_ANALYSE = { metafile: true, write: false, outdir: 'dist', format: 'esm', platform: 'node' };

/** What is imported on demand is for the tools, and is in no bundle. */
export const withoutDynamicImports = {
  name: 'without-dynamic-imports',
  setup: (plugin) =>
    plugin.onResolve({ filter: /./ }, ({ kind }) => (kind === 'dynamic-import' ? { external: true } : undefined)),
};

/** The plugin for esbuild that supplies the module. */
export async function helpersPlugin() {
  const contents = await exportEverything(await portableModules());
  return {
    name: 'helpers',
    setup(plugin) {
      plugin.onResolve({ filter: /^tilework:helpers$/ }, ({ path }) => ({ path, namespace: 'helpers' }));
      plugin.onLoad({ filter: /./, namespace: 'helpers' }, () => ({ contents, resolveDir: '.' }));
    },
  };
}

/** The files that the roots reach, less those that need one of Node's modules, directly or not. */
async function portableModules() {
  const { metafile } = await build({
    ...ONLY_ANALYSE,
    entryPoints: ROOTS,
    bundle: true,
    packages: 'external',
    plugins: [withoutDynamicImports],
  });
  const needsNode = new Map();
  const isForNode = (file) => {
    if (!needsNode.has(file)) {
      // An answer for the time being, in case imports run in a circle.
      needsNode.set(file, false);
      needsNode.set(file, isBuiltin(file) || metafile.inputs[file]?.imports.some(({ path }) => isForNode(path)));
    }
    return needsNode.get(file);
  };
  return Object.keys(metafile.inputs).filter((file) => !isForNode(file));
}

/** Two files may export the same name, so each name ends in the number of its file. */
async function exportEverything(files) {
  const { metafile } = await build({ ...ONLY_ANALYSE, entryPoints: files });
  const lines = Object.values(metafile.outputs).map(({ entryPoint, exports }, index) => {
    const names = exports.map((name) => `${name} as ${name}_${index}`);
    return `export { ${names.join(', ')} } from './${entryPoint}';`;
  });
  return lines.join('\n');
}
