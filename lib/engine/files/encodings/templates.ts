// What a template says of its encoding: how that is read, and how it is corrected for the page, which is UTF-8.

import { PLAIN } from '../../escape/contexts/output-context.js';
import { rootContextOf, type OutputFormats } from '../../escape/contexts/root-context.js';
import type { FileContent } from '../loader.js';
import { extensionOf } from '../paths.js';
import {
  declarationsIn,
  legacyEncodingOf,
  withUtf8Declared,
  type EncodingDeclaration,
  type FindDeclarations,
} from './declarations.js';
import { decodeFile, type FindEncoding } from './decode.js';

/** What the plugins say of templates, by file extension. */
export interface TemplateFormats {
  readonly outputFormats: OutputFormats;
  readonly encodingDeclarations: ReadonlyMap<string, FindDeclarations>;
}

/** How the encoding of a template that is not UTF-8 is found. */
export interface TemplateEncodings {
  /** Asked first: what the template declares in its own language. */
  readonly findDeclared?: FindEncoding | undefined;
  /** For finding what its markup declares. */
  readonly formats: TemplateFormats;
  /** For a template that declares nothing. */
  readonly fallback: string | undefined;
}

const REMEDY =
  'Or name the encoding that it has: in a page, with <meta charset="windows-1252">, ' +
  'or for every template that names none, with the option encoding.';

const XML_DECLARATION = /^\s*<\?xml\s[^>]*>/;

export function decodeTemplate(content: FileContent, path: string, encodings: TemplateEncodings): string {
  const { findDeclared, formats, fallback } = encodings;
  const findEncoding: FindEncoding = (asciiView, looksLikeUtf8) =>
    findDeclared?.(asciiView, looksLikeUtf8) ?? markupEncoding(path, asciiView, looksLikeUtf8, formats) ?? fallback;
  return decodeFile(content, path, findEncoding, REMEDY);
}

/** The encoding that a template's markup names. That name is often out of date, so it never overrules UTF-8. */
export function markupEncoding(
  path: string,
  text: string,
  looksLikeUtf8: boolean,
  formats: TemplateFormats,
): string | undefined {
  return looksLikeUtf8 ? undefined : legacyEncodingOf(markupDeclarations(path, text, formats));
}

export function markupDeclarations(
  path: string,
  text: string,
  formats: TemplateFormats,
): Iterable<EncodingDeclaration> {
  const findDeclarations = formats.encodingDeclarations.get(extensionOf(path));
  if (findDeclarations) return findDeclarations(text);
  if (rootContextOf(path, formats.outputFormats) !== PLAIN) return declarationsIn(text);
  // In plain text a <meta> is only text.
  return declarationsIn(XML_DECLARATION.exec(text)?.[0] ?? '');
}

/** A template's source for a renderer, with UTF-8 in each declaration. */
export function sourceAsUtf8(path: string, text: string, formats: TemplateFormats): string {
  return withUtf8Declared(text, [...markupDeclarations(path, text, formats)]);
}
