// What a template says of its encoding: how that is read, and how it is made true of the page, which is UTF-8.

import { PLAIN, rootContextOf } from '../escape/contexts/output-context.js';
import {
  declarationsIn,
  legacyEncodingOf,
  declarationOfMeta,
  withUtf8Declared,
  type EncodingDeclaration,
} from './declarations.js';
import { decode, type FindEncoding } from './encoding.js';
import { extensionOf } from './paths.js';

const REMEDY =
  'Or name the encoding that it has: in a page, with <meta charset="windows-1252">, ' +
  'or for every template that names none, with the option encoding.';

/** `declared` finds what the template's own language declares. `fallback` is for one that declares nothing. */
export function decodeTemplate(
  content: Uint8Array | string,
  path: string,
  declared?: FindEncoding,
  fallback?: string,
): string {
  const find: FindEncoding = (...view) => declared?.(...view) ?? markupEncoding(path, ...view) ?? fallback;
  return decode(content, path, find, REMEDY);
}

/** The encoding that a template's markup names. That is often left over, so it never overrules UTF-8. */
export function markupEncoding(path: string, text: string, isMeantAsUtf8: boolean): string | undefined {
  return isMeantAsUtf8 ? undefined : legacyEncodingOf(markupDeclarations(path, text));
}

export function markupDeclarations(path: string, text: string): Iterable<EncodingDeclaration> {
  if (extensionOf(path) === '.pug') return pugEncodingDeclarations(text);
  if (rootContextOf(path) !== PLAIN) return declarationsIn(text);
  // In plain text a <meta> is only text.
  return declarationsIn(/^\s*<\?xml\s[^>]*>/.exec(text)?.[0] ?? '');
}

/** A template's source for another engine, with UTF-8 in each declaration. */
export function sourceAsUtf8(path: string, text: string): string {
  return withUtf8Declared(text, [...markupDeclarations(path, text)]);
}

/** Pug's `meta(`, and its attributes for as long as their values are plain strings. */
const META = /^[ \t]*meta\((?:[\s,]*[\w-]+\s*=\s*(?:"[^"]*"|'[^']*')(?=\s*[,)]|\s+\w))+/gm;

/** Where a template names its encoding, in Pug's own syntax or in plain HTML. */
function* pugEncodingDeclarations(source: string): Generator<EncodingDeclaration> {
  for (const match of source.matchAll(META)) {
    const start = match[0].indexOf('(') + 1;
    const attributes = match[0].slice(start).replaceAll(',', ' ');
    const declaration = declarationOfMeta(attributes, match.index + start);
    if (declaration) yield declaration;
  }
  yield* declarationsIn(source);
}

export { treeAsUtf8 } from '../compile/declare-utf8.js'; // MOVED
