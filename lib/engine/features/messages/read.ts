import { parseJsonFile } from '../../files/json.js';
import { isJson } from '../../files/paths.js';
import { TileworkError } from '../../model/errors.js';
import type { Limits } from '../../model/limits.js';

const ESCAPES: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

export function isBundleFormat(file: string): boolean {
  return isJson(file) || /\.properties$/i.test(file);
}

/** The messages in the text of a `.properties` or JSON file, by key. */
export function readBundle(file: string, text: string, limits: Limits): Map<string, string> {
  return isJson(file) ? readJson(file, text, limits) : readProperties(file, text);
}

function readProperties(file: string, text: string): Map<string, string> {
  const messages = new Map<string, string>();
  const lines = text.split(/\r\n?|\n/).map((line) => line.replace(/^[ \t\f]+/, ''));
  for (let index = 0; index < lines.length; index++) {
    if (/^([#!]|$)/.test(lines[index]!)) continue;
    const line = index + 1;
    let entry = '';
    while (isContinued(lines[index] ?? '')) entry += lines[index++]!.slice(0, -1);
    entry += lines[index] ?? '';
    let end = 0;
    while (end < entry.length && !'=: \t\f'.includes(entry[end]!)) end += entry[end] === '\\' ? 2 : 1;
    const unescape = (escaped: string): string =>
      escaped.replace(/\\(?:u([\da-fA-F]{4})|([^]))/g, (_, hex: string | undefined, char: string) => {
        if (char !== 'u') return hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPES[char] ?? char);
        throw new TileworkError('FILE_UNREADABLE', 'A "\\u" in a message bundle needs four hex digits', {
          at: { file, line },
          hint: 'Write \\\\ for a backslash.',
        });
      });
    messages.set(unescape(entry.slice(0, end)), unescape(entry.slice(end).replace(/^[ \t\f]*[=:]?[ \t\f]*/, '')));
  }
  return messages;
}

function isContinued(line: string): boolean {
  let count = 0;
  while (line[line.length - 1 - count] === '\\') count++;
  return count % 2 === 1;
}

/** The keys of nested objects and lists are joined with dots. */
function readJson(file: string, text: string, limits: Limits): Map<string, string> {
  // A translation that has not been begun may hold only comments.
  const isBlank = text.replace(/\/\/.*|\/\*[^]*?(?:\*\/|$)/g, '').trim() === '';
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
