import fs from 'node:fs';
import path from 'node:path';
import { environmentOf } from '../../engine/container/container.js';
import type { ContainerOptions } from '../../engine/container/options.js';
import type { Container } from '../../engine/container/types.js';
import type { TemplateFiles } from '../../engine/files/template-files.js';
import { TileworkError } from '../../engine/model/errors.js';
import { withWriteError } from '../output.js';
import { renderPage } from '../pages.js';
import { pathsUnderRoots } from '../roots.js';
import type { PlannedPage } from './plan.js';

export interface BuildSettings {
  readonly out: string;
  readonly options: ContainerOptions;
  readonly keepGoing?: boolean | undefined;
  readonly onProgress?: ((done: number, total: number, file: string) => void) | undefined;
}

export interface BuildResult {
  readonly written: number;
  readonly failures: readonly { readonly file: string; readonly error: unknown }[];
}

interface Draft {
  readonly page: PlannedPage;
  /** Where it is until all pages have rendered. */
  readonly file: string;
}

/** How many pages are rendered at once, so that those that wait for data overlap. */
const CONCURRENCY = 8;

const MAX_FILE_NAME_BYTES = 255;

/** The exit status of a process that SIGINT has ended. */
const INTERRUPTED = 130;

/** Renders into a hidden folder, and moves the pages into place only when all have rendered. */
export async function buildPages(
  tiles: Container,
  pages: readonly PlannedPage[],
  settings: BuildSettings,
): Promise<BuildResult> {
  const { out, options, keepGoing } = settings;
  if (pathsUnderRoots(options, out).includes('/')) {
    throw new TileworkError('WRITE_FAILED', `${out} is the root, where pages would replace templates`, {
      hint: 'Name another folder.',
    });
  }
  return withDraftFolder(out, async (folder) => {
    const drafts = pages.map((page, index) => ({ page, file: path.join(folder, String(index)) }));
    const errors = await renderDrafts(tiles, drafts, settings);
    // Only now is it known which files the pages are made from.
    const files = environmentOf(tiles).files as TemplateFiles;
    for (const page of pages) {
      const target = path.join(out, page.file);
      if (pathsUnderRoots(options, target).some((each) => files.isSource(each))) {
        errors.set(page, new TileworkError('WRITE_FAILED', `${target} is one of the application's own files`));
      }
    }

    const ready = errors.size > 0 && !keepGoing ? [] : drafts.filter(({ page }) => !errors.has(page));
    for (const draft of ready) moveIntoPlace(draft, out);
    const failed = pages.filter((page) => errors.has(page));
    return {
      written: ready.length,
      failures: failed.map((page) => ({ file: page.file.slice(1), error: errors.get(page) })),
    };
  });
}

/** Makes a hidden folder in `out`, and removes it afterwards, even if the user interrupts. */
async function withDraftFolder<Result>(out: string, use: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = withWriteError(out, () => {
    fs.mkdirSync(out, { recursive: true });
    return fs.mkdtempSync(path.join(out, '.tilework-'));
  });
  const remove = (): void => fs.rmSync(folder, { recursive: true, force: true });
  const onInterrupt = (): void => {
    remove();
    process.exit(INTERRUPTED);
  };
  process.once('SIGINT', onInterrupt);
  try {
    return await use(folder);
  } finally {
    process.off('SIGINT', onInterrupt);
    remove();
  }
}

/** Returns the error of each page that fails. */
async function renderDrafts(
  tiles: Container,
  drafts: readonly Draft[],
  { out, onProgress }: BuildSettings,
): Promise<Map<PlannedPage, unknown>> {
  const errors = new Map<PlannedPage, unknown>();
  // The workers share one iterator, so each takes the next draft that none has taken.
  const queue = drafts.values();
  let done = 0;
  const work = async (): Promise<void> => {
    for (const { page, file } of queue) {
      try {
        checkTarget(out, page.file);
        await fs.promises.writeFile(file, await renderPage(tiles, page.name, await page.model(), page.options));
      } catch (error) {
        errors.set(page, error);
      }
      done++;
      onProgress?.(done, drafts.length, page.file.slice(1));
    }
  };
  await Promise.all(Array.from({ length: CONCURRENCY }, work));
  return errors;
}

function moveIntoPlace({ page, file }: Draft, out: string): void {
  const target = path.join(out, page.file);
  withWriteError(target, () => {
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.renameSync(file, target);
  });
}

/** Throws if a file cannot be written in `out`. A rename replaces a link, so only one among its folders could lead out. */
function checkTarget(out: string, file: string): void {
  const segments = file.slice(1).split('/');
  segments.forEach((segment, index) => {
    // Under a folder that does not exist yet, the system would say so only when the page is moved.
    if (Buffer.byteLength(segment) > MAX_FILE_NAME_BYTES) {
      throw new TileworkError('WRITE_FAILED', "The name is too long for a file's");
    }
    const entry = path.join(out, ...segments.slice(0, index + 1));
    const stats = withWriteError(entry, () => fs.lstatSync(entry, { throwIfNoEntry: false }));
    const isLast = index === segments.length - 1;
    if (!stats || stats.isDirectory() !== isLast) return;
    if (stats.isSymbolicLink()) throw new TileworkError('PATH_REFUSED', `${entry} is a link, and is not followed`);
    throw new TileworkError('WRITE_FAILED', `${entry} is in the way: it is a ${isLast ? 'folder' : 'file'}`);
  });
}
