import { AttributeScope } from '../../engine/compose/attribute-scope.js';
import type { OutputContext } from '../../engine/escape/contexts/output-context.js';
import type { Captures } from '../../engine/model/definition.js';
import type { Position } from '../../engine/model/position.js';

/**
 * How surely a render gets somewhere.
 * - `certain`: every render does, whatever its roles, data and preparers, unless it has failed before.
 * - `possible`: some renders may.
 * - `doubtful`: the way there is a guess, or an error there is caught.
 */
export type Certainty = 'certain' | 'possible' | 'doubtful';

const BY_STRENGTH: readonly Certainty[] = ['certain', 'possible', 'doubtful'];

/** Where a walk is in its page: what a frame is to a render. */
export interface Cursor {
  readonly scope: AttributeScope;
  /** Those of the nearest pattern. */
  readonly captures: Captures | undefined;
  /** The current template. */
  readonly file: string | undefined;
  readonly at: Position | undefined;
  /** It is `top` before the first template, whose extension decides it. In a capture it is not known. */
  readonly outputContext: OutputContext | 'top' | undefined;
  readonly certainty: Certainty;
  /** How many conditions lie on the way here, roles aside. Any of them may test whether an attribute is there. */
  readonly conditions: number;
  /** The values followed since the last template. They too can form a cycle, as when a template is a definition. */
  readonly sinceTemplate: readonly Visit[];
  readonly guessedFile: GuessedFile | undefined;
}

/** A template or a value that a walk is inside. */
export interface Visit {
  /** The same for two visits that would do the same. */
  readonly key: string;
  readonly cursor: Cursor;
}

/** The file that a computed path is taken to mean. */
export interface GuessedFile {
  readonly file: string;
  /** All the files that fit the path. */
  readonly candidates: readonly string[];
  /** Whether every render gets to one of them. */
  readonly isCertain: boolean;
  /** The cursor's `conditions` at the start of the file. */
  readonly conditions: number;
}

/** It has every key, since a spread that adds one is several times as slow in V8. */
export function startOfPage(scope = new AttributeScope()): Cursor {
  return {
    scope,
    captures: undefined,
    file: undefined,
    at: undefined,
    outputContext: 'top',
    certainty: 'certain',
    conditions: 0,
    sinceTemplate: [],
    guessedFile: undefined,
  };
}

export function weaker(a: Certainty, b: Certainty): Certainty {
  return BY_STRENGTH.indexOf(a) > BY_STRENGTH.indexOf(b) ? a : b;
}

export function stronger(a: Certainty, b: Certainty): Certainty {
  return weaker(a, b) === a ? b : a;
}

/** The cursor past a condition, if there is one. */
export function conditional(cursor: Cursor, isConditional = true): Cursor {
  if (!isConditional) return cursor;
  return { ...cursor, certainty: weaker(cursor.certainty, 'possible'), conditions: cursor.conditions + 1 };
}

/** The cursor past a guess, or inside something that catches errors, if there is one. */
export function doubtful(cursor: Cursor, isDoubtful = true): Cursor {
  return isDoubtful ? { ...cursor, certainty: 'doubtful', conditions: cursor.conditions + 1 } : cursor;
}
