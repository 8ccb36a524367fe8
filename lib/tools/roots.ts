import fs from 'node:fs';
import path from 'node:path';
import type { ContainerOptions } from '../engine/container/options.js';
import { absolutePathOf } from '../engine/files/disk.js';

/** The paths that a file on the disk has under the application's roots, once links are followed. */
export function pathsUnderRoots({ root = '.', loader }: ContainerOptions, file: string): string[] {
  if (loader || !fs.existsSync(file)) return [];
  const realPath = fs.realpathSync(file);
  return [root].flat().flatMap((each) => {
    const relative = path.relative(fs.realpathSync(absolutePathOf(each)), realPath);
    const segments = relative.split(path.sep);
    // On Windows, the path to another drive is absolute.
    const isOutside = segments[0] === '..' || path.isAbsolute(relative);
    return isOutside ? [] : `/${segments.join('/')}`;
  });
}
