// The names of encodings, and their decoders. A *label* is a name as someone wrote it, and a *charset* is the standard
// name, in lower case, as TextDecoder gives it.

/** Gives the text of some bytes, or throws if they are not valid. With `stream`, a character may span two calls. */
interface Decoder {
  decode(bytes: Uint8Array, options?: { stream: boolean }): string;
}

/** Java's names, in lower case and without separators, where TextDecoder knows them by another. */
const ALIASES: readonly (readonly [RegExp, string])[] = [
  [/^(utf8|(us)?ascii|iso646us)$/, 'utf-8'],
  [/^(utf16|ucs2|unicode)(?!.*(be|big)).*/, 'utf-16le'],
  [/^(utf16|unicode).*/, 'utf-16be'],
  [/^utf32(le)?$/, 'utf-32le'],
  [/^utf32be$/, 'utf-32be'],
  [/^(?:iso)?8859(\d+)(?:fdis)?$/, 'iso-8859-$1'],
  [/^latin9$/, 'iso-8859-15'],
  [/^x?(?:cp|ms|windows)(125\d|874)$/, 'windows-$1'],
  [/^(x?(cp|ms|windows)932|windows31j|sjis|shiftjis)$/, 'shift_jis'],
  [/^x?(cp|ms|windows|mswin)936$|^euccn$/, 'gbk'],
  [/^x?(cp|ms|windows)949$/, 'euc-kr'],
  [/^x?(cp|ms|windows)950$/, 'big5'],
  [/^(euc|koi8)(jp|kr|r|u)$/, '$1-$2'],
  [/^iso2022jp$/, 'iso-2022-jp'],
  [/^tis620$/, 'tis-620'],
  [/^x?macroman$/, 'macintosh'],
];

/** The charset that a label means in Java, if it can be decoded here. */
export function charsetOf(label: string): string | undefined {
  const bare = label.toLowerCase().replace(/[\s_-]/g, '');
  const alias = ALIASES.find(([pattern]) => pattern.test(bare));
  if (!alias) return webCharsetOf(label);
  const name = bare.replace(...alias);
  // TextDecoder lacks UTF-32, which is decoded below.
  return name.startsWith('utf-32') ? name : webCharsetOf(name);
}

/**
 * The charset that a `<meta>` means by a label. The tag was legible as ASCII, so by HTML's rules UTF-16 means UTF-8.
 */
export function htmlCharsetOf(label: string): string | undefined {
  if (label.toLowerCase() === 'x-user-defined') return 'windows-1252';
  const charset = httpCharsetOf(label);
  return charset?.startsWith('utf-') ? 'utf-8' : charset;
}

/** The charset that a Content-Type means by a label: a browser's meaning comes before Java's. */
export function httpCharsetOf(label: string): string | undefined {
  return webCharsetOf(label) ?? charsetOf(label);
}

/** The charset that a label means to browsers. To them, ASCII is windows-1252. */
function webCharsetOf(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** Unless it is `fatal`, what is not valid becomes U+FFFD. UTF-32 is always fatal. */
export function decoderOf(charset: string, { fatal = true } = {}): Decoder {
  if (charset.startsWith('utf-32')) return utf32Decoder(charset.endsWith('le'));
  const decoder = new TextDecoder(charset, { fatal });
  // Unless it is streaming, Node 20 reads windows-1252 as Latin-1, which loses the euro sign and the curly quotes.
  return charset === 'windows-1252' ? { decode: (bytes) => decoder.decode(bytes, { stream: true }) } : decoder;
}

function utf32Decoder(littleEndian: boolean): Decoder {
  let codePoint = 0;
  let byteCount = 0;
  return {
    decode(bytes, options) {
      const characters: string[] = [];
      for (const byte of bytes) {
        codePoint = littleEndian ? codePoint + byte * 256 ** byteCount : codePoint * 256 + byte;
        byteCount++;
        if (byteCount < 4) continue;
        if (codePoint >= 0xd800 && codePoint <= 0xdfff) throw new RangeError('A surrogate is not a character');
        characters.push(String.fromCodePoint(codePoint));
        codePoint = 0;
        byteCount = 0;
      }
      if (byteCount > 0 && !options?.stream) throw new RangeError('The last character is incomplete');
      return characters.join('');
    },
  };
}
