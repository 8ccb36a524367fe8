import { localeChain, normalizeLocale } from '../../definitions/locales.js';
import { cached } from '../../model/memoize.js';
import type { Environment } from '../../render/state.js';
import { decodeBundle } from './encoding.js';
import { isBundleFormat, readBundle } from './read.js';

/** One message of a bundle, as it is written. */
export interface BundleEntry {
  readonly key: string;
  readonly text: string;
  readonly file: string;
}

const FOLDERS = ['/WEB-INF/classes', '/'];
/** A basename may be data, and must not open the files that describe the application. */
const PRIVATE = /\/(tiles[^/]*|package(-lock)?)\.jsonc?$|\/\./;

/**
 * The message bundles of one generation. Names are looked up in the list of files, so a request's locale or
 * basename never reaches the disk, and only files that exist are kept.
 */
export class Bundles {
  readonly #read = new Map<string, Map<string, BundleEntry>>();
  /** The locale of each file that has been found, which its name gives only together with the basename. */
  readonly #locales = new Map<string, string>();
  #files: string[] | undefined;

  constructor(private readonly environment: Pick<Environment, 'files' | 'limits' | 'messages'>) {}

  static of(environment: Environment): Bundles {
    return environment.memo('message bundles', () => new Bundles(environment));
  }

  get folders(): readonly string[] {
    return this.environment.messages.folders ?? FOLDERS;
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
    return this.#chainsOf(basename)(locale);
  }

  /** One cache inside another, since a key made of both would be put together for each message. */
  readonly #chainsOf = cached((basename: string) => {
    const family = this.#familyOf(basename);
    return cached((locale: string) => localeChain(locale).flatMap((tag) => family.get(tag) ?? []));
  }, 50);

  /** The locales that a bundle has files for. */
  localesOf(basename: string): string[] {
    return [...this.#familyOf(basename).keys()];
  }

  /** Reads the files that pages used in an earlier generation, and so throws if one has been broken since. */
  readThoseOf(earlier: Bundles): void {
    for (const [file, locale] of earlier.#locales) this.#locales.set(file, locale);
    for (const file of earlier.#read.keys()) if (this.environment.files.exists(file)) this.messagesIn(file);
  }

  textOf(path: string): string {
    const { files, messages } = this.environment;
    return decodeBundle(files.content(path) ?? '', { path, locale: this.#locales.get(path) ?? '' }, messages.encoding);
  }

  messagesIn(file: string): Map<string, BundleEntry> {
    let messages = this.#read.get(file);
    if (!messages) {
      const texts = readBundle(file, this.textOf(file), this.environment.limits);
      messages = new Map([...texts].map(([key, text]) => [key, { key, text, file }]));
      this.#read.set(file, messages);
    }
    return messages;
  }

  /** A basename's files, by locale. */
  #familyOf(basename: string): Map<string, string[]> {
    this.#files ??= [...this.environment.files.list()]
      .filter((file) => isBundleFormat(file) && !PRIVATE.test(file))
      .sort();
    const name = basename.trim().replace(/^classpath\*?:/, '');
    const stems = this.folders.flatMap((folder) =>
      [name.replaceAll('.', '/'), name].map((path) => `/${folder}/${path}`.replace(/\/(\.?\/)+/g, '/').normalize()),
    );
    const family = new Map<string, string[]>();
    for (const stem of new Set(stems)) {
      for (const file of this.#files) {
        const path = file.normalize();
        const match = path.startsWith(stem) ? /^(?:_([\w#-]+))?\.\w+$/.exec(path.slice(stem.length)) : null;
        const locale = normalizeLocale(match?.[1]);
        if (!match || (locale === '' && match[1] !== undefined)) continue;
        family.set(locale, [...(family.get(locale) ?? []), file]);
        this.#locales.set(file, locale);
      }
    }
    return family;
  }
}
