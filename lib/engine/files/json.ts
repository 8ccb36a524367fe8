import { printParseErrorCode, visit, type JSONVisitor } from 'jsonc-parser';
import { TileworkError, type ErrorCode } from '../model/errors.js';
import { DEFAULT_LIMITS, exceeded, type Limits } from '../model/limits.js';
import { locator, type Position } from '../model/position.js';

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

/** Walks JSON that may have comments and trailing commas. The first fault is thrown as an error of `code`. */
export function visitJson(
  text: string,
  visitor: Omit<JSONVisitor, 'onError'>,
  code: ErrorCode,
  positionAt: (offset: number) => Position,
): void {
  const onError: JSONVisitor['onError'] = (fault, offset, length) => {
    const found = JSON.stringify(text.slice(offset, offset + Math.min(length, 30)));
    const reason = REASONS[printParseErrorCode(fault)] ?? `Unexpected ${found}`;
    throw new TileworkError(code, `Invalid JSON. ${reason}`, { at: positionAt(offset) });
  };
  visit(text, { ...visitor, onError }, { allowTrailingComma: true });
}

/**
 * The value of a JSON file. Unlike `JSON.parse`, it allows comments and trailing commas, says where a fault is, and
 * keeps every digit of a long integer, as a bigint.
 */
export function parseJsonFile(text: string, file: string, code: ErrorCode, limits: Limits = DEFAULT_LIMITS): unknown {
  const positionAt = locator(file, text);
  const top: unknown[] = [];
  const ancestors: object[] = [];
  let parent: object = top;
  let key = '';

  const add = (value: unknown): void => {
    if (Array.isArray(parent)) parent.push(value);
    // An assignment to the key `__proto__` would set the prototype.
    else Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
  };
  const begin = (value: object, offset: number): void => {
    add(value);
    ancestors.push(parent);
    parent = value;
    if (ancestors.length > limits.nesting) throw exceeded(limits, 'nesting', 'The nesting', positionAt(offset));
  };
  const end = (): void => {
    parent = ancestors.pop() ?? top;
  };

  const visitor: JSONVisitor = {
    onObjectBegin: (offset) => begin({}, offset),
    onArrayBegin: (offset) => begin([], offset),
    onObjectEnd: end,
    onArrayEnd: end,
    onObjectProperty(name) {
      key = name;
    },
    onLiteralValue(value: unknown, offset, length) {
      const isInexact = typeof value === 'number' && !Number.isSafeInteger(value);
      const written = isInexact ? text.slice(offset, offset + length) : '';
      add(/^-?\d+$/.test(written) ? BigInt(written) : value);
    },
  };
  visitJson(text, visitor, code, positionAt);
  return top[0];
}
