import type { Limits } from '../model/limits.js';
import type { ExpressionSource } from '../model/definition.js';
import type { Position } from '../model/position.js';
import { DIALECTS, type ParseOptions } from '../../languages/el/parse.js';
import type { Expression } from '../tree/expression.js';
import { own } from '../render/scopes.js';
import { Prefixes } from '../tree/syntax.js';
import type { Library } from '../tree/tag.js';
import { asMarkup } from '../tree/authorship.js';
import { Unit, type Generated } from './unit.js';

const NOWHERE: Position = { file: 'an expression', line: 1, column: 1 };

/** Parses an attribute's expression in the language that its prefix names, or else in EL. */
export function parseAttributeExpression(
  { source, captures }: ExpressionSource,
  at: Position | undefined,
  { limits, libraries }: { limits: Limits; libraries: readonly Library[] },
): Expression {
  const [prefix = '', language = 'EL'] = /^(EL|MVEL|OGNL):/.exec(source) ?? [];
  const options: ParseOptions = {
    limits,
    at: () => at ?? NOWHERE,
    placeholders: captures && Object.keys(captures),
    ...new Prefixes(libraries).functions,
  };
  return asMarkup(DIALECTS[language as keyof typeof DIALECTS](source.slice(prefix.length), options));
}

/** The code of an `Evaluate`. */
export function generateExpression(expression: Expression): Generated {
  const unit = new Unit();
  const declared = new Set(['_']);
  const hosts = { render: 'r', tile: 's.attributes', page: 's.page', captures: 'c' };
  const local = (name: string): string => `${unit.constant(own)}(s.page, ${JSON.stringify(name)})`;
  const code = unit.expression(expression, { local, host: (name) => hosts[name] }, declared);
  return unit.finish(`function (r, s, c) { let ${[...declared].join(', ')}; return ${code}; }`);
}
