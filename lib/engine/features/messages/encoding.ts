import { localeChain, normalizeLocale } from '../../definitions/locales.js';
import { decode } from '../../files/encoding.js';
import { isJson } from '../../files/paths.js';
import { findMisreading } from '../../files/western.js';
import { TileworkError } from '../../model/errors.js';
import type { MessageOptions } from './options.js';

type BundleEncoding = MessageOptions['encoding'];

interface BundleFile {
  readonly path: string;
  /** What its name says, or `''`. */
  readonly locale: string;
}

const COMMENT = /^[ \t\f]*[#!].*/gm;
/** UTF-8, read byte by byte. */
const STRAY_UTF8 = /[\xc2\xc3][\xa0-\xbf]|â€/;
/** A letter beyond Latin-1, as Java's tools escape it. They leave the letters of Latin-1 as they are. */
const ESCAPED_LETTER = /\\u(?!00|2[01])[\da-fA-F]{4}/;

/** As in Java, a properties file that is not UTF-8 is ISO-8859-1, unless that would garble its messages. */
export function decodeBundle(content: Uint8Array | string, file: BundleFile, option?: BundleEncoding): string {
  const { path, locale } = file;
  if (isJson(path)) return decode(content, path);
  const named = encodingFor(locale, option);
  if (named) return decode(content, path, (_, isUtf8) => (isUtf8 ? undefined : named));
  try {
    return decode(content, path, undefined, remedyFor(locale));
  } catch (error) {
    if (!(error instanceof TileworkError && error.code === 'BAD_ENCODING')) throw error;
    const text = decode(content, path, () => 'ISO-8859-1');
    const messages = text.replace(COMMENT, '');
    // ISO-2022-JP switches scripts with an escape character.
    if (messages.includes('\x1b')) throw error;
    if (STRAY_UTF8.test(messages)) {
      const hint = 'Type the character at this place again, and save the file as UTF-8.';
      throw new TileworkError('BAD_ENCODING', 'The file is only partly UTF-8', { at: error, hint });
    }
    const misreading = findMisreading(messages, ESCAPED_LETTER.test(messages) ? '' : locale);
    if (!misreading) return text;
    const reason = `The file is not UTF-8, and as Western European text it would have "${misreading.word}"`;
    const toKeep = `If "${misreading.word}" is right, name 'windows-1252' there.`;
    const hint = `Save it as UTF-8. ${remedyFor(locale, misreading.encoding)} ${toKeep}`;
    throw new TileworkError('BAD_ENCODING', reason, { at: error, hint });
  }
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
