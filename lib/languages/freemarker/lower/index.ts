// Lowers a linked FreeMarker template to the syntax that the engine compiles.

import {
  ambient,
  call,
  constant,
  Prefixes,
  SKIPPED_TAG,
  SKIPPED_VALUE,
  type Expression,
  type ParseContext,
  type Syntax,
} from '../../../engine/plugin.js';
import { ASSIGNMENTS } from '../directives/assignments.js';
import { FLOW } from '../directives/flow.js';
import { INCLUDES, lowerTemplate } from '../directives/includes.js';
import { LISTS } from '../directives/lists.js';
import { MACROS } from '../directives/macros.js';
import { OUTPUT } from '../directives/output.js';
import { SPRING } from '../directives/spring.js';
import { isMisplaced, recoverable, reportTo } from '../parse/errors.js';
import type { Linked, Part, PartKind } from '../parse/parts.js';
import type { Term } from '../parse/terms.js';
import { formatsAt } from '../runtime/formats.js';
import { exchangeAt, recordChanges } from '../runtime/include.js';
import { elementOf, emit, field, FORMATS_NAME, FRAME, RENDER, SHARED } from './code.js';
import { lowerTerm } from './expressions.js';
import { lowerBody, type Directives, type Scope, type Unit } from './scope.js';
import { globalsOf } from './variables.js';

const DIRECTIVES: Directives<PartKind> = {
  ...OUTPUT,
  ...FLOW,
  ...LISTS,
  ...ASSIGNMENTS,
  ...MACROS,
  ...INCLUDES,
  ...SPRING,
  root: lowerBody,
  section: lowerBody,
  broken: lowerBroken,
};

export function translate(linked: Linked, context: ParseContext): Syntax[] {
  const unit = newUnit(linked, context);
  const { template, main } = linked;
  const at = { file: template.path, line: 1, column: 1 };
  const body = lowerTemplate(template, { unit, namespace: main, report: reportTo(context), at });
  // Only a template that is included by a computed path has an exchange.
  const exchange = call(exchangeAt, FRAME);
  const start = emit(at, (code) => [
    code.set(FORMATS_NAME, call(formatsAt, RENDER, FRAME, constant(template.path))),
    code.when(exchange, [{ kind: 'assignAll', value: field(exchange, 'given'), at }]),
  ]);
  const end = emit(at, (code) => [
    code.when(exchange, [code.run(call(recordChanges, exchange, globalsOf(unit), ambient('page')))]),
  ]);
  return [...start, ...unit.preamble, ...body, ...end];
}

function newUnit(linked: Linked, { libraries }: ParseContext): Unit {
  const prefixes = new Prefixes(libraries);
  for (const [prefix, uri] of linked.taglibs) prefixes.declare(prefix, uri);
  let count = 0;
  return {
    ...linked,
    prefixes,
    preamble: [],
    libraries: new Map(),
    temporary: () => `#f${count++}`,
    sharedTemporary: () => `${SHARED}f${count++}`,
    lowerParts: (parts, scope) => parts.flatMap((part) => lowerPartOrSkip(part, scope)),
    lowerTerm: lowerTermOrSkip,
  };
}

function lowerPart<Kind extends PartKind>(part: Part<Kind>, scope: Scope): Syntax[] {
  return DIRECTIVES[part.kind](part, scope);
}

function lowerPartOrSkip(part: Part, scope: Scope): Syntax[] {
  try {
    return lowerPart(part, scope);
  } catch (error) {
    reportUnlessKnockOn(error, part, scope);
    return lowerBroken(part, scope);
  }
}

function lowerTermOrSkip(term: Term, scope: Scope, isLenient = false): Expression {
  try {
    return lowerTerm(term, scope, isLenient);
  } catch (error) {
    reportUnlessKnockOn(error, term, scope);
    return SKIPPED_VALUE;
  }
}

function reportUnlessKnockOn(caught: unknown, { at }: Part | Term, scope: Scope): void {
  const error = recoverable(caught, at);
  if (scope.isInBrokenTag && isMisplaced(error)) return;
  scope.report(error, { mayChangeInserts: !scope.isInInterpolation });
}

/** The body of a tag with an error is still lowered, for the errors in it. */
function lowerBroken(part: Part, scope: Scope): Syntax[] {
  return [elementOf(SKIPPED_TAG, lowerBody(part, { ...scope, isInBrokenTag: true }), part.at)];
}
