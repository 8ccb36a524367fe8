// Parses the two formats of message bundles: Java's `.properties`, and JSON.

import { parseJsonFile } from '../../files/json.js';
import { isJson } from '../../files/paths.js';
import { TileworkError } from '../../model/errors.js';
import type { Limits } from '../../model/limits.js';
import type { Position } from '../../model/position.js';

const INDENT = /^[ \t\f]+/;
const COMMENT_OR_BLANK = /^([#!]|$)/;
const KEY_TERMINATORS = '=: \t\f';
const SEPARATOR = /^[ \t\f]*[=:]?[ \t\f]*/;
const ESCAPE = /\\(?:u([\da-fA-F]{4})|([^]))/g;
const ESCAPED_CONTROLS: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

const JSON_COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/g;

export function isBundleFormat(file: string): boolean {
  return isJson(file) || /\.properties$/i.test(file);
}

/** The messages in the text of a `.properties` or JSON file, by key. */
export function readBundle(file: string, text: string, limits: Limits): Map<string, string> {
  return isJson(file) ? readJson(file, text, limits) : readProperties(file, text);
}

/** The format is that of `java.util.Properties.load`. */
function readProperties(file: string, text: string): Map<string, string> {
  const messages = new Map<string, string>();
  for (const { entry, line } of logicalLinesOf(text)) {
    const keyEnd = endOfKey(entry);
    const key = entry.slice(0, keyEnd);
    const value = entry.slice(keyEnd).replace(SEPARATOR, '');
    messages.set(decodeEscapes(key, { file, line }), decodeEscapes(value, { file, line }));
  }
  return messages;
}

/** Each entry with the lines that continue it, and the number of its first line. Comments are left out. */
function* logicalLinesOf(text: string): Generator<{ entry: string; line: number }> {
  let open: { entry: string; line: number } | undefined;
  for (const [index, indented] of text.split(/\r\n?|\n/).entries()) {
    const content = indented.replace(INDENT, '');
    if (!open && COMMENT_OR_BLANK.test(content)) continue;
    open ??= { entry: '', line: index + 1 };
    if (isContinued(content)) {
      open.entry += content.slice(0, -1);
    } else {
      yield { entry: open.entry + content, line: open.line };
      open = undefined;
    }
  }
  if (open) yield open;
}

/** Whether the line ends in a backslash that is not itself escaped. */
function isContinued(line: string): boolean {
  let backslashes = 0;
  while (line[line.length - 1 - backslashes] === '\\') backslashes++;
  return backslashes % 2 === 1;
}

function endOfKey(entry: string): number {
  let end = 0;
  while (end < entry.length && !KEY_TERMINATORS.includes(entry.charAt(end))) end += entry[end] === '\\' ? 2 : 1;
  return end;
}

function decodeEscapes(text: string, at: Partial<Position>): string {
  return text.replace(ESCAPE, (_, hex: string | undefined, character: string) => {
    if (hex) return String.fromCharCode(parseInt(hex, 16));
    if (character !== 'u') return ESCAPED_CONTROLS[character] ?? character;
    throw new TileworkError('FILE_UNREADABLE', 'A "\\u" in a message bundle needs four hex digits', {
      at,
      hint: 'Write \\\\ for a backslash.',
    });
  });
}

/** The keys of nested objects and lists are joined with dots. */
function readJson(file: string, text: string, limits: Limits): Map<string, string> {
  // A translation that has not been begun may hold only comments.
  const isBlank = text.replace(JSON_COMMENT, '').trim() === '';
  const root = isBlank ? {} : parseJsonFile(text, file, 'FILE_UNREADABLE', limits);
  if (typeof root !== 'object' || root === null || Array.isArray(root))
    throw new TileworkError('FILE_UNREADABLE', 'A message bundle must be a JSON object', { at: { file, line: 1 } });
  const messages = new Map<string, string>();
  const visit = (object: object, prefix: string): void => {
    for (const [key, value] of Object.entries(object)) {
      if (typeof value !== 'object') messages.set(prefix + key, String(value));
      else if (value !== null) visit(value, `${prefix}${key}.`);
    }
  };
  visit(root, '');
  return messages;
}
