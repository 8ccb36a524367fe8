// Watches a folder on the disk. chokidar reports the changes under it. What chokidar misses, that a deployment has
// replaced the root or the target of a link, is found by polling.

import { join } from 'node:path';
import type { FSWatcher } from 'chokidar';
import { TileworkError } from '../../model/errors.js';
import type { Folder } from '../folder.js';
import type { Watcher } from '../loader.js';
import { identityOf, isReplaced, pathWithin, targetsOf, type WatchTarget } from './targets.js';

/** Saving one file, or switching branches, is many events. They are reported together, after this long without one. */
const QUIET_MS = 40;
/** A file that is written without pause, such as a log, must not hold the others back for ever. */
const MAX_DELAY_MS = 500;
/**
 * Replacing a root, or a link on the way to it, raises no event under it. So the disk is checked for that this often.
 */
const POLL_MS = 200;
/** Each link costs a look at the disk, so with many of them the checks are further apart. */
const POLL_MS_PER_TARGET = 2;
/** A root is missing for a moment while it is replaced. After this long, that is an error. */
const MAX_MISSING_MS = 5000;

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
  #targets: readonly WatchTarget[] = [];
  /** Set when an event shows that the targets are out of date. */
  #mustReattach = false;
  readonly #changedPaths = new Set<string>();
  /** When the changes must be reported, even if events still come. */
  #reportDeadline = 0;
  #rootMissingSince: number | undefined;
  #timer: NodeJS.Timeout | undefined;
  #checking: Promise<void> | undefined;
  #isClosed = false;

  constructor(
    private readonly folder: Folder,
    private readonly onChange: (paths: string[]) => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  async start(): Promise<void> {
    await this.#attach();
    FolderWatcher.#running.add(this);
    this.#scheduleCheck();
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    FolderWatcher.#running.delete(this);
    clearTimeout(this.#timer);
    await this.#checking;
    await this.#events?.close();
  }

  /**
   * Watches the root and what its links lead to, as they are now. The previous watcher runs until this one is ready.
   */
  async #attach(): Promise<void> {
    const { watch } = await import('chokidar');
    await FolderWatcher.#detachFromReplaced();
    this.#mustReattach = false;
    const targets = await targetsOf(this.folder);
    const basePaths = basePathsOf(targets);
    const events = watch(basePaths, {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      alwaysStat: true,
      followSymlinks: false,
      ignored: (file, stats) =>
        basePaths.every((base) => pathWithin(base, file, stats?.isDirectory() ?? false) === undefined),
    });
    events.on('error', this.onError).on('all', (event, file, stats) => {
      if (stats?.isSymbolicLink()) this.#mustReattach = true;
      // A root that is made again may get the same inode, and then its identity would not show the change.
      if (event === 'unlinkDir' && file === targets[0]?.realPath) this.#detach().catch(this.onError);
      for (const { path, realPath } of targets) {
        const rest = realPath === undefined ? undefined : pathWithin(realPath, file, false);
        if (rest !== undefined) this.#noteChange(path + rest);
      }
    });
    if (basePaths.length > 0) await new Promise<void>((ready) => events.once('ready', ready));
    await this.#events?.close();
    this.#events = events;
    this.#targets = targets;
  }

  /**
   * chokidar keeps one handle for each path in the process. It stays on a replaced folder until all its users close.
   */
  static async #detachFromReplaced(): Promise<void> {
    for (const watcher of FolderWatcher.#running) {
      const replaced = await Promise.all(watcher.#targets.map(isReplaced));
      if (replaced.includes(true)) await watcher.#detach();
    }
  }

  /** Stops listening until the next check. Any file may change meanwhile, so the whole root counts as changed. */
  async #detach(): Promise<void> {
    this.#mustReattach = true;
    this.#noteChange('/');
    await this.#events?.close();
  }

  #noteChange(path: string): void {
    if (this.#changedPaths.size === 0) this.#reportDeadline = performance.now() + MAX_DELAY_MS;
    this.#changedPaths.add(path || '/');
    this.#scheduleCheck();
  }

  #scheduleCheck(): void {
    if (this.#isClosed || this.#checking) return;
    const canReport = this.#changedPaths.size > 0 && this.#rootMissingSince === undefined;
    const delay = canReport
      ? Math.min(QUIET_MS, this.#reportDeadline - performance.now())
      : POLL_MS + POLL_MS_PER_TARGET * this.#targets.length;
    const startCheck = (): void => {
      this.#checking = this.#check();
    };
    clearTimeout(this.#timer);
    this.#timer = setTimeout(startCheck, Math.max(0, delay));
  }

  async #check(): Promise<void> {
    try {
      if (await this.#followTargets()) this.#reportChanges();
    } catch (error) {
      this.onError(error);
    }
    this.#checking = undefined;
    this.#scheduleCheck();
  }

  /** Attaches to whatever has replaced the root or a link's target. Returns false while the root is missing. */
  async #followTargets(): Promise<boolean> {
    const before = this.#targets;
    const identities = await Promise.all(before.map(({ path }) => identityOf(join(this.folder.root, path))));
    if (identities[0] === undefined) {
      this.#noteRootMissing();
      return false;
    }
    this.#rootMissingSince = undefined;
    if (!this.#mustReattach && before.every(({ identity }, index) => identity === identities[index])) return true;
    await this.#attach();
    const earlier = new Map(before.map(({ path, identity }) => [path, identity]));
    for (const { path, identity } of this.#targets) if (earlier.get(path) !== identity) this.#noteChange(path);
    return true;
  }

  #noteRootMissing(): void {
    this.#rootMissingSince ??= performance.now();
    if (performance.now() - this.#rootMissingSince < MAX_MISSING_MS) return;
    // So that the error is reported only once.
    this.#rootMissingSince = Infinity;
    const hint = 'The files that were last read are served until it is back.';
    this.onError(new TileworkError('FILE_UNREADABLE', `The root ${this.folder.root} is gone`, { hint }));
  }

  #reportChanges(): void {
    const paths = [...this.#changedPaths].sort();
    this.#changedPaths.clear();
    if (paths.length > 0 && !this.#isClosed) this.onChange(paths);
  }
}

/** The real paths to give to chokidar. Most links lead to something under the root, which is watched with it. */
function basePathsOf(targets: readonly WatchTarget[]): string[] {
  const [first, ...others] = targets.flatMap(({ realPath }) => realPath ?? []);
  if (first === undefined) return [];
  return [first, ...others.filter((other) => pathWithin(first, other, true) === undefined)];
}
