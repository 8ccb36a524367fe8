// Matches an `Accept-Language` header to an app's locales. A *range* is a tag as the header names it (RFC 4647).

import Negotiator from 'negotiator';

/** A language tag, taken apart. A part that it leaves out is undefined. The likely parts come from CLDR. */
interface Tag {
  readonly text: string;
  readonly language: string;
  readonly script: string | undefined;
  readonly region: string | undefined;
  readonly variants: readonly string[];
  readonly likelyScript: string | undefined;
  readonly likelyRegion: string | undefined;
}

/** More than any browser sends. It bounds the work for one header. */
const MAX_RANGES = 32;
const TAG = /^[a-z]{2,3}(?:[-_][a-z\d]{1,8})*$/i;
/** A range with `q=0`. */
const REFUSAL = /^\s*([\w-]+)\s*;\s*q\s*=\s*0(?:\.0*)?\s*$/i;

/** The locales that an app has, and the choice among them for an `Accept-Language` header. */
export class Languages {
  /** The locale of the files that name none. */
  readonly #base: Tag | undefined;
  readonly #offered: readonly Tag[];
  readonly #fallback: string | undefined;
  /** Whether the base files serve every region of their language. */
  readonly #isBaseShared: boolean;

  /** `defined` have files of their own. `listed` is the option `locales`. */
  constructor(defined: readonly string[], listed: readonly string[] | undefined) {
    // The base files have a language too. Without it, "en, fr;q=0.1" would get French.
    const [base, ...others] = tagsOf(listed ?? (defined.length > 0 ? ['en'] : []));
    const own = tagsOf(defined);
    this.#base = base;
    this.#offered = base ? [base, ...others, ...own] : own;
    this.#fallback = listed?.[0];
    this.#isBaseShared = !own.some((tag) => base && covers(tag, base) && covers(base, tag));
  }

  choose(header: string): string | undefined {
    const ranges = new Negotiator({ headers: { 'accept-language': header } }).languages().slice(0, MAX_RANGES);
    const texts = ranges.filter((range) => TAG.test(range));
    const fallback = this.#fallback ?? texts[0];
    if (this.#offered.length === 0) return fallback;
    const wanted = tagsOf(texts);
    const refusals = header.split(',').flatMap((part) => REFUSAL.exec(part)?.[1] ?? []);
    const refused = tagsOf(refusals.slice(0, MAX_RANGES));
    const acceptable = this.#offered.filter((tag) => !isRefused(tag, wanted, refused));
    for (const range of wanted) {
      const match = bestMatch(range, wanted, acceptable);
      if (match) return this.#localeFor(range, match);
    }
    // With `*` any language will do, so the default is passed over only if it was refused (RFC 4647, 3.4).
    const needsOther = ranges.includes('*') && acceptable[0] !== this.#base;
    return (needsOther ? acceptable[0]?.text : undefined) ?? fallback;
  }

  /** A tag that finds the files of `match`. The visitor's own is kept if it does, since its region formats dates. */
  #localeFor(range: Tag, match: Tag): string {
    if (match === this.#base && this.#isBaseShared && range.region) return range.text;
    if (!covers(match, range)) return match.text;
    const language = writtenLanguage(match.text);
    const lacksScript = match.script !== undefined && range.script === undefined;
    if (!lacksScript && writtenLanguage(range.text) === language) return range.text;
    return [language, range.script ?? match.script, range.region, ...range.variants].filter(Boolean).join('-');
  }
}

/** Of the offered tags in the language of `range`, the one that suits it best. */
function bestMatch(range: Tag, wanted: readonly Tag[], offered: readonly Tag[]): Tag | undefined {
  // Another script is as foreign as another language, unless one tag is a prefix of the other (RFC 4647, 3.3.1 and
  // 3.4).
  const candidates = offered.filter(
    (tag) =>
      tag.language === range.language &&
      (tag.likelyScript === range.likelyScript || isOnlyLanguage(tag) || isOnlyLanguage(range)),
  );
  const usualRegion = parseTag([range.language, range.likelyScript].filter(Boolean).join('-'))?.likelyRegion;
  const rankOf = (tag: Tag): number[] => {
    // Where the visitor names the tag's own region in another range.
    const namedAt = wanted.findIndex((other) => tag.region !== undefined && covers(tag, other));
    // The criteria, most important first.
    return [
      Number(tag.likelyScript === range.likelyScript),
      covers(tag, range) ? specificity(tag) : 0,
      namedAt < 0 ? 0 : wanted.length - namedAt,
      -tag.variants.length,
      Number(tag.likelyRegion === range.likelyRegion),
      Number(tag.likelyRegion === usualRegion),
      Number(writtenLanguage(tag.text) === writtenLanguage(range.text)),
    ];
  };
  return candidates.toSorted((first, second) => compareRanks(rankOf(second), rankOf(first)))[0];
}

function compareRanks(first: readonly number[], second: readonly number[]): number {
  return first.map((value, index) => value - (second[index] ?? 0)).find((difference) => difference !== 0) ?? 0;
}

/** As in HTTP, the most specific range that names a tag decides: `de, de-CH;q=0` refuses only Swiss German. */
function isRefused(tag: Tag, wanted: readonly Tag[], refused: readonly Tag[]): boolean {
  const closest = (ranges: readonly Tag[]): number =>
    Math.max(0, ...ranges.filter((range) => covers(range, tag)).map(specificity));
  return closest(refused) > closest(wanted);
}

/** Whether `specific` has all that `general` states: `fr` covers `fr-CA`, and `zh-Hant` covers `zh-TW`. */
function covers(general: Tag, specific: Tag): boolean {
  return (
    general.language === specific.language &&
    (general.script === undefined || general.script === specific.likelyScript) &&
    (general.region === undefined || general.region === specific.region) &&
    general.variants.every((variant) => specific.variants.includes(variant))
  );
}

/** At least 1. A variant counts for more than a region, and a region for more than a script. */
function specificity({ script, region, variants }: Tag): number {
  return 1 + (script ? 1 : 0) + (region ? 2 : 0) + 4 * variants.length;
}

function isOnlyLanguage(tag: Tag): boolean {
  return specificity(tag) === 1;
}

function writtenLanguage(text: string): string {
  return text.replace(/[-_].*/, '').toLowerCase();
}

function tagsOf(texts: readonly string[]): Tag[] {
  // One that BCP 47 does not allow, such as `en-US-a`, still has a language.
  return texts.flatMap((text) => parseTag(text) ?? parseTag(text, writtenLanguage(text)) ?? []);
}

function parseTag(text: string, spelling = text.replaceAll('_', '-')): Tag | undefined {
  let locale: Intl.Locale;
  try {
    // This also replaces withdrawn codes, such as `iw` and `tl`.
    locale = new Intl.Locale(spelling);
  } catch {
    return undefined;
  }
  const { language, script, region, baseName } = locale;
  const likely = locale.maximize();
  const variants = baseName.split('-').filter((part) => ![language, script, region].includes(part));
  const privateUse = /-(x-.+)/i.exec(spelling)?.[1];
  return {
    text,
    // Files in Bokmål have either code.
    language: language === 'no' ? 'nb' : language,
    script,
    region,
    variants: privateUse ? [...variants, privateUse.toLowerCase()] : variants,
    likelyScript: likely.script,
    likelyRegion: likely.region,
  };
}
