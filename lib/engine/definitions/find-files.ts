// Finds the definitions files among an application's files.

import { isGlob, matchFiles } from '../files/glob.js';
import { hasFile, type ResourceLoader } from '../files/loader.js';
import { extensionOf, resolvePath } from '../files/paths.js';
import { TileworkError } from '../model/errors.js';
import { didYouMean } from '../model/suggest.js';
import { stemOf, variantsOf } from './file-locale.js';

export interface DefinitionFile {
  readonly file: string;
  /** `''` is the default locale. */
  readonly locale: string;
}

/** The files that `globs` name and their locale variants, in the order of reading: later files win. */
export function findDefinitionFiles(loader: ResourceLoader, globs: readonly string[] | undefined): DefinitionFile[] {
  if (globs?.length === 0) return [];
  const all = [...loader.list()].sort();
  const named = new Set(globs?.flatMap((glob) => fileNamed(loader, glob, all) ?? []));
  const alreadyListed: ResourceLoader = {
    read: (path) => loader.read(path),
    exists: (path) => named.has(path),
    list: () => all,
  };
  const matched = globs ? matchFiles(alreadyListed, globs) : all.filter(isReadByDefault);

  // A file that is named in full counts as a variant only if its base is read too.
  const stems = new Set(matched.map(stemOf));
  const isVariant = (file: string): boolean => variantsOf(file).some(({ stem }) => !named.has(file) || stems.has(stem));
  const bases = matched.filter((file) => !isVariant(file));
  return [...bases.map((file) => ({ file, locale: '' })), ...findVariants(bases, new Set(matched), all)];
}

/** The variants of each base in turn, in any format, and then the matched variants that have no base. */
function findVariants(
  bases: readonly string[],
  matched: ReadonlySet<string>,
  all: readonly string[],
): DefinitionFile[] {
  const extensions = new Set(['.xml', '.json', ...bases.map(extensionOf)]);
  const candidates = new Set([...all.filter((file) => extensions.has(extensionOf(file))), ...matched]);
  for (const base of bases) candidates.delete(base);

  const byBase = new Map(bases.map((base): [string, DefinitionFile[]] => [stemOf(base), []]));
  const withoutBase: DefinitionFile[] = [];
  for (const file of candidates) {
    const variants = variantsOf(file);
    const ofBase = variants.findLast(({ stem }) => byBase.has(stem));
    const [longest] = variants;
    if (ofBase) byBase.get(ofBase.stem)?.push({ file, locale: ofBase.locale });
    else if (longest && matched.has(file)) withoutBase.push({ file, locale: longest.locale });
  }
  return [...[...byBase.values()].flat(), ...withoutBase];
}

/** Tested without a glob, so that the usual start does not load the glob library. */
function isReadByDefault(file: string): boolean {
  return /\/tiles[^/]*\.(?:xml|json)$/.test(file) && !file.includes('/node_modules/');
}

/** The file of exactly this name, if there is one. It wins over a glob, since brackets may also be part of a name. */
function fileNamed(loader: ResourceLoader, glob: string, all: readonly string[]): string | undefined {
  const file = resolvePath(glob);
  if (hasFile(loader, file)) return file;
  if (isGlob(file)) return undefined;
  throw new TileworkError('FILE_UNREADABLE', `The definitions file ${file} does not exist`, {
    at: { file },
    hint: didYouMean(file, all) ?? 'Its path starts at the root.',
  });
}
