import { generateExpression, parseAttributeExpression } from '../../engine/compile/expressions.js';
import type { Services } from '../../engine/container/services.js';
import type { Definitions } from '../../engine/definitions/catalogue.js';
import { locate, TileworkError } from '../../engine/model/errors.js';
import { PLACEHOLDER } from '../../engine/tree/placeholders.js';
import { packedKey } from './precompiled.js';
import type { Serializer } from './serialize.js';
import type { UsedExpression } from './usage.js';
import type { Code } from './value-writer.js';

/** With more named placeholders than this, there are too many subsets, and all are taken to be captured. */
const MAX_OPTIONAL_NAMES = 6;

/** Compiles the expressions of attributes. One in a pattern is compiled for each set of captures that it may get. */
export function packExpressions(
  used: readonly UsedExpression[],
  definitions: Definitions,
  services: Services,
  serializer: Serializer,
): { expressions: Map<string, Code | TileworkError>; errors: TileworkError[] } {
  const settings = { ...services.contributions, limits: services.limits };

  function compile({ source, at }: UsedExpression, keys: readonly string[]): Code | TileworkError {
    try {
      const captures = Object.fromEntries(keys.map((key) => [key, '']));
      const parsed = parseAttributeExpression({ source, captures }, at, settings);
      return serializer.codeOf(generateExpression(parsed, settings.implicitVariables));
    } catch (error) {
      return locate(error, at);
    }
  }

  const expressions = new Map<string, Code | TileworkError>();
  const errors: TileworkError[] = [];
  for (const expression of used) {
    const { source, owner } = expression;
    if (services.customEvaluator(source)) continue;
    const keySets = owner !== undefined && definitions.isPattern(owner) ? captureSets(source, owner) : [[]];
    const results = keySets.map((keys) => {
      const result = compile(expression, keys);
      expressions.set(packedKey(source, keys), result);
      return result;
    });
    if (results.every((result) => result instanceof TileworkError)) errors.push(...results.slice(-1));
  }
  return { expressions, errors };
}

/** Each set of the placeholders in an expression that its pattern may turn out to capture. */
function captureSets(source: string, pattern: string): string[][] {
  const placeholders = source.match(new RegExp(PLACEHOLDER, 'gu')) ?? [];
  const keys = [...new Set(placeholders.map((placeholder) => placeholder.slice(1, -1)))];
  const numbers = keys.filter((key) => /^\d+$/.test(key)).sort((a, b) => Number(a) - Number(b));
  const names = keys.filter((key) => !numbers.includes(key) && pattern.includes(key));

  // A pattern that captures a number captures all below it.
  let sets = Array.from({ length: numbers.length + 1 }, (_, count) => numbers.slice(0, count));
  if (names.length > MAX_OPTIONAL_NAMES) return sets.map((set) => [...set, ...names]);
  for (const name of names) sets = [...sets, ...sets.map((set) => [...set, name])];
  return sets;
}
