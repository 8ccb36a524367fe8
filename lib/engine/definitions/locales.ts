// Locales are compared as BCP 47 tags, however a file's name, an option or a request spells them.

/** Java kept these withdrawn codes for decades, so they are in the names of many files. */
const RENAMED_LANGUAGES: Readonly<Record<string, string>> = { iw: 'he', in: 'id', ji: 'yi' };

/** The script that each region writes Chinese in. Files are named by either, and Java finds both. */
const CHINESE_SCRIPTS: Readonly<Record<string, string>> = {
  CN: 'Hans',
  SG: 'Hans',
  TW: 'Hant',
  HK: 'Hant',
  MO: 'Hant',
};
const CHINESE_REGIONS: Readonly<Record<string, string>> = { Hans: 'CN', Hant: 'TW' };

/** Longer than any real tag. */
export const MAX_LOCALE_LENGTH = 100;

/** In lower case: a language, a script, a region, and all that follows. */
const TAG = /^([a-z]{2,3})(?:-([a-z]{4}))?(?:-([a-z]{2}|\d{3}))?((?:-[a-z\d]+)*)$/;
const BCP_47_VARIANT = /^(?:[a-z\d]{5,8}|\d[a-z\d]{3})$/;
const MAX_VARIANT_LENGTH = 8;
/** As in `fr_CA.UTF-8` and `de_DE@euro`. */
const POSIX_SUFFIX = /[.@].*/;
/** Java prints the script last, as in `zh_TW_#Hant`. */
const TRAILING_SCRIPT = /^([a-z]+)(.*)-#([a-z]{4})\b/;
/** Such as `-u-ca-buddhist`. The private part, `-x-…`, is none: Java keeps variants there, after `lvariant`. */
const EXTENSIONS = /-[^x](?:-\w{2,})*(?=-|$)/g;

interface Locale {
  readonly language: string;
  readonly script: string;
  readonly region: string;
  readonly variants: readonly string[];
}

/**
 * A locale in BCP 47, Java or POSIX spelling as a tag that `Intl` accepts, such as `fr-CA`. Extensions are left out.
 * Anything else gives `''`, the default locale.
 */
export function normalizeLocale(text: string | undefined): string {
  const locale = parse(text);
  return locale ? format(locale) : '';
}

/** The locales in which something is looked for on behalf of `locale`, most specific first, ending in `''`. */
export function localeChain(locale: string | undefined): string[] {
  const parsed = parse(locale);
  if (!parsed) return [''];
  const { language, region, variants } = parsed;
  const chain = new Set<string>();
  for (const script of [parsed.script, '']) {
    for (let count = variants.length; count >= 0; count--) {
      chain.add(format({ language, script, region, variants: variants.slice(0, count) }));
    }
    chain.add(format({ language, script, region: '', variants: [] }));
  }
  return [...withChineseEquivalent([...chain], parsed), ''];
}

/** Plain `zh` is Simplified Chinese. Before it, `zh-TW` also tries `zh-Hant`, and `zh-Hant` also tries `zh-TW`. */
function withChineseEquivalent(chain: readonly string[], { language, script, region }: Locale): readonly string[] {
  if (language !== 'zh' || (script && region)) return chain;
  const implied = CHINESE_SCRIPTS[region] ?? CHINESE_REGIONS[script];
  if (!implied) return chain;
  const added = region ? [`zh-${implied}-${region}`, `zh-${implied}`] : [`zh-${script}-${implied}`, `zh-${implied}`];
  return chain.toSpliced(-1, 0, ...added);
}

function parse(text: string | undefined): Locale | undefined {
  if (typeof text !== 'string' || text.length > MAX_LOCALE_LENGTH) return undefined;
  const tag = text
    .trim()
    .toLowerCase()
    .replace(POSIX_SUFFIX, '')
    .replace(/[-_]+/g, '-')
    .replace(TRAILING_SCRIPT, '$1-$3$2')
    .replace('#', '');
  const [, language, script = '', region = '', rest = ''] = TAG.exec(tag) ?? [];
  if (language === undefined || language === 'und') return undefined;
  const variants = rest
    .replace(EXTENSIONS, '')
    .split('-')
    .map((part) => part.slice(0, MAX_VARIANT_LENGTH));
  return {
    language: RENAMED_LANGUAGES[language] ?? language,
    script: script.replace(/^./, (first) => first.toUpperCase()),
    region: region.toUpperCase(),
    variants: [...new Set(variants.filter((part) => part.length > 1 && part !== 'lvariant'))],
  };
}

/** Java allows variants that BCP 47 does not, such as the NY of `no_NO_NY`. They go in the private part. */
function format({ language, script, region, variants }: Locale): string {
  const irregular = variants.findIndex((variant) => !BCP_47_VARIANT.test(variant));
  const tail = irregular < 0 ? variants : variants.toSpliced(irregular, 0, 'x');
  return [language, script, region, ...tail].filter(Boolean).join('-');
}
