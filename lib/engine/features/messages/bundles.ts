import { localeChain, normalizeLocale } from '../../definitions/locales.js';
import { resultOrNothing } from '../../model/errors.js';
import { memoize } from '../../model/memoize.js';
import type { Environment } from '../../render/state.js';
import { decodeBundle } from './encoding.js';
import { isBundleFormat, readBundle } from './read.js';

/** One message of a bundle, as it is written. */
export interface BundleEntry {
  readonly key: string;
  readonly text: string;
  readonly file: string;
  /** The locale in the file's name, or `''` if it has none. */
  readonly locale: string;
}

const DEFAULT_FOLDERS = ['/WEB-INF/classes', '/'];
/** A basename may come from a visitor, and must not open definitions, package files or hidden files. */
const PRIVATE_FILE = /\/(tiles[^/]*|package(-lock)?)\.jsonc?$|\/\./;
const LOCALE_AND_EXTENSION = /^(?:_([\w#-]+))?\.\w+$/;
/** As in `//` and `/./`. */
const REDUNDANT_SLASHES = /\/(\.?\/)+/g;

const MAX_CACHED_BASENAMES = 50;

/**
 * The message bundles of one environment. Names are looked up in the list of files, so a request's locale or
 * basename never reaches the disk, and only files that exist are kept.
 */
export class MessageBundles {
  readonly #messagesByFile = new Map<string, Map<string, BundleEntry>>();
  /** Noted when a file is found. Its name alone does not give it, since a basename may have an underscore too. */
  readonly #localeByFile = new Map<string, string>();
  #bundleFiles: string[] | undefined;

  constructor(private readonly environment: Pick<Environment, 'files' | 'limits' | 'messages'>) {}

  static of(environment: Environment): MessageBundles {
    return environment.memo('message bundles', () => new MessageBundles(environment));
  }

  get folders(): readonly string[] {
    return this.environment.messages.folders ?? DEFAULT_FOLDERS;
  }

  find(basename: string, locale: string, key: string): BundleEntry | undefined {
    for (const file of this.filesFor(basename, locale)) {
      const message = this.messagesIn(file).get(key);
      if (message) return message;
    }
    return undefined;
  }

  /** The files that serve a locale, most specific first. */
  filesFor(basename: string, locale: string): string[] {
    return this.#fileFinderFor(basename)(locale);
  }

  /** One cache inside another, so that no key has to be joined from the two for each message. */
  readonly #fileFinderFor = memoize((basename: string) => {
    const byLocale = this.#filesByLocale(basename);
    return memoize((locale: string) => localeChain(locale).flatMap((tag) => byLocale.get(tag) ?? []));
  }, MAX_CACHED_BASENAMES);

  /** The locales that a bundle has files for. */
  localesOf(basename: string): string[] {
    return [...this.#filesByLocale(basename).keys()];
  }

  /** The files of a bundle, in all its locales. */
  allFilesOf(basename: string): string[] {
    return [...new Set(this.localesOf(basename).flatMap((locale) => this.filesFor(basename, locale)))];
  }

  /** Reads the files that pages used before a reload, and so throws if one has been broken since. */
  readFilesUsedBy(earlier: MessageBundles): void {
    for (const [file, locale] of earlier.#localeByFile) this.#localeByFile.set(file, locale);
    for (const file of earlier.#messagesByFile.keys()) if (this.environment.files.exists(file)) this.messagesIn(file);
  }

  /** The locale in the name of a file that has been found, or `''` if it has none. */
  localeOf(file: string): string {
    return this.#localeByFile.get(file) ?? '';
  }

  textOf(path: string): string {
    const { files, messages } = this.environment;
    const locale = this.localeOf(path);
    return decodeBundle(files.content(path) ?? '', { path, locale }, messages.encoding);
  }

  messagesIn(file: string): Map<string, BundleEntry> {
    let messages = this.#messagesByFile.get(file);
    if (!messages) {
      const texts = readBundle(file, this.textOf(file), this.environment.limits);
      const locale = this.localeOf(file);
      messages = new Map([...texts].map(([key, text]) => [key, { key, text, file, locale }]));
      this.#messagesByFile.set(file, messages);
    }
    return messages;
  }

  /** For a tool that leaves it to others to report a broken file, which here has no messages. */
  readableMessagesIn(file: string): BundleEntry[] {
    return resultOrNothing(() => [...this.messagesIn(file).values()]) ?? [];
  }

  #filesByLocale(basename: string): Map<string, string[]> {
    this.#bundleFiles ??= [...this.environment.files.list()]
      .filter((file) => isBundleFormat(file) && !PRIVATE_FILE.test(file))
      .sort();
    const byLocale = new Map<string, string[]>();
    for (const stem of stemsOf(basename, this.folders)) {
      for (const file of this.#bundleFiles) {
        const locale = localeOfFile(file, stem);
        if (locale === undefined) continue;
        byLocale.set(locale, [...(byLocale.get(locale) ?? []), file]);
        this.#localeByFile.set(file, locale);
      }
    }
    return byLocale;
  }
}

/** The paths, less locale and extension, that a basename may mean. As in Java, its dots may separate folders. */
function stemsOf(basename: string, folders: readonly string[]): Set<string> {
  const name = basename.trim().replace(/^classpath\*?:/, '');
  const paths = folders.flatMap((folder) => [`/${folder}/${name.replaceAll('.', '/')}`, `/${folder}/${name}`]);
  // Some file systems store an accent apart from its letter, so paths are compared in Unicode's normal form.
  return new Set(paths.map((path) => path.replace(REDUNDANT_SLASHES, '/').normalize()));
}

/** The locale in a file's name, or `''` if it has none. Undefined if it is not a file of this stem. */
function localeOfFile(file: string, stem: string): string | undefined {
  const path = file.normalize();
  const match = path.startsWith(stem) && LOCALE_AND_EXTENSION.exec(path.slice(stem.length));
  if (!match) return undefined;
  const [, suffix] = match;
  return suffix === undefined ? '' : normalizeLocale(suffix) || undefined;
}
