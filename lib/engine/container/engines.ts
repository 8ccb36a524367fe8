import { resolve } from 'node:path';
import { absolutePathOf } from '../files/disk.js';
import { invalidOption } from '../model/errors.js';
import { didYouMean } from '../model/suggest.js';
import type { ContainerOptions } from './options.js';
import { merge, type LoadPackage, type Plugin } from './plugins.js';
import { requireFile, resolvePackage } from './require.js';

/** A plugin with a renderer for each engine that the given plugins host. */
export function startEngines(plugins: readonly Plugin[], options: ContainerOptions): Plugin {
  const engines = merge(plugins.map((plugin) => plugin.engines));
  const settings: Readonly<Record<string, unknown>> = options.engines ?? {};
  const unknown = Object.keys(settings).find((type) => !engines.has(type));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, engines.keys()) ?? 'Add it to the option renderers.';
    throw invalidOption(`Unknown engine "${unknown}"`, hint);
  }
  const loadPackage = packageLoader(options);
  // Those that the application has set up come last, so that they win a file extension.
  const ordered = [...engines].sort(([a], [b]) => Number(a in settings) - Number(b in settings));
  const renderers = ordered.map(([type, start]) => [type, start(settings[type], options, loadPackage)]);
  return { renderers: Object.fromEntries(renderers) };
}

/** A package is looked for from each root, from the working folder, and from Tilework itself. */
function packageLoader({ root }: ContainerOptions): LoadPackage {
  // Node resolves a package from a file, which need not exist.
  const filesInFolders = [...[root ?? []].flat(), '.'].map((folder) => resolve(absolutePathOf(folder), 'index.js'));
  // An application that was bundled as CommonJS has no `import.meta.url`.
  const fromFiles = [...filesInFolders, import.meta.url].filter(Boolean);
  return (name) => {
    for (const fromFile of fromFiles) {
      const file = resolvePackage(name, fromFile);
      if (file !== undefined) return { file, exports: requireFile(file) };
    }
    return undefined;
  };
}
