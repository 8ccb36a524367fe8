/** Gives the text of some bytes, or throws if they are not valid. With `stream`, a character may span two calls. */
export interface Decoder {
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

/** The standard name of an encoding, if it can be read here. */
export function charsetOf(label: string): string | undefined {
  const bare = label.toLowerCase().replace(/[\s_-]/g, '');
  const alias = ALIASES.find(([pattern]) => pattern.test(bare));
  const name = alias ? bare.replace(...alias) : label;
  if (name.startsWith('utf-32')) return alias && name;
  return webCharsetOf(name);
}

/** The encoding that a `<meta>` means by a name. It was legible as ASCII, so by HTML's rules UTF-16 means UTF-8. */
export function htmlCharsetOf(label: string): string | undefined {
  if (label.toLowerCase() === 'x-user-defined') return 'windows-1252';
  const charset = httpCharsetOf(label);
  return charset?.startsWith('utf-') ? 'utf-8' : charset;
}

/** The encoding that a Content-Type means by a name: a browser's reading comes before Java's. */
export function httpCharsetOf(label: string): string | undefined {
  return webCharsetOf(label) ?? charsetOf(label);
}

/** The encoding that browsers know by a name. To them, ASCII is windows-1252. */
function webCharsetOf(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** Unless it is `fatal`, what is not valid becomes U+FFFD. UTF-32 is always fatal. */
export function decoderOf(charset: string, fatal = true): Decoder {
  if (charset.startsWith('utf-32')) return utf32(charset.endsWith('le'));
  const decoder = new TextDecoder(charset, { fatal });
  // Unless it is streaming, Node 20 reads windows-1252 as Latin-1, which loses the euro sign and the curly quotes.
  return charset === 'windows-1252' ? { decode: (bytes) => decoder.decode(bytes, { stream: true }) } : decoder;
}

function utf32(littleEndian: boolean): Decoder {
  let [point, filled] = [0, 0];
  return {
    decode(bytes, options) {
      const characters: string[] = [];
      for (const byte of bytes) {
        point = littleEndian ? point + byte * 256 ** filled : point * 256 + byte;
        if (++filled < 4) continue;
        if (point >= 0xd800 && point <= 0xdfff) throw new RangeError('A surrogate is not a character');
        characters.push(String.fromCodePoint(point));
        point = filled = 0;
      }
      if (filled > 0 && !options?.stream) throw new RangeError('The last character is incomplete');
      return characters.join('');
    },
  };
}
