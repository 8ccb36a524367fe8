// A root on the disk. No path and no symbolic link may lead out of the application's roots.

import fs from 'node:fs';
import { join, sep } from 'node:path';
import { messageOf, TileworkError } from '../model/errors.js';
import { resolvePath } from './paths.js';

/** The codes of Node's errors that mean that there is no such file. */
const ABSENT = new Set(['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP']);
const ABSENT_OR_FORBIDDEN = new Set([...ABSENT, 'EACCES', 'EPERM']);

interface FoundFile {
  /** Its path from the root. */
  readonly path: string;
  readonly realPath: string;
  readonly size: number;
}

/** A symbolic link under a root. */
interface Link {
  /** Its path from the root. */
  readonly path: string;
  /** Where it leads. Absent if that is nowhere, or out of the roots. */
  readonly realPath: string | undefined;
}

export function isSkippedFolder(name: string): boolean {
  return name === 'node_modules' || name.startsWith('.');
}

/** Whether a path on the disk is `folder` itself, or is under it. */
export function isWithin(folder: string, file: string): boolean {
  return (file + sep).startsWith(join(folder, sep));
}

/** The root's real path is never cached, since a deployment may replace the root or a link on the way to it. */
export class Folder {
  constructor(
    readonly root: string,
    private readonly otherRoots: readonly string[],
  ) {}

  find(path: string): FoundFile | undefined {
    const file = join(this.root, resolvePath(path));
    return ignoring(ABSENT, path, () => {
      const stats = fs.statSync(file, { throwIfNoEntry: false });
      if (!stats?.isFile()) return undefined;
      const realPath = fs.realpathSync.native(file);
      if (realPath === file || this.#isWithinRoots(realPath)) return { path, realPath, size: stats.size };
      throw new TileworkError('PATH_REFUSED', `The path "${path}" leaves the root through a link`, {
        hint: 'Move the file under the root, or add the folder that the link leads to as another root.',
        missing: { name: path },
      });
    });
  }

  read({ path, realPath }: FoundFile): Uint8Array | undefined {
    return ignoring(ABSENT, path, () => fs.readFileSync(realPath));
  }

  stampOf(path: string): string | undefined {
    const file = join(this.root, path);
    const stats = ignoring(ABSENT_OR_FORBIDDEN, path, () => fs.statSync(file, { throwIfNoEntry: false }));
    return stats && `${stats.ino}:${stats.size}:${stats.ctimeMs}`;
  }

  /** Every file and every link, except those in skipped folders. */
  scan(): { files: string[]; links: Link[] } {
    const files: string[] = [];
    const links: Link[] = [];
    // Each link is followed once. Otherwise links between a few folders could make any number of paths.
    const followedLinks = new Set<string>();

    /** `ancestors` has the real paths of this folder and of those that led to it, so that a loop of links ends. */
    const scanFolder = (folderPath: string, realFolder: string, ancestors: readonly string[]): void => {
      for (const entry of entriesOf(folderPath, realFolder)) {
        const path = `${folderPath}/${entry.name}`;
        const diskPath = join(realFolder, entry.name);
        const isLink = entry.isSymbolicLink();
        const target = isLink ? this.#targetOf(path, diskPath) : { realPath: diskPath, stats: entry };
        const isFolder = target?.stats.isDirectory();
        if (target && isFolder && (isSkippedFolder(entry.name) || ancestors.includes(target.realPath))) continue;
        if (isLink) links.push({ path, realPath: target?.realPath });
        if (target?.stats.isFile()) files.push(path);
        if (!target || !isFolder || followedLinks.has(diskPath)) continue;
        if (isLink) followedLinks.add(diskPath);
        scanFolder(path, target.realPath, [...ancestors, target.realPath]);
      }
    };

    const realRoot = realPathOf(this.root);
    if (realRoot !== undefined) scanFolder('', realRoot, [realRoot]);
    return { files: files.sort(), links };
  }

  /** Undefined if the link leads nowhere, or out of the roots. */
  #targetOf(path: string, link: string): { realPath: string; stats: fs.Stats } | undefined {
    return ignoring(ABSENT_OR_FORBIDDEN, path, () => {
      const realPath = fs.realpathSync.native(link);
      return this.#isWithinRoots(realPath) ? { realPath, stats: fs.statSync(realPath) } : undefined;
    });
  }

  #isWithinRoots(realPath: string): boolean {
    return [this.root, ...this.otherRoots].some((root) => {
      const realRoot = realPathOf(root);
      return realRoot !== undefined && isWithin(realRoot, realPath);
    });
  }
}

/** A name with a backslash is left out, since `resolvePath` would refuse it. */
function entriesOf(path: string, realFolder: string): fs.Dirent[] {
  const entries = ignoring(ABSENT_OR_FORBIDDEN, path, () => fs.readdirSync(realFolder, { withFileTypes: true }));
  return entries?.filter(({ name }) => !name.includes('\\')) ?? [];
}

function realPathOf(root: string): string | undefined {
  return ignoring(ABSENT, '/', () => fs.realpathSync.native(root));
}

/** Gives undefined for an error with one of the codes. Any other error is reported as that of the file at `path`. */
function ignoring<Result>(codes: ReadonlySet<string>, path: string, action: () => Result): Result | undefined {
  try {
    return action();
  } catch (cause) {
    if (cause instanceof TileworkError) throw cause;
    if (codes.has(systemCodeOf(cause))) return undefined;
    throw new TileworkError('FILE_UNREADABLE', `Cannot be read: ${messageOf(cause)}`, { at: { file: path }, cause });
  }
}

/** The code of one of Node's errors, such as `ENOENT`. */
export function systemCodeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}
