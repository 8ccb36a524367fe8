// The places on the disk that the files of a root are in: the root itself, and what its links lead to.

import fs from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { isSkippedFolder, isWithin, type Folder } from './folder.js';

/** The root, or a link under it, and what it stood for when watching began. */
export interface Mount {
  /** Its path from the root, which is empty for the root itself. */
  readonly path: string;
  /** Absent if it is not followed. */
  readonly real: string | undefined;
  readonly identity: string | undefined;
}

/** The root first. Each identity is taken before the folder is read, so that a swap meanwhile shows at the next look. */
export async function mountsOf(folder: Folder): Promise<Mount[]> {
  const identity = await identityOf(folder.root);
  const real = await fs.realpath(folder.root).catch(() => undefined);
  const links = folder.scan().links.map(async (link) => ({
    ...link,
    identity: await identityOf(join(folder.root, link.path)),
  }));
  return [{ path: '', real, identity }, ...(await Promise.all(links))];
}

/** Whether another folder now has the very path that a mount's had. */
export async function isReplaced({ real, identity }: Mount): Promise<boolean> {
  const now = real === undefined ? undefined : await identityOf(real);
  return now !== undefined && now !== identity;
}

/** Tells a folder from another that has taken its place. A file is known by its path, since saving may replace it. */
export async function identityOf(place: string): Promise<string | undefined> {
  try {
    const real = await fs.realpath(place);
    const stats = await fs.stat(real, { bigint: true });
    return stats.isDirectory() ? `${real}\0${stats.dev}\0${stats.ino}` : real;
  } catch {
    return undefined;
  }
}

/** A file's path from `place`, which is empty for `place` itself. Absent if it is elsewhere, or in a skipped folder. */
export function pathWithin(place: string, file: string, isFolder: boolean): string | undefined {
  if (!isWithin(place, file)) return undefined;
  const segments = relative(place, file).split(sep).filter(Boolean);
  const folders = isFolder ? segments : segments.slice(0, -1);
  return folders.some(isSkippedFolder) ? undefined : segments.map((segment) => `/${segment}`).join('');
}
