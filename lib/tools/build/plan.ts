import path from 'node:path';
import type { Container } from '../../engine/container/types.js';
import { resolvePath } from '../../engine/files/paths.js';
import { TileworkError } from '../../engine/model/errors.js';
import { didYouMean } from '../../engine/model/suggest.js';
import type { RenderOptions } from '../../engine/render/options.js';
import { invalidData, isRecord, readJsonFile, readModel } from '../data.js';
import { isLocale, pageNames } from '../pages.js';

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

interface Entry extends Pick<RenderOptions, 'locale' | 'roles' | 'params'> {
  readonly name: string;
  readonly data?: string | object;
  readonly out?: string;
}

const isText = (value: unknown): value is string => typeof value === 'string';
const FIELDS: Readonly<Record<string, readonly [wanted: string, holds: (value: unknown) => boolean]>> = {
  name: ['a string', isText],
  data: ['an object, or the path of a JSON file', (value) => isText(value) || isRecord(value)],
  out: ['a path', isText],
  locale: ['a locale, such as fr-CA', (value) => isText(value) && isLocale(value)],
  roles: ['an array of strings', (value) => Array.isArray(value) && value.every(isText)],
  params: ['an object', isRecord],
};

const EXTENSIONS: readonly (readonly [type: RegExp, extension: string])[] = [
  [/^[^;]*html/, '.html'],
  [/^[^;]*svg/, '.svg'],
  [/^[^;]*xml/, '.xml'],
  [/^[^;]*json/, '.json'],
];

/** Each page in each locale, and the file that it goes to. */
export async function planBuild(tiles: Container, request: BuildRequest): Promise<PlannedPage[]> {
  const shared = request.data === undefined ? {} : await readModel(request.data);
  const listed = request.pages === undefined ? undefined : await readEntries(request.pages);
  const named: Entry[] = [...(listed ?? []), ...request.names.map((name) => ({ name }))];
  const inferred = (locale: string | undefined): Entry[] => pageNames(tiles, locale).map((name) => ({ name, locale }));
  const entries = listed || named.length > 0 ? named : (request.locales ?? [undefined]).flatMap(inferred);
  if (entries.length === 0)
    throw new TileworkError('DEFINITION_NOT_FOUND', 'There is no page to build', { hint: 'Name one, or see --root.' });

  const pages = entries.flatMap(({ name, data, out, locale: own, roles = request.roles, params }) =>
    (own ? [own] : (request.locales ?? [undefined])).map((locale): PlannedPage => {
      const options = { locale, roles, params };
      const folder = locale === undefined || (own && out) ? '' : `/${locale}`;
      const dataFile = isText(data) && path.resolve(path.dirname(request.pages!), data);
      return {
        name,
        options,
        file: folder + fileOf(out ?? name, out === undefined ? extensionFor(tiles, name, options) : ''),
        model: async () => ({ ...shared, ...(dataFile ? await readModel(dataFile) : (data as object)) }),
      };
    }),
  );
  checkDistinct(pages);
  return pages;
}

async function readEntries(file: string): Promise<Entry[]> {
  const list = await readJsonFile(file);
  if (!Array.isArray(list)) throw invalidData('The list of pages must be a JSON array', { file });
  return list.map((item: unknown, index) => {
    const entry = isText(item) ? { name: item } : item;
    const fault = (reason: string, hint?: string): Error => invalidData(`Page ${index + 1} ${reason}`, { file }, hint);
    if (!isRecord(entry)) throw fault('must be a name or an object');
    for (const [key, value] of Object.entries(entry)) {
      if (!Object.hasOwn(FIELDS, key)) throw fault(`has an unknown key "${key}"`, didYouMean(key, Object.keys(FIELDS)));
      const [wanted, holds] = FIELDS[key]!;
      if (!holds(value)) throw fault(`has a "${key}" that is not ${wanted}`);
    }
    if (entry.name === undefined) throw fault('has no "name"');
    return entry as unknown as Entry;
  });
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
  if (name.split('/').includes('..'))
    throw new TileworkError('PATH_REFUSED', `"${name}" cannot be a file's name: ".." could leave the output folder`);
  const file = resolvePath(name === '' || name.endsWith('/') ? `${name}index${extension || '.html'}` : name);
  return file.toLowerCase().endsWith(extension) ? file : file + extension;
}

/** Case is ignored, as it is on the disks of macOS and Windows. */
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
    for (let folder = path.posix.dirname(file); folder !== '/'; folder = path.posix.dirname(folder))
      if (owners.has(folder)) throw clash(owners.get(folder)!, page);
  }
}
