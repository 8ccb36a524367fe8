// The locale in a file's name: `tiles_fr_CA.xml` is the variant of `tiles.xml` for `fr-CA`.

import { normalizeLocale } from './locales.js';

/**
 * ISO 639-1, and the longer codes that sites are translated into. Most words of three letters are the code of some
 * language (app, new, old), so a suffix is not judged by its shape.
 */
const LANGUAGE_CODES = `
  aa ab ae af ak am an ar as av ay az ba be bg bh bi bm bn bo br bs ca ce ch co cr cs cu cv cy da de dv dz ee el en eo
  es et eu fa ff fi fj fo fr fy ga gd gl gn gu gv ha he hi ho hr ht hu hy hz ia id ie ig ii ik in io is it iu iw ja ji
  jv ka kg ki kj kk kl km kn ko kr ks ku kv kw ky la lb lg li ln lo lt lu lv mg mh mi mk ml mn mr ms mt my na nb nd ne
  ng nl nn no nr nv ny oc oj om or os pa pi pl ps pt qu rm rn ro ru rw sa sc sd se sg si sk sl sm sn so sq sr ss st su
  sv sw ta te tg th ti tk tl tn to tr ts tt tw ty ug uk ur uz ve vi vo wa wo xh yi yo za zh zu
  ast bho brx ceb chr ckb cmn cnr crh csb doi dsb fil fur gsw haw hmn hsb ilo kab kea kmr kok lij lkt mai mni mzn nds
  nqo nso pap pcm prs quc sah sat scn sco sma smj smn syr szl tet tpi tzm vec yue zgh
`;

/** A language, and perhaps a script, a region and variants. */
const LOCALE_SUFFIX = /^([a-z]{2,3})(?:[_-][A-Z][a-z]{3})?(?:[_-](?:[A-Za-z]{2}|\d{3})(?:[_-][A-Za-z\d]+)*)?$/;

/** An underscore that does not begin a name. */
const SUFFIX_STARTS = /(?<=[^/])_/g;

/** One way to read a file's name as the variant of another file. */
export interface Variant {
  /** The other file's path, without an extension. */
  readonly stem: string;
  readonly locale: string;
}

/** A path without its extension. */
export function stemOf(file: string): string {
  return file.replace(/\.[^./]*$/, '');
}

/** The ways to read `file` as a variant, longest suffix first. `tiles_hr_fr.xml` has two: `hr-FR` and `fr`. */
export function variantsOf(file: string): Variant[] {
  const name = stemOf(file);
  return [...name.matchAll(SUFFIX_STARTS)].flatMap(({ index }) => {
    const [suffix, language] = LOCALE_SUFFIX.exec(name.slice(index + 1)) ?? [];
    const locale = language && isLanguage(language) ? normalizeLocale(suffix) : '';
    return locale ? [{ stem: name.slice(0, index), locale }] : [];
  });
}

function isLanguage(code: string): boolean {
  return LANGUAGE_CODES.includes(` ${code} `) || LANGUAGE_CODES.includes(` ${code}\n`);
}
