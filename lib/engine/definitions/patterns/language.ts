import type { Captures } from '../../model/definition.js';
import { TileworkError } from '../../model/errors.js';

/** Compiles what follows the prefix in a definition's name. It throws if that is no pattern. */
export type PatternLanguage = (source: string) => Pattern;

export interface Pattern {
  /** The captures, by number from 1 or by name, if the whole name matches. `0` is added for you. */
  match(name: string): Captures | undefined;
  /**
   * Whether it can match with no literal text besides separators, and so must not claim untyped values.
   * By default, whether the source holds nothing but separators and stars.
   */
  readonly catchAll?: boolean | undefined;
  /** Among matching patterns of one language the lowest wins, item by item. Without it, the first declared wins. */
  readonly rank?: readonly number[] | undefined;
}

/** Whether `text` holds more than separators. */
export function hasLiteralText(text: string): boolean {
  return /[^\s/\\.,:;|_-]/.test(text);
}

export function invalidPattern(reason: string, hint?: string): TileworkError {
  return new TileworkError('PATTERN_INVALID', reason, { hint });
}
