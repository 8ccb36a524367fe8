// acorn, set up for templates: with and without TypeScript.

import type { AnyNode, Options, Parser } from 'acorn';
import { loadLibrary } from '../libraries.js';
import { withLimits } from './parser-limits.js';

export type Dialect = 'JavaScript' | 'TypeScript';

/** What the text is: an expression that may be followed by more, or whole statements. */
export type Goal = 'expression' | 'statements';

/** What acorn throws. `pos` is an offset in the text. */
export interface ParseError extends SyntaxError {
  readonly pos: number;
}

const OPTIONS: Options = {
  ecmaVersion: 2025,
  sourceType: 'module',
  preserveParens: true,
  // eslint-scope needs the ranges, and the TypeScript plugin the locations.
  ranges: true,
  locations: true,
};

/** A model may well have a `package` or an `interface`, which strict mode reserves. No such name is left in the code. */
const RESERVED = /^(?:await|enum)$/;

const parsers = new Map<Dialect, typeof Parser>();

export function parse(text: string, goal: Goal, dialect: Dialect): AnyNode {
  const parser = parsers.get(dialect) ?? createParser(dialect);
  parsers.set(dialect, parser);
  return goal === 'expression' ? parser.parseExpressionAt(text, 0, OPTIONS) : parser.parse(text, OPTIONS);
}

export function isParseError(error: unknown): error is ParseError {
  return typeof (error as Partial<ParseError> | undefined)?.pos === 'number';
}

function createParser(dialect: Dialect): typeof Parser {
  const plain = loadLibrary('acorn').Parser;
  const base = dialect === 'TypeScript' ? plain.extend(loadLibrary('@sveltejs/acorn-typescript').tsPlugin()) : plain;
  return class extends withLimits(base) {
    readonly reservedWordsStrict = RESERVED;
    readonly reservedWordsStrictBind = RESERVED;
  };
}
