// Helpers for writing the tables of a `Dialect`.

import {
  call,
  callWith,
  constant,
  isPrimitiveNumber,
  type CallTraits,
  type Expression,
  type Helper,
} from '../../engine/plugin.js';
import { negate } from './operators.js';
import type { BuildBinary, Dialect } from './parser.js';

/** A table in which one key lists several spellings, as `'&&,and'` does. */
export function spellings<Value>(table: Readonly<Record<string, Value>>): Map<string, Value> {
  return new Map(
    Object.entries(table).flatMap(([key, value]) => key.split(',').map((spelling) => [spelling, value] as const)),
  );
}

/** Binary operators by level of precedence, the loosest first. */
export function levels(...tables: Readonly<Record<string, BuildBinary>>[]): Dialect['binary'] {
  return new Map(
    tables.flatMap((table, precedence) => [...spellings(table)].map(([text, build]) => [text, { precedence, build }])),
  );
}

/** Builds an operator as a call of a helper. */
export function calling(callee: Helper, traits: CallTraits = {}): (...operands: Expression[]) => Expression {
  return (...operands) => callWith(traits, callee, ...operands);
}

/** Builds the unary minus. */
export function negative(node: Expression): Expression {
  return node.kind === 'constant' && isPrimitiveNumber(node.value) ? constant(-node.value) : call(negate, node);
}
