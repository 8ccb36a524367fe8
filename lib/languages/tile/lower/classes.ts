import { call, constant, join, type Expression } from '../../../engine/plugin.js';
import { toBeConverted } from '../javascript/translate.js';
import type { Part } from '../parse/syntax.js';
import { classNames, partOfClassName } from '../runtime/attributes.js';
import { lowerInterpolation } from './expressions.js';
import type { Scope } from './scope.js';

/** The names in a `class`, as one string. `ofText` converts the author's text, and `ofNames` the names from a value. */
export function classCode(
  parts: readonly Part[],
  scope: Scope,
  ofText: (text: string) => string,
  ofNames: (names: Expression) => Expression = (names) => names,
): Expression {
  const matches = (part: Part | undefined, pattern: RegExp): boolean =>
    part?.kind === 'text' && pattern.test(part.text);
  const pieces = parts.map((part, index) => {
    if (part.kind === 'text') return constant(ofText(part.text));
    const isInName = matches(parts[index - 1], /\S$/) || matches(parts[index + 1], /^\S/);
    return ofNames(call(isInName ? partOfClassName : classNames, toBeConverted(lowerInterpolation(part, scope))));
  });
  return join(pieces);
}
