// FreeMarker's localised look-up: under the locale de_CH, `part.ftl` is part_de_CH.ftl, part_de.ftl or part.ftl.

import { localeChain, normalizeLocale, resolvePath } from '../../../engine/plugin.js';

/** The locale of a template that sets none. */
export const DEFAULT_LOCALE = 'en-US';

interface FileList {
  exists(path: string): boolean;
  list(): Iterable<string>;
}

/** The paths that a name may stand for, by locale. The locale of the plain file is `''`. */
export type Variants = ReadonlyMap<string, string>;

/** A stem, a locale (a language, and maybe a script, a region and a variant) and an extension. */
const LOCALISED = /^(.+?)_([a-z]{2,3}(?:_[A-Z][a-z]{3})?(?:_(?:[A-Z]{2}|\d{3})(?:_\w+)?)?)(\.\w+)$/;

/** Each set of files is listed once, so that no locale of a request costs a look at the disk, or any new code. */
const indexes = new WeakMap<FileList, Map<string, Map<string, string>>>();

function indexOf(files: FileList): ReadonlyMap<string, Variants> {
  const known = indexes.get(files);
  if (known) return known;
  const index = new Map<string, Map<string, string>>();
  for (const path of files.list()) {
    const [, stem, suffix, extension] = LOCALISED.exec(path) ?? [];
    const locale = normalizeLocale(suffix);
    // The endings of user_add.ftl and user_row.ftl are no languages.
    if (locale === '' || Intl.NumberFormat.supportedLocalesOf(locale).length === 0) continue;
    const plain = `${stem}${extension}`;
    index.set(plain, (index.get(plain) ?? new Map()).set(locale, path));
  }
  indexes.set(files, index);
  return index;
}

/** The variants of a path. The plain one is always among them, though there may be no such file. */
export function variantsOf(path: string, files: FileList): Variants {
  const candidates = candidatesOf(path);
  const variants = new Map<string, string>();
  for (const candidate of candidates) {
    const localised = indexOf(files).get(candidate) ?? [];
    for (const [locale, file] of localised) if (!variants.has(locale)) variants.set(locale, file);
  }
  const nearest = candidates.length > 1 ? candidates.find((candidate) => files.exists(candidate)) : undefined;
  return variants.set('', nearest ?? candidates[0] ?? path);
}

/** The files that a path may mean. A folder `*` stands for its parent, or for any folder above that. The nearest comes first. */
function candidatesOf(path: string): string[] {
  const star = path.lastIndexOf('/*/');
  if (star < 0) return [path];
  const folders = path
    .slice(0, star)
    .split('/')
    .filter((folder) => folder !== '*');
  const rest = path.slice(star + '/*'.length);
  return folders.map((_, up) => resolvePath(folders.slice(0, folders.length - up).join('/') + rest));
}

/** The one of `available` that serves a locale best, or `''`. */
export function bestLocale(available: readonly string[], locale = DEFAULT_LOCALE): string {
  return available.length === 1 ? '' : (localeChain(locale).find((each) => available.includes(each)) ?? '');
}

export function variantFor(path: string, files: FileList, locale?: string): string {
  const variants = variantsOf(path, files);
  return variants.get(bestLocale([...variants.keys()], locale)) ?? path;
}

export function isFreeMarker(path: string): boolean {
  return /\.ftl[hx]?$/i.test(path);
}

/** The file that runs where a definition or a tag names `path`. */
export function defaultVariantOf(path: string, files: FileList): string {
  return isFreeMarker(path) ? variantFor(path, files) : path;
}

/** The templates that can be named although only a variant of them exists, as page_en.ftl does for page.ftl. */
export function impliedTemplates(files: FileList): string[] {
  return [...indexOf(files).keys()].filter((path) => !files.exists(path) && defaultVariantOf(path, files) !== path);
}
