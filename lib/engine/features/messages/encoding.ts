import { localeChain, normalizeLocale } from '../../definitions/locales.js';
import { decodeFile } from '../../files/encodings/decode.js';
import type { FileContent } from '../../files/loader.js';
import { isJson } from '../../files/paths.js';
import { TileworkError } from '../../model/errors.js';
import type { MessageOptions } from './options.js';
import { findMisreading } from './wrong-encoding.js';

type BundleEncoding = MessageOptions['encoding'];

interface BundleFile {
  readonly path: string;
  /** The locale in its name, or `''`. */
  readonly locale: string;
}

const COMMENT = /^[ \t\f]*[#!].*/gm;
/** What common UTF-8 characters look like when they are read as Western text. */
const STRAY_UTF8 = /[\xc2\xc3][\xa0-\xbf]|â€/;
/** A letter beyond Latin-1, as Java's tools escape it. They leave the letters of Latin-1 as they are. */
const ESCAPED_LETTER = /\\u(?!00|2[01])[\da-fA-F]{4}/;

/** As in Java, a properties file that is not UTF-8 is ISO-8859-1, unless that would garble its messages. */
export function decodeBundle(content: FileContent, file: BundleFile, option?: BundleEncoding): string {
  const { path, locale } = file;
  if (isJson(path)) return decodeFile(content, path);
  const named = encodingFor(locale, option);
  if (named) return decodeFile(content, path, (_, looksLikeUtf8) => (looksLikeUtf8 ? undefined : named));
  try {
    return decodeFile(content, path, undefined, remedyFor(locale));
  } catch (error) {
    if (error instanceof TileworkError && error.code === 'BAD_ENCODING') return decodeWestern(content, file, error);
    throw error;
  }
}

/** `utf8Error` is the error of reading the file as UTF-8, which has the position of the first byte that is not. */
function decodeWestern(content: FileContent, { path, locale }: BundleFile, utf8Error: TileworkError): string {
  const text = decodeFile(content, path, () => 'ISO-8859-1');
  const messages = text.replace(COMMENT, '');
  // ISO-2022-JP switches scripts with an escape character.
  if (messages.includes('\x1b')) throw utf8Error;
  if (STRAY_UTF8.test(messages)) {
    const hint = 'Type the character at this place again, and save the file as UTF-8.';
    throw new TileworkError('BAD_ENCODING', 'The file is only partly UTF-8', { at: utf8Error, hint });
  }
  // In a file that Java's tools wrote, the locale's own letters are escaped, and say nothing of the encoding.
  const misreading = findMisreading(messages, ESCAPED_LETTER.test(messages) ? '' : locale);
  if (!misreading) return text;
  const { word, encoding } = misreading;
  const reason = `The file is not UTF-8, and as Western European text it would have "${word}"`;
  const hint = `Save it as UTF-8. ${remedyFor(locale, encoding)} If "${word}" is right, name 'windows-1252' there.`;
  throw new TileworkError('BAD_ENCODING', reason, { at: utf8Error, hint });
}

/** The key `''` is for the files that name no locale, and is no default for the others. */
function encodingFor(locale: string, option: BundleEncoding): string | undefined {
  if (typeof option === 'string') return option;
  const byLocale = new Map(Object.entries(option ?? {}).map(([tag, label]) => [normalizeLocale(tag), label]));
  const tags = locale === '' ? [''] : localeChain(locale).slice(0, -1);
  return tags.map((tag) => byLocale.get(tag)).find(Boolean);
}

function remedyFor(locale: string, encoding = '…'): string {
  return `Or name the encoding that it has, with the option messages: { encoding: { '${locale}': '${encoding}' } }.`;
}
