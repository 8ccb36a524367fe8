// Replaces the import of an attribute that is known at compile time with an assignment.

import type { AttributeScope } from '../../compose/attribute-scope.js';
import { hasContent, ignoreHidesFailure, isContent } from '../../compose/step.js';
import type { Position } from '../../model/position.js';
import { UNSETTLED } from '../../model/unsettled.js';
import { requireValue } from '../../render/attributes.js';
import { permits } from '../../render/roles.js';
import {
  ambient,
  call,
  conditional,
  constant,
  isHidden,
  isPresent,
  variable,
  type Expression,
} from '../../tree/expression.js';
import type { Import, Node } from '../../tree/node.js';
import { isListOrObject } from '../../values/plain-objects.js';
import type { InlinerContext } from './context.js';
import { constantFlag, constantText, decline } from './decline.js';
import { when } from './nodes.js';
import type { StaticAttribute } from './static-scope.js';

/** What the runtime's imports would do. `temporary` names a new hidden variable. */
export function inlineImport(
  node: Import,
  known: AttributeScope,
  context: InlinerContext,
  temporary: () => string,
): Node[] {
  const { name, to, as, ignore, at } = node;

  function importOne(key: string, attribute: StaticAttribute | undefined, variableName: string): Node[] {
    if (!attribute) return constantFlag(ignore) ? [] : decline();
    if (attribute.isOptional) decline();
    const value = codeOf(attribute, at, context);
    if (value.kind === 'constant' && value.value != null) return [{ kind: 'assign', name: variableName, value, at }];

    const isOptional = constantFlag(ignore);
    const found = temporary();
    const required = call(requireValue, variable(found), constant(key), ignore);
    const assign: Node = { kind: 'assign', name: variableName, value: required, at };
    const nodes: Node[] = [
      { kind: 'assign', name: found, value, at: attribute.position ?? at },
      isOptional ? when(call(isPresent, variable(found)), [assign], [], at) : assign,
    ];
    return ignoreHidesFailure(context, isOptional) ? [{ kind: 'try', name: temporary(), body: nodes, at }] : nodes;
  }

  if (!name) {
    const entries = known.entries();
    // An expression in one attribute must not see the others that the same tag imports.
    if (entries.some(([key, { expression }]) => expression || (isHidden(key) && !to))) decline();
    return entries.flatMap(([key, attribute]) => importOne(key, attribute, to ?? key));
  }
  const attribute = known.get(constantText(name));
  if (!as) return importOne(constantText(name), attribute, to ?? decline());
  const value = as === 'prop' ? propCode(attribute, at, context) : presenceCode(attribute);
  return [{ kind: 'assign', name: to ?? decline(), value, at: attribute?.position ?? at }];
}

/** Code for what the runtime's `evaluate` would give. */
export function codeOf(attribute: StaticAttribute, at: Position, context: InlinerContext): Expression {
  const { code, items, definition, value, expression, position } = attribute;
  if (definition || items) decline();
  if (value === UNSETTLED) return code ?? decline();
  if (value != null || !expression) return constant(value);
  return context.parse(expression, position ?? at) ?? decline();
}

function propCode(attribute: StaticAttribute | undefined, at: Position, context: InlinerContext): Expression {
  if (!attribute) return constant(undefined);
  // The runtime makes a copy of it.
  if (isListOrObject(attribute.value)) decline();
  return ifPermitted(attribute, codeOf(attribute, at, context), undefined);
}

function presenceCode(attribute: StaticAttribute | undefined): Expression {
  if (!attribute) return constant(false);
  const isKnown = attribute.value !== UNSETTLED || attribute.section;
  const has = isKnown ? constant(hasContent(attribute)) : call(isContent, attribute.code ?? decline());
  return ifPermitted(attribute, has, false);
}

function ifPermitted({ roles }: StaticAttribute, value: Expression, otherwise: unknown): Expression {
  return roles ? conditional(call(permits, ambient('render'), constant(roles)), value, constant(otherwise)) : value;
}
