// What has to be watched on the disk for one root: the root itself, and whatever its symbolic links lead to.

import fs from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { isSkippedFolder, isWithin, type Folder } from '../folder.js';

/** The root, or a link under it, and what it led to when watching began. */
export interface WatchTarget {
  /** Its path from the root, which is empty for the root itself. */
  readonly path: string;
  /** Absent if it leads nowhere, or out of the roots. */
  readonly realPath: string | undefined;
  readonly identity: string | undefined;
}

/** The root comes first. Its identity is taken before it is read, so that the next check notices a swap meanwhile. */
export async function targetsOf(folder: Folder): Promise<WatchTarget[]> {
  const identity = await identityOf(folder.root);
  const realPath = await fs.realpath(folder.root).catch(() => undefined);
  const links = folder.scan().links.map(async (link) => ({
    ...link,
    identity: await identityOf(join(folder.root, link.path)),
  }));
  return [{ path: '', realPath, identity }, ...(await Promise.all(links))];
}

/** Whether another folder is now at the target's real path. */
export async function isReplaced({ realPath, identity }: WatchTarget): Promise<boolean> {
  const current = realPath === undefined ? undefined : await identityOf(realPath);
  return current !== undefined && current !== identity;
}

/**
 * Tells a folder from another that has replaced it. A file's identity is only its path, since a save may replace it.
 */
export async function identityOf(diskPath: string): Promise<string | undefined> {
  try {
    const realPath = await fs.realpath(diskPath);
    const stats = await fs.stat(realPath, { bigint: true });
    return stats.isDirectory() ? `${realPath}\0${stats.dev}\0${stats.ino}` : realPath;
  } catch {
    return undefined;
  }
}

/**
 * A file's path from `base`, which is empty for `base` itself. Undefined if it is elsewhere, or in a skipped folder.
 */
export function pathWithin(base: string, file: string, isFolder: boolean): string | undefined {
  if (!isWithin(base, file)) return undefined;
  const segments = relative(base, file).split(sep).filter(Boolean);
  const folders = isFolder ? segments : segments.slice(0, -1);
  return folders.some(isSkippedFolder) ? undefined : segments.map((segment) => `/${segment}`).join('');
}
