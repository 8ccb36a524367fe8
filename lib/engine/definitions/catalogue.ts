// From files to a definition that can be rendered:
//
//   read/                    turns XML, JSON or plain objects into declarations
//   own-declarations.ts      indexes those of one locale by name
//   visible-declarations.ts  adds those of the less specific locales, matches patterns, and follows `extends`
//   definitions.ts           applies inheritance, and keeps the results
//   catalogue.ts             holds one `Definitions` for each locale

import { isNamed, type Definition } from '../model/definition.js';
import { TileworkError } from '../model/errors.js';
import type { Limits } from '../model/limits.js';
import { checkInheritance, type ReportError } from './check-inheritance.js';
import { Definitions } from './definitions.js';
import { localeChain, MAX_LOCALE_LENGTH, normalizeLocale } from './locales.js';
import { OwnDeclarations } from './own-declarations.js';
import { PatternCompiler } from './patterns/compiler.js';
import type { PatternLanguage } from './patterns/language.js';
import { VisibleDeclarations } from './visible-declarations.js';

export type { Definitions };

/** Requests may ask for any number of locales. */
const MAX_REQUESTED_LOCALES = 1000;

/** The declarations of one file or source. `''` is the default locale. */
export interface DefinitionGroup {
  readonly locale: string;
  readonly definitions: readonly Definition[];
}

export interface CatalogueOptions {
  readonly limits: Limits;
  /** The pattern languages, by prefix. One of them may replace the built-in WILDCARD. */
  readonly patterns?: Readonly<Record<string, PatternLanguage>> | undefined;
  /** Receives each error once, those of patterns included. Nothing is then thrown. */
  readonly onError?: ((error: TileworkError) => void) | undefined;
}

/** All definitions in all locales. It never changes: a reload makes a new one. Later groups win. */
export class Catalogue {
  /** The locales that have definitions, starting with the default, `''`. */
  readonly locales: string[];
  readonly #default: Definitions;
  readonly #byLocale = new Map<string, Definitions>();
  readonly #byRequestedLocale = new Map<string, Definitions>();

  constructor(groups: readonly DefinitionGroup[], options: CatalogueOptions) {
    const compiler = new PatternCompiler(options.patterns);
    const defaults = new OwnDeclarations(compiler);
    const ownByLocale = new Map([['', defaults]]);
    for (const group of groups) {
      const locale = localeOf(group);
      const own = ownByLocale.get(locale) ?? new OwnDeclarations(compiler);
      ownByLocale.set(locale, own);
      for (const definition of group.definitions) if (isNamed(definition)) own.add(definition);
    }

    const report = options.onError ? onceEach(options.onError) : throwUnlessPatternError;
    const addLocale = (locale: string, own: OwnDeclarations): Definitions => {
      const [, ...lessSpecific] = localeChain(locale).flatMap((each) => ownByLocale.get(each) ?? []);
      const declarations = new VisibleDeclarations(own, lessSpecific, compiler, options.limits);
      // Otherwise patterns are not compiled until a lookup needs them.
      if (options.onError) checkPatterns(declarations, report);
      checkInheritance(declarations, report);
      const definitions = new Definitions(locale, declarations);
      this.#byLocale.set(locale, definitions);
      return definitions;
    };
    this.locales = [...ownByLocale.keys()].sort();
    this.#default = addLocale('', defaults);
    for (const locale of this.locales) {
      const own = ownByLocale.get(locale);
      if (own && own !== defaults) addLocale(locale, own);
    }
  }

  /** The definitions of the nearest locale that has any. */
  forLocale(requested: string | undefined): Definitions {
    if (!requested || this.#byLocale.size === 1 || requested.length > MAX_LOCALE_LENGTH) return this.#default;
    return this.#byRequestedLocale.get(requested) ?? this.#findNearest(requested);
  }

  #findNearest(requested: string): Definitions {
    const [nearest = this.#default] = localeChain(requested).flatMap((locale) => this.#byLocale.get(locale) ?? []);
    // Emptying a full map keeps each use of it to one lookup, which an LRU's bookkeeping would not.
    if (this.#byRequestedLocale.size >= MAX_REQUESTED_LOCALES) this.#byRequestedLocale.clear();
    this.#byRequestedLocale.set(requested, nearest);
    return nearest;
  }
}

/** A misspelt locale must not pass for the default one, whose definitions it would replace. */
function localeOf({ locale }: DefinitionGroup): string {
  const normalized = normalizeLocale(locale);
  if (normalized || !locale) return normalized;
  throw new TileworkError('INVALID_OPTION', `"${locale}" is not a locale`, { hint: 'Write it as fr or fr-CA.' });
}

function checkPatterns({ own, compiler }: VisibleDeclarations, report: ReportError): void {
  for (const declaration of own.patterns.values()) {
    const compiled = compiler.compile(declaration);
    if (compiled instanceof TileworkError) report(compiled, true);
  }
}

function throwUnlessPatternError(error: TileworkError, isPatternError: boolean): void {
  if (!isPatternError) throw error;
}

/** Several locales may meet the same error. */
function onceEach(onError: (error: TileworkError) => void): ReportError {
  const reported = new Set<string>();
  return (error) => {
    const key = [error.reason, error.file, error.line, error.column].join();
    if (!reported.has(key)) onError(error);
    reported.add(key);
  };
}
