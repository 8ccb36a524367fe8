import { TileworkError } from '../model/errors.js';
import { locator, type Position } from '../model/position.js';
import { charsetOf, decoderOf, httpCharsetOf } from './charsets.js';
import { declarationsIn, legacyEncodingOf } from './declarations.js';

const MARKS: readonly (readonly [string, readonly number[]])[] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];
const CHUNK_LENGTH = 4096;
/** ISO-2022-JP has only the bytes of ASCII, and switches to Japanese with this. */
// eslint-disable-next-line no-control-regex
const JIS_ESCAPE = /\x1b\$[@B]/;

/** The encoding that an XML declaration names. */
export function xmlEncoding(asciiView: string): string | undefined {
  return /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]+)["']/.exec(asciiView)?.[1];
}

/** Finds a file's encoding in its bytes read as ASCII. `isUtf8` says that they are plainly meant as UTF-8. */
export type FindEncoding = (asciiView: string, isUtf8: boolean) => string | undefined;

/**
 * A file's text. The encoding is the one that the bytes show (a byte-order mark, or the zeros of UTF-16), then the one
 * that `declared` finds, and then UTF-8. `remedy` says how this kind of file can name its encoding.
 */
export function decode(content: Uint8Array | string, file: string, declared?: FindEncoding, remedy = ''): string {
  if (typeof content === 'string') return withoutMark(content);
  const shown = markedCharset(content) ?? wideCharset(content);
  if (shown)
    return withoutMark(decodeAs(shown, content, file, 'Part of it is in another encoding, or it is cut short.'));

  const utf8 = attempt('utf-8', content);
  const jisAt = utf8?.search(JIS_ESCAPE) ?? -1;
  const isUtf8 = utf8 !== undefined && jisAt < 0;
  // ASCII is the same in every encoding.
  if (isUtf8 && utf8.length === content.length) return utf8;
  const label = declared?.(utf8 ?? asciiViewOf(content), isUtf8 || isDamagedUtf8(content));
  const charset = label === undefined ? 'utf-8' : charsetOf(label);
  if (!charset) {
    throw new TileworkError('BAD_ENCODING', `The declared encoding "${label}" is not known`, {
      at: { file, line: 1, column: 1 },
      hint: 'Save the file as UTF-8, and declare that.',
    });
  }
  const correction = `Or, since it is said to be in ${label}, name the encoding that it really has there.`;
  // The declaration was legible as ASCII, so the file is not in UTF-16 or UTF-32, whatever it says.
  if (!charset.startsWith('utf-') && !(utf8 !== undefined && wasSavedAsUtf8(utf8, charset))) {
    return decodeAs(charset, content, file, correction);
  }
  if (utf8?.length === content.length)
    throw badEncoding('The file is in ISO-2022-JP, and not UTF-8', locator(file, utf8)(jisAt), remedy);
  return utf8 ?? decodeAs('utf-8', content, file, label === undefined ? remedy : correction);
}

/**
 * The text of an HTML response, as a browser reads it: by its byte-order mark, the `charset` of its Content-Type, or
 * its own declaration, with U+FFFD for what is not valid. Bytes that are sound UTF-8 outrank their own declaration.
 */
export function decodeHtml(bytes: Uint8Array, charset?: string): string {
  const given = markedCharset(bytes) ?? (charset && httpCharsetOf(charset));
  // Browsers do not read UTF-32.
  if (given && !given.startsWith('utf-32')) return decoderOf(given, false).decode(bytes);
  const utf8 = attempt('utf-8', bytes);
  if (utf8 !== undefined && !JIS_ESCAPE.test(utf8)) return utf8;
  const declared = legacyEncodingOf(declarationsIn(asciiViewOf(bytes)));
  return decoderOf(declared ?? 'utf-8', false).decode(bytes);
}

function badEncoding(reason: string, at: Position, remedy: string): TileworkError {
  return new TileworkError('BAD_ENCODING', reason, { at, hint: `Save it as UTF-8. ${remedy}`.trim() });
}

function asciiViewOf(bytes: Uint8Array): string {
  return new TextDecoder('latin1').decode(bytes);
}

function markedCharset(bytes: Uint8Array): string | undefined {
  return MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte))?.[0];
}

function withoutMark(text: string): string {
  return text.startsWith('\uFEFF') ? text.slice(1) : text;
}

/** Markup is mostly ASCII, which in UTF-16 and UTF-32 has its zero bytes in fixed places. */
function wideCharset(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, CHUNK_LENGTH);
  if (!sample.includes(0)) return undefined;
  const [first, second, third, fourth] = sample;
  if (first && second === 0 && third === 0 && fourth === 0) return 'utf-32le';
  if (first === 0 && second === 0 && third === 0 && fourth) return 'utf-32be';
  const zeros = (side: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === side).length;
  const lead = zeros(1) - zeros(0);
  if (Math.abs(lead) < Math.min(4, sample.length / 2)) return undefined;
  return lead > 0 ? 'utf-16le' : 'utf-16be';
}

/**
 * Editors change the encoding and leave the declaration. Western text is never valid UTF-8 by chance; in other
 * encodings a character or two can be, though in an alphabet's it will hardly be a Latin letter or punctuation.
 */
function wasSavedAsUtf8(text: string, charset: string): boolean {
  if (/^(windows-|iso-8859-|koi8-)/.test(charset) && /[\xa0-\u017f\u2010-\u2122]/.test(text)) return true;
  const needed = charset === 'windows-1252' || charset === 'iso-8859-15' ? 1 : 4;
  const beyondAscii = /[\u0080-\uffff]/g;
  for (let count = 0; count < needed; count++) if (!beyondAscii.test(text)) return false;
  return true;
}

/** UTF-8 with a few stray bytes, which an encoding of single bytes would accept and garble. */
function isDamagedUtf8(bytes: Uint8Array): boolean {
  const beyondAscii = new TextDecoder().decode(bytes).replace(/[\0-\x7f]+/g, '');
  const sound = beyondAscii.replaceAll('\ufffd', '').length;
  return sound > 3 * (beyondAscii.length - sound);
}

function attempt(charset: string, bytes: Uint8Array): string | undefined {
  try {
    return decoderOf(charset).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeAs(charset: string, bytes: Uint8Array, file: string, remedy: string): string {
  const text = attempt(charset, bytes);
  // Node reads the bytes that Windows adds to EUC-KR as control characters, and reports no fault.
  const unread = text !== undefined && charset === 'euc-kr' ? text.search(/[\x80-\x9f]/) : -1;
  if (text !== undefined && unread < 0) return text;
  const valid =
    text?.slice(0, unread) ?? validStart(charset, bytes, validStart(charset, bytes, 0, CHUNK_LENGTH).end, 1).text;
  throw badEncoding(`The file is not valid ${charset.toUpperCase()}`, locator(file, valid)(valid.length), remedy);
}

/** What comes before the first fault, to within `step` bytes. The first `known` bytes are sound. */
function validStart(charset: string, bytes: Uint8Array, known: number, step: number): { text: string; end: number } {
  const decoder = decoderOf(charset);
  let text = decoder.decode(bytes.subarray(0, known), { stream: true });
  let end = known;
  try {
    for (; end < bytes.length; end += step) text += decoder.decode(bytes.subarray(end, end + step), { stream: true });
  } catch {
    // The fault is within this step.
  }
  return { text, end };
}
