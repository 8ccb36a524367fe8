// The `expression` of an attribute, which is compiled to a function of its own.

import type { ExpressionSource } from '../model/definition.js';
import { TileworkError } from '../model/errors.js';
import type { Limits } from '../model/limits.js';
import type { Position } from '../model/position.js';
import { ownValue } from '../render/scopes.js';
import { asMarkup } from '../tree/authorship.js';
import type { AmbientName, Expression } from '../tree/expression.js';
import type { ExpressionLanguage } from '../tree/language.js';
import { Prefixes } from '../tree/prefixes.js';
import type { Library } from '../tree/tag.js';
import { Unit, type Generated, type ImplicitVariables } from './unit.js';

export interface ExpressionSettings {
  readonly limits: Limits;
  readonly libraries: readonly Library[];
  readonly expressionLanguages: ReadonlyMap<string, ExpressionLanguage>;
}

const NOWHERE: Position = { file: 'an expression', line: 1, column: 1 };

const AMBIENT_CODE: Readonly<Record<AmbientName, string>> = {
  render: 'r',
  frame: 's',
  attributes: 's.attributes',
  page: 's.page',
  captures: 'c',
};

/** Parses an expression in the language that its prefix names, or else in the default one. */
export function parseAttributeExpression(
  { source, captures }: ExpressionSource,
  at: Position | undefined,
  { limits, libraries, expressionLanguages }: ExpressionSettings,
): Expression {
  const [, prefix = '', rest = ''] = /^(\w+):(.*)/s.exec(source) ?? [];
  const named = prefix === '' ? undefined : expressionLanguages.get(prefix);
  const parse = named ?? expressionLanguages.get('');
  if (!parse) throw new TileworkError('UNSUPPORTED', `No language reads the expression ${source}`, { at });
  const options = {
    limits,
    libraries,
    at: () => at ?? NOWHERE,
    placeholders: captures && Object.keys(captures),
    ...new Prefixes(libraries).functionLookup,
  };
  return asMarkup(parse(named ? rest : source, options));
}

/** The code of an `Evaluate`. */
export function generateExpression(expression: Expression, implicitVariables: ImplicitVariables): Generated {
  const unit = new Unit(implicitVariables);
  const declared = new Set(['_']);
  const local = (name: string): string => `${unit.constant(ownValue)}(s.page, ${JSON.stringify(name)})`;
  const code = unit.expression(expression, { local, ambient: (name) => AMBIENT_CODE[name] }, declared);
  return unit.finish(`function (r, s, c) { let ${[...declared].join(', ')}; return ${code}; }`);
}

/** Expressions with the same key have the same code. */
export function expressionKey({ source, captures }: ExpressionSource): string {
  return captures ? `${Object.keys(captures).join()}\0${source}` : source;
}
