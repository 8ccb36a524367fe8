// What a template says in a tag or a call, in any language, and the attributes and definitions that are made from it.

import { parseDuration, parseRoles } from '../model/attributes.js';
import type { Attribute, Definition, Policy, Written } from '../model/definition.js';
import { TileworkError } from '../model/errors.js';
import { Authored } from '../model/markup.js';
import { toText } from '../values/text.js';
import type { AttributeScope } from './attribute-scope.js';

/**
 * What an insert names. `string` is an attribute that is written as text, and `include` a template that shares the
 * attributes of the one that includes it. A `component` is a definition, or else a file. A `slot` is an attribute that
 * may be absent or a list. A `fragment` is the attribute that the insert's own body puts.
 */
export type InsertKind =
  'attribute' | 'string' | 'definition' | 'template' | 'include' | 'component' | 'slot' | 'fragment';

export interface PolicyArguments {
  readonly fallback?: unknown;
  readonly timeout?: unknown;
  readonly cache?: unknown;
  readonly cacheKey?: unknown;
}

export interface InsertArguments extends PolicyArguments {
  readonly name?: unknown;
  readonly value?: unknown;
  readonly ignore?: boolean;
  readonly role?: unknown;
  readonly defaultValue?: unknown;
  readonly defaultValueRole?: unknown;
  readonly defaultValueType?: unknown;
  readonly template?: unknown;
  readonly templateType?: unknown;
  readonly templateExpression?: unknown;
  readonly preparer?: unknown;
  /** The template of a component, unless a definition gives it one. */
  readonly file?: unknown;
  /** For a slot: what its language writes for a value that is text. */
  readonly print?: (value: unknown) => unknown;
  /** Request parameters for an include. */
  readonly params?: readonly (readonly [unknown, unknown])[];
}

export interface AttributeArguments extends PolicyArguments {
  readonly value?: unknown;
  readonly expression?: unknown;
  readonly items?: readonly Attribute[];
  readonly inherit?: boolean;
  readonly definition?: Definition;
  readonly written?: Written;
  readonly isOptional?: boolean;
  readonly type?: unknown;
  readonly role?: unknown;
}

export interface DefinitionArguments extends PolicyArguments {
  readonly name?: unknown;
  readonly template?: unknown;
  readonly extends?: unknown;
  readonly role?: unknown;
  readonly preparer?: unknown;
}

/** An argument as text. An empty one counts as absent. */
export function optionalText(value: unknown): string | undefined {
  return value === undefined ? undefined : toText(value) || undefined;
}

export function attributeFrom(args: AttributeArguments): Attribute {
  const { value, expression, items, inherit, definition, written, isOptional } = args;
  const isSource = expression instanceof Authored;
  return {
    items,
    inherit,
    definition,
    written,
    isOptional,
    value: isSource || expression == null ? value : (value ?? refuseExpression(expression)),
    expression: isSource ? { source: expression.authoredText } : undefined,
    type: optionalText(args.type),
    roles: parseRoles(optionalText(args.role)),
    policy: policyFrom(args),
  };
}

/**
 * A tag's `expression="${x}"` is evaluated with the tag, and Apache Tiles then evaluates the result again. Data is
 * never evaluated here. So the result is the value, unless it looks like an expression.
 */
function refuseExpression(result: unknown): unknown {
  if (!/^[A-Z]+:|\$\{/.test(toText(result))) return result;
  throw new TileworkError('TAG_INVALID', 'An expression cannot be made from data', {
    hint: 'Pass the result as value="${…}", or write \\${…} to have it evaluated later.',
  });
}

export function policyFrom(args: PolicyArguments): Policy | undefined {
  const { fallback, timeout, cache, cacheKey } = args;
  // A key whose value is absent is not the same as no key.
  const hasKey = 'cacheKey' in args;
  if (fallback === undefined && timeout == null && cache == null && !hasKey) return undefined;
  return {
    fallback: fallback === undefined ? undefined : { value: fallback },
    timeout: timeout == null ? undefined : parseDuration(toText(timeout)),
    cache: cache == null ? undefined : parseDuration(toText(cache)),
    cacheKey: hasKey ? { value: cacheKey } : undefined,
  };
}

/** A definition that a template declares. `puts` has the attributes that its body put. */
export function definitionFrom(args: DefinitionArguments, puts: AttributeScope): Definition {
  const hasTemplate = optionalText(args.template) !== undefined;
  return {
    name: optionalText(args.name),
    extends: optionalText(args.extends),
    template: hasTemplate ? { value: args.template } : undefined,
    // It cannot name a type, so its own template must not inherit the type of the parent's.
    templateType: hasTemplate ? 'template' : undefined,
    roles: parseRoles(optionalText(args.role)),
    preparer: optionalText(args.preparer),
    policy: policyFrom(args),
    attributes: puts.local,
    cascaded: puts.cascaded,
  };
}
