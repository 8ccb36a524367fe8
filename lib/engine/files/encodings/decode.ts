// Turns the bytes of a file into text. A file that cannot be decoded for certain is an error, with its position.

import { TileworkError } from '../../model/errors.js';
import { locator } from '../../model/position.js';
import type { FileContent } from '../loader.js';
import { charsetOf, decoderOf, httpCharsetOf } from './charsets.js';
import { declarationsIn, legacyEncodingOf } from './declarations.js';

/** Finds the encoding that a file declares, in its bytes read as ASCII. */
export type FindEncoding = (asciiView: string, looksLikeUtf8: boolean) => string | undefined;

/** That of UTF-32LE begins with that of UTF-16LE, and so comes first. */
const BYTE_ORDER_MARKS = [
  { charset: 'utf-8', mark: [0xef, 0xbb, 0xbf] },
  { charset: 'utf-32le', mark: [0xff, 0xfe, 0, 0] },
  { charset: 'utf-32be', mark: [0, 0, 0xfe, 0xff] },
  { charset: 'utf-16le', mark: [0xff, 0xfe] },
  { charset: 'utf-16be', mark: [0xfe, 0xff] },
];

const CHUNK_LENGTH = 4096;

/** ISO-2022-JP has only the bytes of ASCII, so it is valid UTF-8. It switches to Japanese with this sequence. */
// eslint-disable-next-line no-control-regex
const JIS_ESCAPE = /\x1b\$[@B]/;

const SINGLE_BYTE_CHARSET = /^(windows-|iso-8859-|koi8-)/;
const LATIN_LETTER_OR_PUNCTUATION = /[\xa0-\u017f\u2010-\u2122]/;

/** The encoding that an XML declaration names. */
export function xmlEncoding(asciiView: string): string | undefined {
  return /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]+)["']/.exec(asciiView)?.[1];
}

/**
 * A file's text. The encoding is the one that the bytes show (by a byte-order mark, or the zeros of UTF-16), then the
 * one that `findDeclared` finds, and then UTF-8. `remedy` tells the user how this kind of file can name its encoding.
 */
export function decodeFile(content: FileContent, file: string, findDeclared?: FindEncoding, remedy = ''): string {
  if (typeof content === 'string') return withoutByteOrderMark(content);
  const evidentCharset = charsetByMark(content) ?? charsetByZeros(content);
  if (evidentCharset) {
    const text = decodeAs(evidentCharset, content, file, 'Part of it is in another encoding, or it is cut short.');
    return withoutByteOrderMark(text);
  }

  const utf8 = tryDecode('utf-8', content);
  const isAscii = utf8?.length === content.length;
  const isUtf8 = utf8 !== undefined && !JIS_ESCAPE.test(utf8);
  // ASCII is the same in every encoding.
  if (isUtf8 && isAscii) return utf8;

  const label = findDeclared?.(utf8 ?? asciiViewOf(content), isUtf8 || isDamagedUtf8(content));
  const charset = label === undefined ? 'utf-8' : requireCharset(label, file);
  const labelRemedy = `Or, since it is said to be in ${label}, name the encoding that it really has there.`;
  // A declaration of UTF-16 or UTF-32 counts as UTF-8: it was legible as ASCII, so it is wrong.
  const readsAsUtf8 = charset.startsWith('utf-') || (utf8 !== undefined && wasResavedAsUtf8(utf8, charset));
  if (!readsAsUtf8) return decodeAs(charset, content, file, labelRemedy);
  if (utf8 === undefined) return decodeAs('utf-8', content, file, label === undefined ? remedy : labelRemedy);
  if (!isAscii) return utf8;
  const beforeEscape = utf8.slice(0, utf8.search(JIS_ESCAPE));
  throw badEncoding('The file is in ISO-2022-JP, and not UTF-8', file, beforeEscape, remedy);
}

/**
 * The text of an HTML response, as a browser reads it: by its byte-order mark, the `charset` of its Content-Type, or
 * its own declaration, with U+FFFD for what is not valid. Bytes that are valid UTF-8 overrule their own declaration.
 */
export function decodeHtml(bytes: Uint8Array, charset?: string): string {
  const given = charsetByMark(bytes) ?? (charset && httpCharsetOf(charset));
  // Browsers do not read UTF-32.
  if (given && !given.startsWith('utf-32')) return decoderOf(given, { fatal: false }).decode(bytes);
  const utf8 = tryDecode('utf-8', bytes);
  if (utf8 !== undefined && !JIS_ESCAPE.test(utf8)) return utf8;
  const declared = legacyEncodingOf(declarationsIn(asciiViewOf(bytes)));
  return decoderOf(declared ?? 'utf-8', { fatal: false }).decode(bytes);
}

function requireCharset(label: string, file: string): string {
  const charset = charsetOf(label);
  if (charset) return charset;
  throw new TileworkError('BAD_ENCODING', `The declared encoding "${label}" is not known`, {
    at: { file, line: 1, column: 1 },
    hint: 'Save the file as UTF-8, and declare that.',
  });
}

function asciiViewOf(bytes: Uint8Array): string {
  return new TextDecoder('latin1').decode(bytes);
}

function withoutByteOrderMark(text: string): string {
  return text.startsWith('\uFEFF') ? text.slice(1) : text;
}

function charsetByMark(bytes: Uint8Array): string | undefined {
  return BYTE_ORDER_MARKS.find(({ mark }) => mark.every((byte, index) => bytes[index] === byte))?.charset;
}

/** Markup is mostly ASCII, and in UTF-16 and UTF-32 an ASCII character has zero bytes at fixed offsets. */
function charsetByZeros(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, CHUNK_LENGTH);
  if (!sample.includes(0)) return undefined;
  const [first, second, third, fourth] = sample;
  if (first && second === 0 && third === 0 && fourth === 0) return 'utf-32le';
  if (first === 0 && second === 0 && third === 0 && fourth) return 'utf-32be';
  const evenZeros = sample.filter((byte, index) => byte === 0 && index % 2 === 0).length;
  const oddZeros = sample.filter((byte, index) => byte === 0 && index % 2 === 1).length;
  // A few stray zeros prove nothing, unless the file is as short as that.
  if (Math.abs(oddZeros - evenZeros) < Math.min(4, sample.length / 2)) return undefined;
  return oddZeros > evenZeros ? 'utf-16le' : 'utf-16be';
}

/**
 * Whether a file that is valid UTF-8, but declares `charset`, is really UTF-8: editors change the encoding and leave
 * the declaration. Western text is never valid UTF-8 by chance. In other encodings a few characters can be, but in one
 * of single bytes they are unlikely to come out as Latin letters or punctuation.
 */
function wasResavedAsUtf8(utf8: string, charset: string): boolean {
  if (SINGLE_BYTE_CHARSET.test(charset) && LATIN_LETTER_OR_PUNCTUATION.test(utf8)) return true;
  const isWestern = charset === 'windows-1252' || charset === 'iso-8859-15';
  return withoutAscii(utf8).length >= (isWestern ? 1 : 4);
}

/** UTF-8 with a few stray bytes, which an encoding of single bytes would accept and garble. */
function isDamagedUtf8(bytes: Uint8Array): boolean {
  const beyondAscii = withoutAscii(new TextDecoder().decode(bytes));
  const validCount = beyondAscii.replaceAll('\ufffd', '').length;
  const invalidCount = beyondAscii.length - validCount;
  return validCount > 3 * invalidCount;
}

function withoutAscii(text: string): string {
  return text.replace(/[\0-\x7f]+/g, '');
}

function tryDecode(charset: string, bytes: Uint8Array): string | undefined {
  try {
    return decoderOf(charset).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeAs(charset: string, bytes: Uint8Array, file: string, remedy: string): string {
  const reason = `The file is not valid ${charset.toUpperCase()}`;
  const text = tryDecode(charset, bytes);
  if (text === undefined) throw badEncoding(reason, file, textBeforeInvalidByte(charset, bytes), remedy);
  // Node reads the bytes that Windows adds to EUC-KR as control characters, and does not throw.
  const misreadAt = charset === 'euc-kr' ? text.search(/[\x80-\x9f]/) : -1;
  if (misreadAt >= 0) throw badEncoding(reason, file, text.slice(0, misreadAt), remedy);
  return text;
}

/** A decoder does not say where it failed. So the chunk that fails is found first, and then the byte in it. */
function textBeforeInvalidByte(charset: string, bytes: Uint8Array): string {
  const { end: chunkStart } = decodeInSteps(charset, bytes, 0, CHUNK_LENGTH);
  return decodeInSteps(charset, bytes, chunkStart, 1).text;
}

/** Decodes the bytes before `start`, which must be valid, and then `step` bytes at a time until that fails. */
function decodeInSteps(charset: string, bytes: Uint8Array, start: number, step: number): { text: string; end: number } {
  const decoder = decoderOf(charset);
  let text = decoder.decode(bytes.subarray(0, start), { stream: true });
  let end = start;
  try {
    for (; end < bytes.length; end += step) text += decoder.decode(bytes.subarray(end, end + step), { stream: true });
  } catch {
    // The invalid byte is within this step.
  }
  return { text, end };
}

/** The error's position is the end of `validText`. */
function badEncoding(reason: string, file: string, validText: string, remedy: string): TileworkError {
  const at = locator(file, validText)(validText.length);
  return new TileworkError('BAD_ENCODING', reason, { at, hint: `Save it as UTF-8. ${remedy}`.trim() });
}
