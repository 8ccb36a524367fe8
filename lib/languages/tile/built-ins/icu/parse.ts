// Turns a message into a Pattern, with FormatJS's parser.

import type { Location, MessageFormatElement, PluralOrSelectOption } from '@formatjs/icu-messageformat-parser';
import { messageOf, TileworkError } from '../../../../engine/plugin.js';
import { loadLibrary } from '../../libraries.js';
import {
  needsParsing,
  type Branches,
  type ParsedMessage,
  type Pattern,
  type Placeholder,
  type SyntaxProblem,
} from './pattern.js';
import { dateOptionsOf, numberStyleOf, parserOptions } from './styles.js';

/**
 * FormatJS takes an apostrophe before `<` or `>` for the start of a quotation, even with `ignoreTag`. ICU does not, and
 * `l'<b>article</b>` must keep it. So the parser is shown a noncharacter in the place of such a bracket.
 */
const BRACKET_AFTER_APOSTROPHE = /(?<=')[<>]/g;
const HIDDEN_LESS_THAN = '\uFDD0';
const HIDDEN_GREATER_THAN = '\uFDD1';

const BRACE_HINT = "Write a value as {name}, and a brace as '{'.";

/** Undefined for a message that is only text. */
export function parseMessage(text: string): ParsedMessage | undefined {
  if (!needsParsing(text)) return undefined;
  const source = text.replace(BRACKET_AFTER_APOSTROPHE, (bracket) =>
    bracket === '<' ? HIDDEN_LESS_THAN : HIDDEN_GREATER_THAN,
  );
  const { parse } = loadLibrary('@formatjs/icu-messageformat-parser');
  try {
    return patternOf(parse(source, parserOptions()), source);
  } catch (error) {
    return problemOf(error);
  }
}

function patternOf(elements: readonly MessageFormatElement[], source: string): Pattern {
  return elements.map((element) => partOf(element, source));
}

function partOf(element: MessageFormatElement, source: string): string | Placeholder {
  const { TYPE } = loadLibrary('@formatjs/icu-messageformat-parser');
  if (element.type === TYPE.pound) return { kind: 'count' };
  const name = element.value;
  switch (element.type) {
    case TYPE.argument:
      return { kind: 'value', name };
    case TYPE.number:
      return { kind: 'number', name, ...numberStyleOf(element) };
    case TYPE.date:
      return { kind: 'date', name, options: dateOptionsOf(element, 'dateStyle', source) };
    case TYPE.time:
      return { kind: 'date', name, options: dateOptionsOf(element, 'timeStyle', source) };
    case TYPE.select:
      return { kind: 'select', name, ...branchesOf(element.options, source) };
    case TYPE.plural: {
      const { pluralType: type = 'cardinal', offset } = element;
      return { kind: 'plural', name, type, offset, ...branchesOf(element.options, source) };
    }
    default:
      return element.value.replaceAll(HIDDEN_LESS_THAN, '<').replaceAll(HIDDEN_GREATER_THAN, '>');
  }
}

function branchesOf({ other, ...options }: Record<string, PluralOrSelectOption>, source: string): Branches {
  const entries = Object.entries(options).map(([selector, { value }]) => [selector, patternOf(value, source)] as const);
  return { branches: new Map(entries), other: patternOf(other?.value ?? [], source) };
}

/** The parser's own errors have a location, and a name such as `MISSING_OTHER_CLAUSE` for their message. */
function problemOf(error: unknown): SyntaxProblem {
  if (error instanceof TileworkError) return { problem: error.reason, hint: error.hint };
  const { location } = error as { location?: Location };
  const name = messageOf(error);
  if (!location) return { problem: name };
  const words = name
    .toLowerCase()
    .replaceAll('_', ' ')
    .replace(/^expect\b/, 'expected');
  const hint = name === 'MISSING_OTHER_CLAUSE' ? 'Add a branch other {…}.' : BRACE_HINT;
  return { problem: `${words} at character ${location.start.offset + 1}`, hint };
}
