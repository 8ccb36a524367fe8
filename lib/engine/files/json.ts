// The reader of every JSON file that people write: definitions, data, messages and manifests. Unlike `JSON.parse`, it
// allows comments and trailing commas, and says where an error is.

import { printParseErrorCode, visit, type JSONVisitor } from 'jsonc-parser';
import { TileworkError, type ErrorCode } from '../model/errors.js';
import { DEFAULT_LIMITS, limitExceeded, type Limits } from '../model/limits.js';
import { locator, type Position } from '../model/position.js';
import { JsonCollection, plainValueOf, type JsonEntry } from './json-tree.js';

/** By the name that jsonc-parser gives an error. */
const REASONS: Readonly<Record<string, string>> = {
  PropertyNameExpected: 'Expected a name in double quotes',
  ValueExpected: 'Expected a value',
  ColonExpected: 'Expected ":"',
  CommaExpected: 'Expected ","',
  CloseBraceExpected: 'Expected "}"',
  CloseBracketExpected: 'Expected "]"',
  EndOfFileExpected: 'Expected the end of the file',
  UnexpectedEndOfComment: 'A comment is never closed',
  UnexpectedEndOfString: 'A string is not closed on its line',
  InvalidCharacter: 'A string holds a tab or another control character that is not escaped',
  InvalidEscapeCharacter: 'A string holds an unknown escape: write a backslash as \\\\',
  InvalidUnicode: 'A string holds \\u without four hexadecimal digits',
};

const MAX_QUOTED_LENGTH = 30;

/** What messages call the outermost value, which has no key. */
const ROOT_KEY = 'the file';

export interface JsonOptions {
  /** The code of a syntax error. */
  readonly code: ErrorCode;
  readonly limits: Limits;
  /** How deep objects and arrays may nest. Passing it is reported as passing the nesting limit. */
  readonly maxDepth: number;
  readonly positionAt: (offset: number) => Position;
  /** Gives the value of a number beyond the safe integers. `digits` is set if it is written as an integer. */
  readonly readLargeNumber: (rounded: number, digits: string | undefined, at: Position) => unknown;
  readonly onComment?: ((at: Position) => void) | undefined;
}

/** The value of a JSON file. A long integer keeps all its digits, as a bigint. */
export function parseJsonFile(text: string, file: string, code: ErrorCode, limits: Limits = DEFAULT_LIMITS): unknown {
  const { value } = parseJsonTree(text, {
    code,
    limits,
    maxDepth: limits.nesting,
    positionAt: locator(file, text),
    readLargeNumber: (rounded, digits) => (digits === undefined ? rounded : BigInt(digits)),
  });
  return plainValueOf(value);
}

/**
 * Throws at the first syntax error. jsonc-parser's own `parseTree` is not used, since it has no limit on nesting, and
 * so overflows the stack, and does not tell of comments.
 */
export function parseJsonTree(text: string, options: JsonOptions): JsonEntry {
  const { code, limits, maxDepth, positionAt, readLargeNumber, onComment } = options;
  let root: JsonEntry = { key: ROOT_KEY, value: undefined, at: positionAt(0) };
  const open: { key: string; collection: JsonCollection }[] = [];
  let memberKey = '';
  let memberOffset = 0;

  const add = (value: unknown, offset: number): JsonEntry => {
    const parent = open.at(-1);
    const entry =
      parent && !parent.collection.isArray
        ? { key: memberKey, value, at: positionAt(memberOffset) }
        : { key: parent?.key ?? ROOT_KEY, value, at: positionAt(offset) };
    if (parent) parent.collection.entries.push(entry);
    else root = entry;
    return entry;
  };
  const begin = (collection: JsonCollection, offset: number): void => {
    if (open.length >= maxDepth) throw limitExceeded(limits, 'nesting', 'The nesting', positionAt(offset));
    const { key } = add(collection, offset);
    open.push({ key, collection });
  };

  const visitor: JSONVisitor = {
    onObjectBegin: (offset) => begin(new JsonCollection(false), offset),
    onArrayBegin: (offset) => begin(new JsonCollection(true), offset),
    onObjectEnd: () => open.pop(),
    onArrayEnd: () => open.pop(),
    onObjectProperty(key, offset) {
      memberKey = key;
      memberOffset = offset;
    },
    onLiteralValue(value: unknown, offset, length) {
      if (typeof value !== 'number' || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return add(value, offset);
      const digits = /^-?\d+$/.exec(text.slice(offset, offset + length))?.[0];
      return add(readLargeNumber(value, digits, positionAt(offset)), offset);
    },
    onComment: (offset) => onComment?.(positionAt(offset)),
    onError(error, offset, length) {
      const found = JSON.stringify(text.slice(offset, offset + Math.min(length, MAX_QUOTED_LENGTH)));
      const reason = REASONS[printParseErrorCode(error)] ?? `Unexpected ${found}`;
      throw new TileworkError(code, `Invalid JSON. ${reason}`, { at: positionAt(offset) });
    },
  };
  visit(text, visitor, { allowTrailingComma: true });
  return root;
}
