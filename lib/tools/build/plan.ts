// Works out which pages `tilework build` renders, and the file of each.

import path from 'node:path';
import { pageNameOf } from '../../adapters/http/page-files.js';
import type { Container } from '../../engine/container/types.js';
import { resolvePath } from '../../engine/files/paths.js';
import { resultOrNothing, TileworkError } from '../../engine/model/errors.js';
import type { RenderOptions } from '../../engine/render/options.js';
import { readModel } from '../data.js';
import { pageNames } from '../graph/container.js';
import { readPageList, type ListedPage } from './page-list.js';

export interface PlannedPage {
  readonly name: string;
  /** Under the output folder, with a leading slash. */
  readonly file: string;
  readonly options: RenderOptions;
  model(): Promise<object>;
}

export interface BuildRequest {
  readonly names: readonly string[];
  /** The path of the list of pages. */
  readonly pages?: string | undefined;
  /** The path of the data for all pages. */
  readonly data?: string | undefined;
  readonly locales?: readonly string[] | undefined;
  readonly roles?: readonly string[] | undefined;
}

const EXTENSIONS: readonly (readonly [type: RegExp, extension: string])[] = [
  [/^[^;]*html/, '.html'],
  [/^[^;]*svg/, '.svg'],
  [/^[^;]*xml/, '.xml'],
  [/^[^;]*json/, '.json'],
];

/** Each page in each locale, and the file that it goes to. */
export async function planBuild(tiles: Container, request: BuildRequest): Promise<PlannedPage[]> {
  const sharedData = request.data === undefined ? {} : await readModel(request.data);
  const requested = await requestedPages(tiles, request);
  if (requested.length === 0) {
    throw new TileworkError('DEFINITION_NOT_FOUND', 'There is no page to build', { hint: 'Name one, or see --root.' });
  }

  const pages = requested.flatMap(({ name: given, data, out, locale: ownLocale, roles = request.roles, params }) => {
    const model = async (): Promise<object> => ({
      ...sharedData,
      ...(typeof data === 'string' ? await readModel(data) : data),
    });
    const locales = ownLocale ? [ownLocale] : (request.locales ?? [undefined]);
    return locales.map((locale): PlannedPage => {
      const options = { locale, roles, params };
      const name = resultOrNothing(() => pageNameOf(tiles, given, options)) ?? given;
      const folder = locale === undefined || (ownLocale && out) ? '' : `/${locale}`;
      const file = out === undefined ? fileOf(name, extensionFor(tiles, name, options)) : fileOf(out, '');
      return { name, options, file: folder + file, model };
    });
  });
  checkDistinct(pages);
  return pages;
}

/** The pages that are listed or named, or else all of the application's. */
async function requestedPages(tiles: Container, { names, pages, locales }: BuildRequest): Promise<ListedPage[]> {
  const named = names.map((name) => ({ name }));
  if (pages !== undefined) return [...(await readPageList(pages)), ...named];
  if (named.length > 0) return named;
  const all: ListedPage[] = [];
  for (const locale of locales ?? [undefined]) {
    for (const name of pageNames(tiles, locale)) all.push({ name, locale });
  }
  return all;
}

function extensionFor(tiles: Container, name: string, options: RenderOptions): string {
  try {
    const type = tiles.contentType(name, options);
    return EXTENSIONS.find(([pattern]) => pattern.test(type))?.[1] ?? '.txt';
  } catch {
    // The page fails again when it is rendered, and is reported with the others.
    return '.html';
  }
}

function fileOf(name: string, extension: string): string {
  if (name.split('/').includes('..')) {
    throw new TileworkError('PATH_REFUSED', `"${name}" cannot be a file's name: ".." could leave the output folder`);
  }
  const isFolder = name === '' || name.endsWith('/');
  const file = resolvePath(isFolder ? `${name}index${extension || '.html'}` : name);
  return file.toLowerCase().endsWith(extension) ? file : file + extension;
}

/** No two pages may have one path, and none may be another's folder. Case is ignored, as on macOS and Windows. */
function checkDistinct(pages: readonly PlannedPage[]): void {
  const owners = new Map<string, PlannedPage>();
  const clash = (a: PlannedPage, b: PlannedPage): Error =>
    new TileworkError('WRITE_FAILED', `"${a.name}" and "${b.name}" both need the path ${a.file.slice(1)}`, {
      hint: 'Give one of them an "out" in the list of pages.',
    });
  for (const page of pages) {
    const owner = owners.get(page.file.toLowerCase());
    if (owner) throw clash(owner, page);
    owners.set(page.file.toLowerCase(), page);
  }
  for (const [file, page] of owners) {
    for (let folder = path.posix.dirname(file); folder !== '/'; folder = path.posix.dirname(folder)) {
      const owner = owners.get(folder);
      if (owner) throw clash(owner, page);
    }
  }
}
