import fs from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf, TileworkError } from '../core/errors.js';
import { DEFAULT_LIMITS, exceeded } from '../core/limits.js';
import type { ResourceLoader } from './loader.js';
import { resolvePath } from './paths.js';
import { isSkippedFolder, watchFolder } from './watch.js';

export interface DiskOptions {
  /** A larger file is refused without being read. */
  readonly maxBytes?: number | undefined;
}

const ABSENT = new Set(['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP']);
const CLOSED = new Set([...ABSENT, 'EACCES', 'EPERM']);

/** The files under a folder, given as a path or a file URL. No path and no link leads out of it. */
export function diskLoader(root: string | URL, options: DiskOptions = {}): ResourceLoader {
  const limits = { ...DEFAULT_LIMITS, fileSize: options.maxBytes ?? DEFAULT_LIMITS.fileSize };
  const folder = openRoot(root);
  return {
    read(path) {
      const file = folder.find(path);
      if (file && file.size > limits.fileSize) throw exceeded(limits, 'fileSize', 'The file', { file: path });
      return file && attempt(path, ABSENT, () => fs.readFileSync(file.real));
    },
    exists: (path) => folder.find(path) !== undefined,
    list: () => folder.list(),
    watch: (onChange, onError) => watchFolder(folder.real, onChange, onError),
  };
}

/** The absolute path of a path or a file URL. */
export function pathOf(place: string | URL, from = '.'): string {
  return typeof place === 'string' && !place.startsWith('file:') ? resolve(from, place) : fileURLToPath(place);
}

function openRoot(root: string | URL): Folder {
  let path = String(root);
  let cause: unknown;
  try {
    path = pathOf(root);
    if (fs.statSync(path).isDirectory()) return new Folder(path);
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

class Folder {
  real: string;

  constructor(private readonly root: string) {
    this.real = fs.realpathSync.native(root);
  }

  find(path: string): { real: string; size: number } | undefined {
    const file = join(this.root, resolvePath(path));
    return attempt(path, ABSENT, () => {
      const stats = fs.statSync(file, { throwIfNoEntry: false });
      if (!stats?.isFile()) return undefined;
      const real = fs.realpathSync.native(file);
      if (this.#holds(real)) return { real, size: stats.size };
      throw new TileworkError('PATH_REFUSED', `The path "${path}" leaves the root through a link`, {
        hint: 'Move the file under the root, or add its folder as another root.',
        missing: { name: path },
      });
    });
  }

  list(): string[] {
    const files: string[] = [];
    // Each link is followed once, or links between a few folders could make any number of paths.
    const followed = new Set<string>();
    const walk = (path: string, real: string, above: readonly string[]): void => {
      for (const entry of attempt(path, CLOSED, () => fs.readdirSync(real, { withFileTypes: true })) ?? []) {
        if (entry.name.includes('\\')) continue;
        const inner = `${path}/${entry.name}`;
        const place = join(real, entry.name);
        const target = entry.isSymbolicLink() ? this.#follow(inner, place) : { real: place, kind: entry };
        if (target?.kind.isFile()) files.push(inner);
        if (!target?.kind.isDirectory() || isSkippedFolder(entry.name)) continue;
        if (above.includes(target.real) || followed.has(place)) continue;
        if (entry.isSymbolicLink()) followed.add(place);
        walk(inner, target.real, [...above, target.real]);
      }
    };
    this.#refresh();
    walk('', this.real, [this.real]);
    return files.sort();
  }

  #follow(path: string, link: string): { real: string; kind: fs.Stats } | undefined {
    return attempt(path, CLOSED, () => {
      const real = fs.realpathSync.native(link);
      return this.#holds(real) ? { real, kind: fs.statSync(real) } : undefined;
    });
  }

  #holds(real: string): boolean {
    const isInside = (): boolean => (real + sep).startsWith(join(this.real, sep));
    if (isInside()) return true;
    this.#refresh();
    return isInside();
  }

  /** A root that is a link may have been pointed at a new release. */
  #refresh(): void {
    this.real = attempt('/', ABSENT, () => fs.realpathSync.native(this.root)) ?? this.real;
  }
}

function attempt<Result>(path: string, harmless: ReadonlySet<string>, action: () => Result): Result | undefined {
  try {
    return action();
  } catch (cause) {
    if (cause instanceof TileworkError) throw cause;
    if (harmless.has(codeOf(cause))) return undefined;
    throw new TileworkError('FILE_UNREADABLE', `Cannot be read: ${messageOf(cause)}`, { at: { file: path }, cause });
  }
}

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}
