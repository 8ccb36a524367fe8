import {
  call,
  callWith,
  conditional,
  constant,
  isNumeric,
  toBoolean,
  type CallTraits,
  type Expression,
  type Helper,
} from '../../engine/plugin.js';
import { equals, isEmpty } from './coercions.js';
import type { Lexicon } from './cursor.js';
import { atLeast, atMost, differs, greater, less, negate, not } from './operators.js';
import type { Parser } from './parser.js';

export type Build = (left: Expression, right: Expression) => Expression;

/** What sets one language apart. A hook that returns nothing has taken no token. */
export interface Dialect {
  readonly lexicon: Lexicon;
  readonly literals: ReadonlyMap<string, unknown>;
  readonly binary: ReadonlyMap<string, { readonly precedence: number; readonly build: Build }>;
  readonly unary: ReadonlyMap<string, (operand: Expression) => Expression>;
  /** Reads a value as a condition. */
  readonly truth: Helper;
  /** Tokens that begin something unsupported, and what that is. */
  readonly refused: ReadonlyMap<string, string>;
  /** The character for what follows a backslash, other than a quote or a backslash. */
  escape?(code: string): string | undefined;
  /** Sees each number with its spelling. */
  number?(node: Expression, written: string): void;
  primary(parser: Parser): Expression | undefined;
  suffix?(parser: Parser, object: Expression): Expression | undefined;
  property?(object: Expression, key: Expression): Expression | undefined;
}

/** A table in which one key lists several spellings, as `'&&,and'` does. */
export function spellings<T>(table: Readonly<Record<string, T>>): Map<string, T> {
  return new Map(Object.entries(table).flatMap(([all, value]) => all.split(',').map((one) => [one, value] as const)));
}

/** Binary operators by level, the loosest first. */
export function levels(...all: Readonly<Record<string, Build>>[]): Dialect['binary'] {
  return new Map(
    all.flatMap((level, precedence) => [...spellings(level)].map(([text, build]) => [text, { precedence, build }])),
  );
}

export function calling(callee: Helper, traits: CallTraits = {}): (...args: Expression[]) => Expression {
  return (...args) => callWith(traits, callee, ...args);
}

const GIVE_BOOLEANS = new Set<Helper>([toBoolean, not, isEmpty, equals, differs, less, atMost, greater, atLeast]);

function isBoolean(node: Expression): boolean {
  if (node.kind === 'conditional') return isBoolean(node.yes) && isBoolean(node.no);
  return node.kind === 'call'
    ? GIVE_BOOLEANS.has(node.callee)
    : node.kind === 'constant' && typeof node.value === 'boolean';
}

/** `node` as a condition, with no coercion where it is sure to be one already. */
export function truthOf(truth: Helper, node: Expression): Expression {
  return isBoolean(node) ? node : call(truth, node);
}

export function both(truth: Helper): Build {
  return (left, right) => conditional(truthOf(truth, left), truthOf(truth, right), constant(false));
}

export function either(truth: Helper): Build {
  return (left, right) => conditional(truthOf(truth, left), constant(true), truthOf(truth, right));
}

export function negative(node: Expression): Expression {
  return node.kind === 'constant' && isNumeric(node.value) ? constant(-node.value) : call(negate, node);
}
