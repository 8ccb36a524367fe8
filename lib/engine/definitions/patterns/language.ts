import type { Captures } from '../../model/definition.js';
import { TileworkError } from '../../model/errors.js';

/** Compiles what follows the prefix in a definition's name. It throws if that is not a valid pattern. */
export type PatternLanguage = (source: string) => Pattern;

export interface Pattern {
  /** The captures, by number from 1 or by name, if the whole name matches. `0` is added for you. */
  match(name: string): Captures | undefined;
  /**
   * Whether it asks for no literal text besides separators. Such a pattern matches almost any text, so an untyped
   * value is never taken for one of its names. By default, whether the source holds nothing but separators and stars.
   */
  readonly catchAll?: boolean | undefined;
  /** Among the matches of one language the lowest rank wins, item by item. Without ranks, the first declared wins. */
  readonly rank?: readonly number[] | undefined;
}

/** Whether `text` holds more than separators. */
export function hasLiteralText(text: string): boolean {
  return /[^\s/\\.,:;|_-]/.test(text);
}

/** For a language to throw. The pattern's name and position are added later. */
export function invalidPattern(reason: string, hint?: string): TileworkError {
  return new TileworkError('PATTERN_INVALID', reason, { hint });
}
