// A `.properties` file does not name its encoding, and one that is not Unicode is read as Western European
// (windows-1252). This file judges, by the spelling of its words, whether it was really saved in another encoding.

import { decoderOf } from '../../files/encodings/charsets.js';

/** A word that the Western reading garbles, and the encoding that the text probably has. */
interface Misreading {
  readonly word: string;
  readonly encoding: string | undefined;
}

interface Alphabet {
  readonly languages: readonly string[];
  readonly encodings: readonly string[];
  /** Its letters beyond ASCII. */
  readonly letters: string;
}

const CENTRAL_EUROPEAN = ['windows-1250', 'iso-8859-2'];
const BALTIC = ['windows-1257'];

/** The Latin alphabets that the Western encoding lacks letters of. */
const ALPHABETS: readonly Alphabet[] = [
  { languages: ['cs'], encodings: CENTRAL_EUROPEAN, letters: 'áčďéěíňóřšťúůýž' },
  { languages: ['sk'], encodings: CENTRAL_EUROPEAN, letters: 'áäčďéíĺľňóôŕšťúýž' },
  { languages: ['pl', 'hsb', 'dsb'], encodings: CENTRAL_EUROPEAN, letters: 'ąćęłńóśźż' },
  { languages: ['hu'], encodings: CENTRAL_EUROPEAN, letters: 'áéíóöőúüű' },
  { languages: ['hr', 'bs', 'sr', 'sh', 'sl', 'cnr'], encodings: CENTRAL_EUROPEAN, letters: 'čćđšž' },
  { languages: ['ro', 'mo'], encodings: CENTRAL_EUROPEAN, letters: 'ăâîşţ' },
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

/** Western letters in positions where those languages never have them, but where a misread letter often is. */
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
const ANY_PUNCTUATION = new RegExp(`[${PUNCTUATION}]`);
/** The signs that Western text puts before a word, before a unit as in "£m", and after a word. */
const SIGNS = /^[«»‹›¡¿©µ×]+|^[£¥¢±º¼½¾](?=[A-Za-z]{0,2}(?![A-Za-z\xc0-\xff]))|[«»‹›©®ºª¹²³£¥×]+$/g;

/**
 * Units and trade marks, which are the same in any language. Not every letter before ³ is a unit: Polish "zł" reads
 * "z³".
 */
const UNIT_OR_TRADE_MARK = /^\xa0?(?:[kdcm]?m[²³]|°[CF]|µ[A-Za-z]|[A-Za-z]*[a-z][®©])$/;

/** What Western text never has: the long runs of other scripts, and unassigned bytes. */
const NEVER_WESTERN = /[\x80-\uffff]{6}|[\x81\x8d\x8f\x90\x9d]/;

/** `locale` is the text's, or `''` if that is not known. Without one, the spelling of the words decides. */
export function findMisreading(text: string, locale: string): Misreading | undefined {
  const words = [...new Set(text.match(WORD))].filter(
    (word) => word.search(BEYOND_ASCII) >= 0 && !UNIT_OR_TRADE_MARK.test(word),
  );
  const { language, script } = locale === '' ? {} : new Intl.Locale(locale).maximize();
  const found = language && script ? misreadingByLocale(words, language, script) : misreadingBySpelling(words);
  return found ?? misreadingOf(words.filter((word) => NEVER_WESTERN.test(word)));
}

/** A word that one of the locale's own encodings reads differently. If there is none, the encoding does not matter. */
function misreadingByLocale(allWords: readonly string[], language: string, script: string): Misreading | undefined {
  // A sign that stands alone, such as ©, belongs to no language.
  const words = allWords.filter((word) => !/^\P{L}$/u.test(word));
  if (script !== 'Latn') return misreadingOf(words, SCRIPT_ENCODINGS[script]);
  const alphabet = ALPHABETS.find(({ languages }) => languages.includes(language));
  if (!alphabet) return undefined;
  const { encodings, letters } = alphabet;
  const spelling = spellingOf(letters);
  if (words.every((word) => spelling.test(word))) return undefined;
  const readings = encodings.map((encoding) => readingOf(words, encoding, letters));
  const best = bestOf(readings.filter(({ changed }) => changed.length > 0));
  return best && misreadingOf(best.changed, best.encoding);
}

/** A word that no Western language spells, if another language or script accounts for more of the words. */
function misreadingBySpelling(words: readonly string[]): Misreading | undefined {
  const western = new Set(words.filter(isWestern));
  if (western.size === words.length) return undefined;
  const readings = ALPHABETS.flatMap(({ encodings, letters }) =>
    encodings.map((encoding) => readingOf(words, encoding, letters)),
  );
  const better = readings.filter(({ changed, wellSpelt }) => {
    const gained = [...wellSpelt].filter((word) => !western.has(word));
    const lost = [...western].filter((word) => !wellSpelt.has(word));
    return changed.length > 0 && gained.length > 2 * lost.length;
  });
  const best = bestOf(better);
  const ofOtherScript = words.filter((word) => !western.has(word) && isMostlyBeyondAscii(word));
  if (ofOtherScript.length >= Math.max(1, western.size, best?.wellSpelt.size ?? 0)) return misreadingOf(ofOtherScript);
  return best && misreadingOf(best.changed, best.encoding);
}

function isWestern(word: string): boolean {
  const parts = word.split(ANY_PUNCTUATION).map((part) => part.replace(SIGNS, ''));
  const isSpelt = (part: string): boolean => !MISPLACED.test(part) && WESTERN_WORDS.some((each) => each.test(part));
  return word.length === 1 || parts.every(isSpelt);
}

/** That is so in scripts other than Latin. */
function isMostlyBeyondAscii(word: string): boolean {
  const asciiCount = word.replace(BEYOND_ASCII, '').length;
  return word.length - asciiCount >= Math.max(asciiCount, 2);
}

/** Some words, read in another encoding. */
interface Reading {
  readonly encoding: string;
  /** Those that come out differently than in the Western encoding. */
  readonly changed: readonly string[];
  /** Those that come out with only the alphabet's letters. */
  readonly wellSpelt: ReadonlySet<string>;
}

function readingOf(words: readonly string[], encoding: string, letters: string): Reading {
  const upperHalf = Uint8Array.from({ length: 128 }, (_, index) => 128 + index);
  const western = decoderOf('windows-1252', { fatal: false }).decode(upperHalf);
  const other = decoderOf(encoding, { fatal: false }).decode(upperHalf);
  const spelling = spellingOf(letters);
  const changed: string[] = [];
  const wellSpelt = new Set<string>();
  for (const word of words) {
    const read = word.replace(BEYOND_ASCII, (character) => other.charAt(western.indexOf(character)));
    // ISO-8859 has control characters where Windows has letters, and text has none.
    if (/\p{Cc}/u.test(read)) return { encoding, changed: [], wellSpelt: new Set() };
    if (read !== word) changed.push(word);
    if (spelling.test(read)) wellSpelt.add(word);
  }
  return { encoding, changed, wellSpelt };
}

/** The first of the garbled words, if there is one. */
function misreadingOf([word]: readonly string[], encoding?: string): Misreading | undefined {
  return word === undefined ? undefined : { word, encoding };
}

/** Matches a word that has only these letters and those of ASCII. */
function spellingOf(letters: string): RegExp {
  return new RegExp(`^[a-z${letters}${PUNCTUATION}]*$`, 'iu');
}

function bestOf(readings: readonly Reading[]): Reading | undefined {
  return readings.toSorted((a, b) => b.wellSpelt.size - a.wellSpelt.size)[0];
}
