import fs from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { TileworkError } from '../model/errors.js';
import { DEFAULT_LIMITS, exceeded } from '../model/limits.js';
import { codeOf, Folder } from './folder.js';
import { STAMP, type ResourceLoader, type StampingLoader } from './loader.js';
import { watchFolder } from './watch.js';

export interface DiskOptions {
  /** A larger file is refused without being read. */
  readonly maxBytes?: number | undefined;
  /** @internal The application's other roots, into which a link may lead. */
  readonly otherRoots?: readonly (string | URL)[] | undefined;
}

/** The files under a folder, given as a path or a file URL. No path and no link leads out of it. */
export function diskLoader(root: string | URL, options: DiskOptions = {}): ResourceLoader {
  const { maxBytes = DEFAULT_LIMITS.fileSize } = options;
  const otherRoots = (options.otherRoots ?? []).map((other) => pathOf(other));
  const folder = new Folder(checkedRoot(root), otherRoots);
  const loader: StampingLoader = {
    read(path) {
      const file = folder.find(path);
      if (file && file.size > maxBytes) throw tooLarge(path, maxBytes);
      return file && folder.read(file);
    },
    exists: (path) => folder.find(path) !== undefined,
    list: () => folder.scan().files,
    watch: (onChange, onError) => watchFolder(folder, onChange, onError),
    [STAMP]: (path) => folder.stampOf(path),
  };
  return loader;
}

function tooLarge(file: string, maxBytes: number): TileworkError {
  const { code, reason, hint } = exceeded({ ...DEFAULT_LIMITS, fileSize: maxBytes }, 'fileSize', 'The file');
  const both = `${hint} If you made the diskLoader yourself, raise its maxBytes too.`;
  return new TileworkError(code, reason, { at: { file }, hint: both });
}

/** The absolute path of a path or a file URL. */
export function pathOf(place: string | URL, from = '.'): string {
  return typeof place === 'string' && !place.startsWith('file:') ? resolve(from, place) : fileURLToPath(place);
}

function checkedRoot(root: string | URL): string {
  let path = String(root);
  let cause: unknown;
  try {
    path = pathOf(root);
    if (fs.statSync(path).isDirectory()) return path;
  } catch (error) {
    cause = error;
  }
  const why =
    cause === undefined ? 'is not a folder' : codeOf(cause) === 'ENOENT' ? 'does not exist' : 'cannot be read';
  throw new TileworkError('FILE_UNREADABLE', `The root ${path} ${why}`, {
    hint: 'Name the folder that holds the definitions and templates; a relative one starts at the working directory.',
    cause,
  });
}
