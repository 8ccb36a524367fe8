import type { NamedDefinition } from '../../model/definition.js';
import { messageOf, TileworkError } from '../../model/errors.js';
import { hasLiteralText, type Pattern, type PatternLanguage } from './language.js';
import { wildcard } from './wildcard.js';

export interface CompiledPattern {
  readonly declaration: NamedDefinition;
  /** That of its language, even if the name leaves it out. */
  readonly prefix: string;
  readonly pattern: Pattern;
  readonly catchAll: boolean;
}

/** Compiles each pattern in the language that its prefix names: once, however many locales share it. */
export class PatternCompiler {
  readonly #languages: ReadonlyMap<string, PatternLanguage>;
  readonly #compiled = new Map<NamedDefinition, CompiledPattern | TileworkError>();

  /** A prefix may be given with or without its colon. */
  constructor(languages: Readonly<Record<string, PatternLanguage>> = {}) {
    const entries = Object.entries({ WILDCARD: wildcard, ...languages });
    this.#languages = new Map(entries.map(([prefix, language]) => [prefix.replace(/:$/, ''), language]));
  }

  isPattern(name: string): boolean {
    return name.includes('*') || this.#prefixOf(name) !== undefined;
  }

  compile(declaration: NamedDefinition): CompiledPattern | TileworkError {
    const compiled = this.#compiled.get(declaration) ?? this.#compile(declaration);
    this.#compiled.set(declaration, compiled);
    return compiled;
  }

  #compile(declaration: NamedDefinition): CompiledPattern | TileworkError {
    const { name } = declaration;
    const writtenPrefix = this.#prefixOf(name);
    const prefix = writtenPrefix ?? 'WILDCARD';
    const source = writtenPrefix === undefined ? name : name.slice(`${prefix}:`.length);
    const language = this.#languages.get(prefix) ?? wildcard;
    try {
      const pattern = language(source);
      const catchAll = pattern.catchAll ?? !hasLiteralText(source.replaceAll('*', ''));
      return { declaration, prefix, pattern, catchAll };
    } catch (error) {
      return patternError(declaration, 'is invalid', error);
    }
  }

  #prefixOf(name: string): string | undefined {
    const colon = name.indexOf(':');
    return colon > 0 && this.#languages.has(name.slice(0, colon)) ? name.slice(0, colon) : undefined;
  }
}

/** For what a pattern's language has thrown. `what` continues the sentence "The pattern …". */
export function patternError({ name, position }: NamedDefinition, what: string, cause: unknown): TileworkError {
  const { reason, hint } = cause instanceof TileworkError ? cause : { reason: messageOf(cause), hint: undefined };
  return new TileworkError('PATTERN_INVALID', `The pattern "${name}" ${what}: ${reason}`, {
    at: position,
    hint,
    cause,
    detail: { kind: 'invalidPattern', pattern: name },
  });
}
