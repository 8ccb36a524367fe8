import { Languages } from './languages.js';

const MAX_HEADERS = 500;
const MAX_HEADER_LENGTH = 500;

/** Picks a locale from `Accept-Language`, and remembers the choice, since most visitors send one of a few headers. */
export class LocaleChooser {
  readonly #chosen = new Map<string, string | undefined>();
  #defined: readonly string[] | undefined;
  #languages: Languages | undefined;

  constructor(private readonly listed: readonly string[] | undefined) {}

  /** `defined` is the container's list of locales, which a reload replaces. */
  choose(whole: string | undefined, defined: readonly string[]): string | undefined {
    if (!whole) return this.listed?.[0];
    if (!this.#languages || defined !== this.#defined) {
      this.#defined = defined;
      this.#languages = new Languages(defined, this.listed);
      this.#chosen.clear();
    }
    const header = whole.slice(0, MAX_HEADER_LENGTH);
    if (!this.#chosen.has(header)) {
      if (this.#chosen.size >= MAX_HEADERS) this.#chosen.clear();
      this.#chosen.set(header, this.#languages.choose(header));
    }
    return this.#chosen.get(header);
  }
}
