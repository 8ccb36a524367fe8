import { memoize } from '../../../engine/plugin.js';

export type Collation = (a: string, b: string) => number;

const SEPARATORS = /[\s\p{Pd}]/gu;
/** Intl sorts this after every other character. */
const LAST = '\uffff';

const collatorOf = /* @__PURE__ */ memoize((locale: string) => new Intl.Collator(locale));

/** The order of strings for one sort. Java goes by the letters before the spaces and dashes: Newark, then New York. */
export function collationOf(locale: string): Collation {
  const { compare } = collatorOf(locale);
  const known = new Map<string, string>();
  const lettersOf = (text: string): string => {
    const earlier = known.get(text);
    if (earlier !== undefined) return earlier;
    const letters = text.replace(SEPARATORS, '').toLocaleLowerCase(locale);
    known.set(text, letters);
    return letters;
  };
  const separatorsLast = (text: string): string => text.replace(SEPARATORS, `${LAST}$&`);
  return (a, b) => compare(lettersOf(a), lettersOf(b)) || compare(separatorsLast(a), separatorsLast(b));
}
