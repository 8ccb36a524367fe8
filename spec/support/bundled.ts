import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { tilework } from './cli.js';
import { scratchFolder, writeFiles } from './disk.js';

/** Writes files in a new folder, and bundles those under views/. */
export async function bundled(files, args = []) {
  const folder = writeFiles(scratchFolder(), files);
  const result = await tilework(folder, ['bundle', '--root', 'views', '--out', 'pages.mjs', ...args]);
  const file = path.join(folder, 'pages.mjs');
  return { ...result, folder, file, load: () => import(pathToFileURL(file).href) };
}
