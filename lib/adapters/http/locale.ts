import { invalidOption } from '../../engine/model/errors.js';
import { isPromiseObject } from '../../engine/values/realms.js';
import { Languages } from './accept-language.js';

const MAX_REMEMBERED_HEADERS = 500;
const MAX_HEADER_LENGTH = 500;

/** Picks a locale from `Accept-Language`, and remembers the choice, since most visitors send one of a few headers. */
export class LocaleChooser {
  readonly #chosen = new Map<string, string | undefined>();
  #defined: readonly string[] | undefined;
  #languages: Languages | undefined;

  constructor(private readonly listed: readonly string[] | undefined) {}

  /** `defined` is the container's list of locales, which a reload replaces. */
  choose(acceptLanguage: string | undefined, defined: readonly string[]): string | undefined {
    if (!acceptLanguage) return this.listed?.[0];
    if (!this.#languages || defined !== this.#defined) {
      this.#defined = defined;
      this.#languages = new Languages(defined, this.listed);
      this.#chosen.clear();
    }
    const header = acceptLanguage.slice(0, MAX_HEADER_LENGTH);
    if (!this.#chosen.has(header)) {
      if (this.#chosen.size >= MAX_REMEMBERED_HEADERS) this.#chosen.clear();
      this.#chosen.set(header, this.#languages.choose(header));
    }
    return this.#chosen.get(header);
  }
}

/** What the option `locale` returned. An app often passes on a query parameter, which may be empty or repeated. */
export function localeFrom(value: unknown): string | undefined {
  if (isPromiseObject(value)) throw invalidOption('The option locale must not be an async function');
  return typeof value === 'string' && value ? value : undefined;
}
