import type { Pattern } from '../../engine/plugin.js';
import { translateRegExp } from '../../java/regexp/translate.js';

/** A regular expression in Java's syntax, which must match the whole name. */
export function regexp(source: string): Pattern {
  const { expression, groups, literal } = translateRegExp(source);
  return {
    catchAll: !literal,
    match(name) {
      const found = expression.exec(name);
      if (!found) return undefined;
      return Object.fromEntries(groups.map(({ key }, index) => [index + 1, found.groups?.[key] ?? '']));
    },
  };
}
