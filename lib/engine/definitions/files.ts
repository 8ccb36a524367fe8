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

/** The files that `patterns` name and their locale variants, in the order of reading: later files win. */
export function findDefinitionFiles(loader: ResourceLoader, patterns: readonly string[] | undefined): DefinitionFile[] {
  if (patterns?.length === 0) return [];
  const all = [...loader.list()].sort();
  const named = new Set(patterns?.flatMap((pattern) => namedFile(loader, pattern, all) ?? []));
  const listed: ResourceLoader = {
    read: (path) => loader.read(path),
    exists: (path) => named.has(path),
    list: () => all,
  };
  const files = patterns ? matchFiles(listed, patterns) : all.filter(isDefault);

  const stems = new Set(files.map(stemOf));
  const bases = files.filter((file) => !variantsOf(file).some(({ stem }) => !named.has(file) || stems.has(stem)));
  const extensions = new Set(['.xml', '.json', ...bases.map(extensionOf)]);
  const candidates = new Set([...all.filter((file) => extensions.has(extensionOf(file))), ...files]);
  for (const base of bases) candidates.delete(base);

  const wanted = new Set(files);
  const byStem = new Map(bases.map((base): [string, DefinitionFile[]] => [stemOf(base), []]));
  const orphans: DefinitionFile[] = [];
  for (const file of candidates) {
    const readings = variantsOf(file);
    const owned = readings.findLast(({ stem }) => byStem.has(stem));
    if (owned) byStem.get(owned.stem)!.push({ file, locale: owned.locale });
    else if (wanted.has(file)) orphans.push({ file, locale: readings[0]!.locale });
  }
  return [...bases.map((file) => ({ file, locale: '' })), ...[...byStem.values()].flat(), ...orphans];
}

/** Tested without a glob, so that the usual start does not load the glob library. */
function isDefault(file: string): boolean {
  return /\/tiles[^/]*\.(?:xml|json)$/.test(file) && !file.includes('/node_modules/');
}

/** Brackets may be glob syntax or part of a name, so a file of exactly that name decides. */
function namedFile(loader: ResourceLoader, pattern: string, all: readonly string[]): string | undefined {
  const file = resolvePath(pattern);
  if (hasFile(loader, file)) return file;
  if (isGlob(file)) return undefined;
  throw new TileworkError('FILE_UNREADABLE', `The definitions file ${file} does not exist`, {
    at: { file },
    hint: didYouMean(file, all) ?? 'Its path starts at the root.',
  });
}
