import fs from 'node:fs';
import path from 'node:path';
import { environmentOf } from '../../engine/container/container.js';
import type { ContainerOptions } from '../../engine/container/options.js';
import type { Container } from '../../engine/container/types.js';
import type { TemplateFiles } from '../../engine/files/template-files.js';
import { TileworkError } from '../../engine/model/errors.js';
import { writing } from '../output.js';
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

/** Pages that wait for data overlap this many at a time. */
const AT_ONCE = 8;

/** Renders into a hidden folder, and moves the pages into place only when all have rendered. */
export async function buildPages(
  tiles: Container,
  pages: readonly PlannedPage[],
  { out, options, keepGoing, onProgress }: BuildSettings,
): Promise<BuildResult> {
  if (pathsUnderRoots(options, out).includes('/'))
    throw new TileworkError('WRITE_FAILED', `${out} is the root, where pages would replace templates`, {
      hint: 'Name another folder.',
    });
  const drafts = writing(out, () => {
    fs.mkdirSync(out, { recursive: true });
    return fs.mkdtempSync(path.join(out, '.tilework-'));
  });
  const clean = (): void => fs.rmSync(drafts, { recursive: true, force: true });
  const interrupt = (): void => {
    clean();
    process.exit(130);
  };
  process.once('SIGINT', interrupt);
  try {
    const errors = new Map<PlannedPage, unknown>();
    const queue = pages.entries();
    let done = 0;
    const work = async (): Promise<void> => {
      for (const [index, page] of queue) {
        try {
          checkTarget(out, page.file);
          const text = await renderPage(tiles, page.name, await page.model(), page.options);
          await fs.promises.writeFile(path.join(drafts, String(index)), text);
        } catch (error) {
          errors.set(page, error);
        }
        onProgress?.(++done, pages.length, page.file.slice(1));
      }
    };
    await Promise.all(Array.from({ length: AT_ONCE }, work));
    // Only now is it known which files the pages are made from.
    const files = environmentOf(tiles).files as TemplateFiles;
    for (const page of pages) {
      const target = path.join(out, page.file);
      if (pathsUnderRoots(options, target).some((each) => files.isSource(each)))
        errors.set(page, new TileworkError('WRITE_FAILED', `${target} is one of the application's own files`));
    }

    const ready = errors.size > 0 && !keepGoing ? [] : [...pages.entries()].filter(([, page]) => !errors.has(page));
    for (const [index, { file }] of ready) {
      const target = path.join(out, file);
      writing(target, () => {
        fs.mkdirSync(path.dirname(target), { recursive: true });
        fs.renameSync(path.join(drafts, String(index)), target);
      });
    }
    const failed = pages.filter((page) => errors.has(page));
    return {
      written: ready.length,
      failures: failed.map((page) => ({ file: page.file.slice(1), error: errors.get(page) })),
    };
  } finally {
    process.off('SIGINT', interrupt);
    clean();
  }
}

/** A rename replaces a link rather than following it, so only the folders on the way can lead out. */
function checkTarget(out: string, file: string): void {
  const segments = file.slice(1).split('/');
  segments.forEach((segment, index) => {
    // Under a folder that does not exist yet, the system would say so only when the page is moved.
    if (Buffer.byteLength(segment) > 255) throw new TileworkError('WRITE_FAILED', "The name is too long for a file's");
    const place = path.join(out, ...segments.slice(0, index + 1));
    const stats = writing(place, () => fs.lstatSync(place, { throwIfNoEntry: false }));
    const isLast = index === segments.length - 1;
    if (!stats || stats.isDirectory() !== isLast) return;
    if (stats.isSymbolicLink()) throw new TileworkError('PATH_REFUSED', `${place} is a link, and is not followed`);
    throw new TileworkError('WRITE_FAILED', `${place} is in the way: it is a ${isLast ? 'folder' : 'file'}`);
  });
}
