import fs from 'node:fs';
import { join, sep } from 'node:path';
import { messageOf, TileworkError } from '../model/errors.js';
import { resolvePath } from './paths.js';

const ABSENT = new Set(['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP']);
const CLOSED = new Set([...ABSENT, 'EACCES', 'EPERM']);

export interface FoundFile {
  readonly path: string;
  readonly real: string;
  readonly size: number;
}

/** A symbolic link under a root. */
export interface Link {
  /** Its path from the root. */
  readonly path: string;
  /** Where it leads. Absent if that is nowhere, or out of the roots. */
  readonly real: string | undefined;
}

export function isSkippedFolder(name: string): boolean {
  return name === 'node_modules' || name.startsWith('.');
}

/** Whether a file of the machine is `folder` itself, or is under it. */
export function isWithin(folder: string, file: string): boolean {
  return (file + sep).startsWith(join(folder, sep));
}

/** A root on the disk. It is found anew for each use, since a deployment may replace it or a link on the way to it. */
export class Folder {
  constructor(
    readonly root: string,
    private readonly otherRoots: readonly string[],
  ) {}

  find(path: string): FoundFile | undefined {
    const file = join(this.root, resolvePath(path));
    return attempt(path, ABSENT, () => {
      const stats = fs.statSync(file, { throwIfNoEntry: false });
      if (!stats?.isFile()) return undefined;
      const real = fs.realpathSync.native(file);
      if (real === file || this.#holds(real)) return { path, real, size: stats.size };
      throw new TileworkError('PATH_REFUSED', `The path "${path}" leaves the root through a link`, {
        hint: 'Move the file under the root, or add the folder that the link leads to as another root.',
        missing: { name: path },
      });
    });
  }

  read({ path, real }: FoundFile): Uint8Array | undefined {
    return attempt(path, ABSENT, () => fs.readFileSync(real));
  }

  stampOf(path: string): string | undefined {
    const stats = attempt(path, CLOSED, () => fs.statSync(join(this.root, path), { throwIfNoEntry: false }));
    return stats && `${stats.ino}:${stats.size}:${stats.ctimeMs}`;
  }

  /** Every file and every link, but for those in skipped folders. */
  scan(): { files: string[]; links: Link[] } {
    const files: string[] = [];
    const links: Link[] = [];
    // Each link is followed once, or links between a few folders could make any number of paths.
    const followed = new Set<string>();
    const walk = (path: string, real: string, above: readonly string[]): void => {
      for (const entry of attempt(path, CLOSED, () => fs.readdirSync(real, { withFileTypes: true })) ?? []) {
        if (entry.name.includes('\\')) continue;
        const inner = `${path}/${entry.name}`;
        const place = join(real, entry.name);
        const target = entry.isSymbolicLink() ? this.#follow(inner, place) : { real: place, kind: entry };
        if (target?.kind.isDirectory() && (isSkippedFolder(entry.name) || above.includes(target.real))) continue;
        if (entry.isSymbolicLink()) links.push({ path: inner, real: target?.real });
        if (target?.kind.isFile()) files.push(inner);
        if (!target?.kind.isDirectory() || followed.has(place)) continue;
        if (entry.isSymbolicLink()) followed.add(place);
        walk(inner, target.real, [...above, target.real]);
      }
    };
    const real = realPathOf(this.root);
    if (real !== undefined) walk('', real, [real]);
    return { files: files.sort(), links };
  }

  #follow(path: string, link: string): { real: string; kind: fs.Stats } | undefined {
    return attempt(path, CLOSED, () => {
      const real = fs.realpathSync.native(link);
      return this.#holds(real) ? { real, kind: fs.statSync(real) } : undefined;
    });
  }

  #holds(file: string): boolean {
    const isUnder = (root: string): boolean => {
      const real = realPathOf(root);
      return real !== undefined && isWithin(real, file);
    };
    return isUnder(this.root) || this.otherRoots.some(isUnder);
  }
}

function realPathOf(root: string): string | undefined {
  return attempt('/', ABSENT, () => fs.realpathSync.native(root));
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

export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}
