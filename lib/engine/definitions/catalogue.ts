import type { Definition } from '../model/definition.js';
import { TileworkError } from '../model/errors.js';
import type { Limits } from '../model/limits.js';
import { checkInheritance, type Report } from './check.js';
import { Declarations } from './declarations.js';
import { Definitions } from './definitions.js';
import { Layer } from './layer.js';
import { localeChain, MAX_LOCALE_LENGTH, normalizeLocale } from './locales.js';
import type { PatternLanguage } from './patterns/language.js';
import { Languages } from './patterns/matcher.js';

export type { Definitions };

const MAX_SPELLINGS = 1000;

/** The definitions of one file or source. `''` is the default locale. */
export interface DefinitionGroup {
  readonly locale: string;
  readonly definitions: readonly Definition[];
}

export interface CatalogueOptions {
  readonly limits: Limits;
  /** By prefix. They may replace WILDCARD, REGEXP and PATH. */
  readonly patterns?: Readonly<Record<string, PatternLanguage>> | undefined;
  /** Receives each fault once, invalid patterns included, and nothing is thrown. */
  readonly onFault?: ((error: TileworkError) => void) | undefined;
}

/** All definitions in all locales. It never changes: a reload makes a new one. Later groups win. */
export class Catalogue {
  /** The locales that have definitions, starting with the default, `''`. */
  readonly locales: string[];
  readonly #byLocale = new Map<string, Definitions>();
  readonly #bySpelling = new Map<string, Definitions>();
  readonly #default: Definitions;

  constructor(groups: readonly DefinitionGroup[], { limits, patterns, onFault }: CatalogueOptions) {
    const languages = new Languages(patterns);
    const layers = new Map([['', new Layer(languages)]]);
    for (const group of groups) {
      const locale = localeOf(group);
      const layer = layers.get(locale) ?? new Layer(languages);
      layers.set(locale, layer);
      for (const definition of group.definitions) layer.add(definition);
    }
    this.locales = [...layers.keys()].sort();

    const report = reporter(onFault);
    for (const locale of this.locales) {
      const visible = localeChain(locale).flatMap((each) => layers.get(each) ?? []);
      const declarations = new Declarations(visible, languages, limits);
      for (const declaration of onFault ? layers.get(locale)!.patterns.values() : []) {
        const compiled = languages.compile(declaration);
        if (compiled instanceof TileworkError) report(compiled, true);
      }
      checkInheritance(declarations, report);
      this.#byLocale.set(locale, new Definitions(locale, declarations));
    }
    this.#default = this.#byLocale.get('')!;
  }

  /** The definitions of the nearest locale that exists. */
  forLocale(requested: string | undefined): Definitions {
    if (!requested || this.#byLocale.size === 1 || requested.length > MAX_LOCALE_LENGTH) return this.#default;
    let found = this.#bySpelling.get(requested);
    if (found) return found;
    found = this.#byLocale.get(localeChain(requested).find((locale) => this.#byLocale.has(locale))!)!;
    // Starting afresh keeps a hit to one Map lookup, which an LRU's bookkeeping would not.
    if (this.#bySpelling.size >= MAX_SPELLINGS) this.#bySpelling.clear();
    this.#bySpelling.set(requested, found);
    return found;
  }
}

/** A misspelt locale must not pass for the default one, whose definitions it would replace. */
function localeOf({ locale }: DefinitionGroup): string {
  const normalized = normalizeLocale(locale);
  if (normalized || !locale) return normalized;
  throw new TileworkError('INVALID_OPTION', `"${locale}" is not a locale`, { hint: 'Write it as fr or fr-CA.' });
}

function reporter(onFault: CatalogueOptions['onFault']): Report {
  const reported = new Set<string>();
  return (fault, ofPattern) => {
    if (!onFault && !ofPattern) throw fault;
    const key = [fault.reason, fault.file, fault.line, fault.column].join();
    if (!reported.has(key)) onFault?.(fault);
    reported.add(key);
  };
}
