// Whether text that is not Unicode, and was read as Western European (windows-1252), was really saved as that.

import { decoderOf } from './charsets.js';

/** A word that the Western reading garbles, and the encoding that the text probably has. */
export interface Misreading {
  readonly word: string;
  readonly encoding: string | undefined;
}

interface Alphabet {
  readonly languages: readonly string[];
  readonly encodings: readonly string[];
  /** Its letters beyond ASCII. */
  readonly letters: string;
}

const CENTRAL = ['windows-1250', 'iso-8859-2'];
const BALTIC = ['windows-1257'];

/** The Latin alphabets that the Western encoding lacks letters of. */
const ALPHABETS: readonly Alphabet[] = [
  { languages: ['cs'], encodings: CENTRAL, letters: 'áčďéěíňóřšťúůýž' },
  { languages: ['sk'], encodings: CENTRAL, letters: 'áäčďéíĺľňóôŕšťúýž' },
  { languages: ['pl', 'hsb', 'dsb'], encodings: CENTRAL, letters: 'ąćęłńóśźż' },
  { languages: ['hu'], encodings: CENTRAL, letters: 'áéíóöőúüű' },
  { languages: ['hr', 'bs', 'sr', 'sh', 'sl', 'cnr'], encodings: CENTRAL, letters: 'čćđšž' },
  { languages: ['ro', 'mo'], encodings: CENTRAL, letters: 'ăâîşţ' },
  { languages: ['tr', 'az', 'ku', 'crh'], encodings: ['windows-1254'], letters: 'âçğıİîöşûü' },
  { languages: ['lt'], encodings: BALTIC, letters: 'ąčęėįšųūž' },
  { languages: ['lv'], encodings: BALTIC, letters: 'āčēģīķļņšūž' },
  { languages: ['et'], encodings: BALTIC, letters: 'äöõüšž' },
  { languages: ['mt', 'eo'], encodings: ['iso-8859-3'], letters: 'ċġħżĉĝĥĵŝŭ' },
  { languages: ['vi'], encodings: ['windows-1258'], letters: 'ăâđêôơưàáèéíóùú\u0300\u0301\u0303\u0309\u0323' },
];

/** The usual legacy encoding of other scripts. It is only offered in a hint. */
const SCRIPT_ENCODINGS: Readonly<Record<string, string>> = {
  Cyrl: 'windows-1251',
  Grek: 'windows-1253',
  Hebr: 'windows-1255',
  Arab: 'windows-1256',
  Thai: 'windows-874',
  Jpan: 'shift_jis',
  Hans: 'gbk',
  Hant: 'big5',
  Kore: 'euc-kr',
};

/** The letters beyond ASCII that one word of a Western language may have. */
const WESTERN_WORDS = [
  'àâçéèêëîïôœùûü', // French, and so Dutch and Albanian
  'áéíñóúü', // Spanish
  'áàâãçéêíóôõúü', // Portuguese
  'àçèéìíïòóùúü', // Catalan and Italian
  'äåéöüß', // German, Swedish and Finnish
  'åæéø', // Danish and Norwegian
  'äöõüšž', // Estonian
  'áæðéíóöøúýþ', // Icelandic and Faroese
].map((letters) => new RegExp(`^[a-z${letters}]*$`, 'iu'));

/** Where those languages do not put a letter, though the letter that it stands for in another encoding often is. */
const MISPLACED = new RegExp(
  [
    '[ìù].|[àèìòù].*[áíóú]|[áíóú].*[àèìòù]|aè|è[aeo]', // For Czech and Croatian ě, ů and č
    'ñ(?![aeiouyáéíóú])|œ(?![uil])|[aeiou]æ[aeiou]|[^aeiou]ï', // For Polish ń and ś, Croatian ć and Latvian ļ
    '[õûâî]$|õ(?!e).*[áéíóúz]|[áéíóúz].*õ(?!e)|ã(?![eiosmnz]|$)', // For Hungarian ő and ű, and Romanian ă
    '^ð|þ(?![aeiouyáéíóúýæöjrv])|ý.*ý|.{4}ý$|[cz].*[ðýþ]|[ðýþ].*[cz]', // For Turkish ğ, ş and ı
  ].join('|'),
  'iu',
);

const WORD = /[A-Za-z\x80-\uffff]{1,100}/g;
const BEYOND_ASCII = /[\x80-\uffff]/g;
/** Punctuation that may stand anywhere, and is the same in all of Windows' encodings for alphabets. */
const PUNCTUATION = '\xa0\xad‘’‚“”„´–—…•·€™°§';
const AT_PUNCTUATION = new RegExp(`[${PUNCTUATION}]`);
/** The signs that Western text puts before a word, before a unit as in "£m", and after a word. */
const SIGNS = /^[«»‹›¡¿©µ×]+|^[£¥¢±º¼½¾](?=[A-Za-z]{0,2}(?![A-Za-z\xc0-\xff]))|[«»‹›©®ºª¹²³£¥×]+$/g;

/** Units and trade marks, which any language writes so. Not each letter before ³ is a unit: Polish "zł" reads "z³". */
const OF_NO_LANGUAGE = /^\xa0?(?:[kdcm]?m[²³]|°[CF]|µ[A-Za-z]|[A-Za-z]*[a-z][®©])$/;

/** What Western text never has: the long runs of other scripts, and unassigned bytes. */
const NEVER_WESTERN = /[\x80-\uffff]{6}|[\x81\x8d\x8f\x90\x9d]/;

/** `locale` is the text's, or `''` if that is not known. Without one, the spelling of the words decides. */
export function findMisreading(text: string, locale: string): Misreading | undefined {
  const words = [...new Set(text.match(WORD))].filter(
    (word) => word.search(BEYOND_ASCII) >= 0 && !OF_NO_LANGUAGE.test(word),
  );
  const { language, script } = locale === '' ? {} : new Intl.Locale(locale).maximize();
  const found = language && script ? byLocale(words, language, script) : bySpelling(words);
  const word = words.find((each) => NEVER_WESTERN.test(each));
  return found ?? (word === undefined ? undefined : { word, encoding: undefined });
}

/** A word that an encoding of the locale reads in another way. Where there is none, the choice does not matter. */
function byLocale(all: readonly string[], language: string, script: string): Misreading | undefined {
  // A sign that stands alone, such as ©, belongs to no language.
  const words = all.filter((word) => !/^\P{L}$/u.test(word));
  if (script !== 'Latn')
    return words[0] === undefined ? undefined : { word: words[0], encoding: SCRIPT_ENCODINGS[script] };
  const alphabet = ALPHABETS.find(({ languages }) => languages.includes(language));
  if (!alphabet) return undefined;
  const { encodings, letters } = alphabet;
  const spelling = spellingOf(letters);
  if (words.every((word) => spelling.test(word))) return undefined;
  const readings = encodings.map((encoding) => readingOf(words, encoding, letters));
  return bestOf(readings.filter(({ changed }) => changed.length > 0))?.misreading;
}

/** A word that no Western language spells, if another language or script accounts for more of the words. */
function bySpelling(words: readonly string[]): Misreading | undefined {
  const western = new Set(words.filter(isWestern));
  if (western.size === words.length) return undefined;
  const readings = ALPHABETS.flatMap(({ encodings, letters }) =>
    encodings.map((encoding) => readingOf(words, encoding, letters)),
  );
  const better = readings.filter(({ changed, spelt }) => {
    const gained = [...spelt].filter((word) => !western.has(word));
    const lost = [...western].filter((word) => !spelt.has(word));
    return changed.length > 0 && gained.length > 2 * lost.length;
  });
  // In other scripts, most of a word's bytes are beyond ASCII.
  const dense = words.filter((word) => !western.has(word) && isDense(word));
  const best = bestOf(better);
  if (dense[0] !== undefined && dense.length >= western.size && dense.length >= (best?.spelt.size ?? 0))
    return { word: dense[0], encoding: undefined };
  return best?.misreading;
}

function isWestern(word: string): boolean {
  const parts = word.split(AT_PUNCTUATION).map((part) => part.replace(SIGNS, ''));
  const isSpelt = (part: string): boolean => !MISPLACED.test(part) && WESTERN_WORDS.some((each) => each.test(part));
  return word.length === 1 || parts.every(isSpelt);
}

function isDense(word: string): boolean {
  const ascii = word.replace(BEYOND_ASCII, '').length;
  return word.length - ascii >= Math.max(ascii, 2);
}

/** Some words, read in another encoding. */
interface Reading {
  /** Those that it reads in another way. */
  readonly changed: readonly string[];
  /** Those that it spells with the alphabet's letters. */
  readonly spelt: ReadonlySet<string>;
  readonly misreading: Misreading | undefined;
}

function readingOf(words: readonly string[], encoding: string, letters: string): Reading {
  const upperHalf = Uint8Array.from({ length: 128 }, (_, index) => 128 + index);
  const western = decoderOf('windows-1252', false).decode(upperHalf);
  const other = decoderOf(encoding, false).decode(upperHalf);
  const spelling = spellingOf(letters);
  const changed: string[] = [];
  const spelt = new Set<string>();
  for (const word of words) {
    const read = word.replace(BEYOND_ASCII, (character) => other.charAt(western.indexOf(character)));
    // ISO-8859 has control characters where Windows has letters, and text has none.
    if (/\p{Cc}/u.test(read)) return { changed: [], spelt: new Set(), misreading: undefined };
    if (read !== word) changed.push(word);
    if (spelling.test(read)) spelt.add(word);
  }
  return { changed, spelt, misreading: changed[0] === undefined ? undefined : { word: changed[0], encoding } };
}

function spellingOf(letters: string): RegExp {
  return new RegExp(`^[a-z${letters}${PUNCTUATION}]*$`, 'iu');
}

function bestOf(readings: readonly Reading[]): Reading | undefined {
  return readings.toSorted((a, b) => b.spelt.size - a.spelt.size)[0];
}
