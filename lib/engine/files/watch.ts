import { join } from 'node:path';
import type { FSWatcher } from 'chokidar';
import { TileworkError } from '../model/errors.js';
import type { Folder } from './folder.js';
import type { Watcher } from './loader.js';
import { identityOf, isReplaced, mountsOf, pathWithin, type Mount } from './mounts.js';

/** Saving one file, or switching branches, is many events. They are reported together, after this many quiet ms. */
const QUIET = 40;
/** A file that is written without pause, such as a log, must not hold the others back for ever. */
const LONGEST = 500;
/** Replacing a root, or a link on the way to it, raises no event under it. So that is looked for this often. */
const POLL = 200;
/** A root is gone for a moment while it is replaced. After this many ms it is taken to be lost. */
const PATIENCE = 5000;

/** Resolves once every later change will be seen. A root that was replaced is reported as `/`. */
export async function watchFolder(
  folder: Folder,
  onChange: (paths: string[]) => void,
  onError: (error: unknown) => void,
): Promise<Watcher> {
  const watcher = new FolderWatcher(folder, onChange, onError);
  await watcher.start();
  return { close: () => watcher.close() };
}

class FolderWatcher {
  static readonly #running = new Set<FolderWatcher>();

  #events: FSWatcher | undefined;
  #mounts: readonly Mount[] = [];
  /** An event showed that the mounts are out of date. */
  #isStale = false;
  readonly #changed = new Set<string>();
  #deadline = 0;
  #goneSince: number | undefined;
  #timer: NodeJS.Timeout | undefined;
  #checking: Promise<void> | undefined;
  #closed = false;

  constructor(
    private readonly folder: Folder,
    private readonly onChange: (paths: string[]) => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  async start(): Promise<void> {
    await this.#attach();
    FolderWatcher.#running.add(this);
    this.#schedule();
  }

  async close(): Promise<void> {
    this.#closed = true;
    FolderWatcher.#running.delete(this);
    clearTimeout(this.#timer);
    await this.#checking;
    await this.#events?.close();
  }

  /** Watches the root and what its links lead to, as they are now. The watcher before runs until this one does. */
  async #attach(): Promise<void> {
    const { watch } = await import('chokidar');
    // chokidar keeps one handle for each path in the process, which stays on a replaced folder until all let go of it.
    for (const watcher of FolderWatcher.#running) {
      const replaced = await Promise.all(watcher.#mounts.map(isReplaced));
      if (replaced.includes(true)) await watcher.#detach();
    }
    this.#isStale = false;
    const mounts = await mountsOf(this.folder);
    const places = mounts.flatMap(({ real }) => real ?? []);
    const isShown = (file: string, isFolder: boolean, from = places): boolean =>
      from.some((place) => pathWithin(place, file, isFolder) !== undefined);
    // Most links lead to something that is watched with the root.
    const apart = places.filter((place, index) => index === 0 || !isShown(place, true, places.slice(0, 1)));
    const events = watch(apart, {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      alwaysStat: true,
      followSymlinks: false,
      ignored: (file, stats) => !isShown(file, stats?.isDirectory() ?? false, apart),
    });
    events.on('error', this.onError).on('all', (event, file, stats) => {
      if (stats?.isSymbolicLink()) this.#isStale = true;
      // A folder that is made again may get the same inode, and so seem never to have gone.
      if (event === 'unlinkDir' && file === mounts[0]?.real) this.#detach().catch(this.onError);
      for (const { path, real } of mounts) {
        const rest = real === undefined ? undefined : pathWithin(real, file, false);
        if (rest !== undefined) this.#note(path + rest);
      }
    });
    if (apart.length > 0) await new Promise<void>((ready) => events.once('ready', ready));
    await this.#events?.close();
    this.#events = events;
    this.#mounts = mounts;
  }

  /** Stops hearing events until the next check, after which any file may have changed. */
  async #detach(): Promise<void> {
    this.#isStale = true;
    this.#note('/');
    await this.#events?.close();
  }

  #note(path: string): void {
    if (this.#changed.size === 0) this.#deadline = performance.now() + LONGEST;
    this.#changed.add(path || '/');
    this.#schedule();
  }

  #schedule(): void {
    if (this.#closed || this.#checking) return;
    const isDue = this.#changed.size > 0 && this.#goneSince === undefined;
    // Each link costs a look at the disk, so with many of them the looks are further apart.
    const delay = isDue ? Math.min(QUIET, this.#deadline - performance.now()) : POLL + 2 * this.#mounts.length;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void (this.#checking = this.#checkOnce()), Math.max(0, delay));
  }

  async #checkOnce(): Promise<void> {
    try {
      if (await this.#followMounts()) this.#report();
    } catch (error) {
      this.onError(error);
    }
    this.#checking = undefined;
    this.#schedule();
  }

  /** Moves to whatever has replaced the root or a link's target. False while there is no root. */
  async #followMounts(): Promise<boolean> {
    const before = this.#mounts;
    const identities = await Promise.all(before.map(({ path }) => identityOf(join(this.folder.root, path))));
    if (identities[0] === undefined) {
      this.#noteGone();
      return false;
    }
    this.#goneSince = undefined;
    if (!this.#isStale && before.every(({ identity }, index) => identity === identities[index])) return true;
    await this.#attach();
    const earlier = new Map(before.map(({ path, identity }) => [path, identity]));
    for (const { path, identity } of this.#mounts) if (earlier.get(path) !== identity) this.#note(path);
    return true;
  }

  #noteGone(): void {
    this.#goneSince ??= performance.now();
    if (performance.now() - this.#goneSince < PATIENCE) return;
    // That makes it the only report.
    this.#goneSince = Infinity;
    const hint = 'The files that were last read are served until it is back.';
    this.onError(new TileworkError('FILE_UNREADABLE', `The root ${this.folder.root} is gone`, { hint }));
  }

  #report(): void {
    const paths = [...this.#changed].sort();
    this.#changed.clear();
    if (paths.length > 0 && !this.#closed) this.onChange(paths);
  }
}
