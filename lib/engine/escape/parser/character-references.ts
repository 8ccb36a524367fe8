// Decodes character references, such as `&amp;`. The table of all 2,231 names is large, so the common references are
// decoded without it, and a bundle whose pages have no others leaves it out.

import { decodeHTMLAttribute } from 'entities/decode';
import { words } from '../../model/words.js';

const REFERENCE = /&#\d+;?|&#x[\da-f]+;?|&[a-z\d]+[;=]?/gi;

const FIRST_LATIN_1 = 0xa0;
const FIRST_SURROGATE = 0xd800;

/** The names of U+00A0 to U+00FF, in order. */
const LATIN_1 = words(`
  nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute
  micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig
  Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times
  Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave
  eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave
  uacute ucirc uuml yacute thorn yuml`);

/** All the names that count without a semicolon too. */
const LEGACY = new Map([
  ...LATIN_1.map((name, index) => [name, String.fromCodePoint(FIRST_LATIN_1 + index)] as const),
  ...Object.entries({ amp: '&', AMP: '&', lt: '<', LT: '<', gt: '>', GT: '>', quot: '"', QUOT: '"' }),
  ...Object.entries({ COPY: '©', REG: '®' }),
]);

const PUNCTUATION = new Map(
  Object.entries({ apos: "'", lsquo: '‘', rsquo: '’', ldquo: '“', rdquo: '”', ndash: '–', mdash: '—', hellip: '…' }),
);

/** An attribute's value as the browser hands it on. */
export function decodeEntities(text: string): string {
  return text.replace(REFERENCE, (reference) => decodeCommonReference(reference) ?? decodeRareReference(reference));
}

export function hasRareReference(text: string): boolean {
  return (text.match(REFERENCE) ?? []).some((reference) => decodeCommonReference(reference) === undefined);
}

export function decodeRareReference(reference: string): string {
  return decodeHTMLAttribute(reference);
}

function decodeCommonReference(reference: string): string | undefined {
  // A name before `=` is a parameter of a URL (HTML standard, "Named character reference state").
  if (reference.endsWith('=')) return reference;
  const isClosed = reference.endsWith(';');
  const name = reference.slice(1, isClosed ? -1 : undefined);
  // `#39` becomes `039`, and `#x27` becomes `0x27`.
  if (name.startsWith('#')) return characterOf(Number(name.replace('#', '0')));
  return LEGACY.get(name) ?? (isClosed ? PUNCTUATION.get(name) : reference);
}

/** Some numbers outside these ranges are replaced (HTML standard, "Numeric character reference end state"). */
function characterOf(code: number): string | undefined {
  const isItself = (code > 0 && code < 0x80) || (code >= FIRST_LATIN_1 && code < FIRST_SURROGATE);
  return isItself ? String.fromCodePoint(code) : undefined;
}
