// How the arguments of an insert choose and change what it inserts.

import { AttributeValue } from '../model/attribute-value.js';
import { parseRoles } from '../model/attributes.js';
import type { Attribute, Definition, Policy } from '../model/definition.js';
import type { Position } from '../model/position.js';
import { attributeFrom, optionalText, policyFrom, type InsertArguments } from './arguments.js';
import type { AttributeScope } from './attribute-scope.js';

/** The attribute that an insert means: the value that it gives, the one that it names, or its default. */
export function chooseAttribute(
  scope: AttributeScope,
  name: string | undefined,
  args: InsertArguments,
): Attribute | undefined {
  const { value, defaultValue, defaultValueRole, defaultValueType } = args;
  let attribute = name === undefined ? undefined : scope.get(name);
  if (value != null) attribute = value instanceof AttributeValue ? AttributeValue.attributeOf(value) : { value };
  if (!attribute && defaultValue != null) {
    attribute = attributeFrom({ value: defaultValue, role: defaultValueRole, type: defaultValueType });
  }
  const roles = parseRoles(optionalText(args.role));
  return attribute && roles ? { ...attribute, roles } : attribute;
}

/** A definition with the settings that an insert at `at` gives it. */
export function overrideDefinition(base: Definition, args: InsertArguments, at: Position | undefined): Definition {
  const { template, templateExpression, templateType, role, preparer } = args;
  const policy = policyFrom(args);
  if ((template ?? templateExpression ?? templateType ?? role ?? preparer ?? policy) == null) return base;
  const hasTemplate = (template ?? templateExpression) != null;
  const given = attributeFrom({ value: template, expression: templateExpression });
  // A spread that adds keys is several times as slow in V8.
  return Object.assign({}, base, {
    template: hasTemplate ? Object.assign(given, { position: at }) : base.template,
    templateType: optionalText(templateType) ?? (hasTemplate ? undefined : base.templateType),
    roles: parseRoles(optionalText(role)) ?? base.roles,
    preparer: preparer == null ? base.preparer : optionalText(preparer),
    policy: overridePolicy(base.policy, policy),
  });
}

/**
 * An insert's policy replaces the tile's own, with three exceptions. Without a key, it keeps the tile's key. With a key
 * and no lifetime, it keeps the tile's lifetime. With nothing but a key, it keeps all the rest.
 */
export function overridePolicy(base: Policy | undefined, given: Policy | undefined): Policy | undefined {
  if (!base || !given) return given ?? base;
  const isKeyAlone = (given.cache ?? given.timeout ?? given.fallback) === undefined;
  return {
    ...(isKeyAlone ? base : given),
    cache: given.cache ?? (given.cacheKey && base.cache),
    cacheKey: given.cacheKey ?? base.cacheKey,
  };
}
