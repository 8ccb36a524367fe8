import fs from 'node:fs';
import path from 'node:path';
import type { ContainerOptions } from '../engine/container/options.js';
import { pathOf } from '../engine/files/disk.js';

/** Of a file of the machine, the paths that it has under the application's roots, once links are followed. */
export function pathsUnderRoots({ root = '.', loader }: ContainerOptions, file: string): string[] {
  if (loader || !fs.existsSync(file)) return [];
  const real = fs.realpathSync(file);
  return [root].flat().flatMap((each) => {
    const segments = path.relative(fs.realpathSync(pathOf(each)), real).split(path.sep);
    return segments[0] === '..' || path.isAbsolute(segments[0]!) ? [] : `/${segments.join('/')}`;
  });
}
