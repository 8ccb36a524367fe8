// A bean is a variable that a tag finds by `name` and `scope`, and reads by `property`, as tags did before EL.

import {
  failExpression,
  memoize,
  quoted,
  toText,
  type CodeBuilder,
  type TagUse,
  type Value,
} from '../../engine/plugin.js';
import { badPattern, oneOf } from '../errors.js';
import { getMember } from '../methods/members.js';
import { isImplicit } from '../servlet/implicit.js';
import { requiredData } from './attributes.js';
import { firstPresent } from './value-or-body.js';

export const BEAN_ATTRIBUTES = ['name', 'property', 'scope'];
const SCOPES = ['page', 'request', 'session', 'application'];

/** The variable of a name, in one scope or else in the first that has it. */
export function beanNamed(code: CodeBuilder, name: Value, scope: string | undefined): Value {
  const inScope = (scopeName: string): Value => code.member(code.variable(`${scopeName}Scope`), name);
  if (scope) return inScope(oneOf('scope', scope, SCOPES));
  // A bean may have a name such as `header`, which as a variable would be EL's implicit object.
  if (name.kind === 'constant' && !isImplicit(String(name.value))) return code.variable(String(name.value));
  return SCOPES.map(inScope).reduce((first, second) => code.call(firstPresent, first, second));
}

/** What a tag's `name`, `property` and `scope` select. The bean must exist, unless `isOptional` holds. */
export function beanValue(tag: TagUse, code: CodeBuilder, isOptional = code.constant(false)): Value {
  const name = requiredData(tag, 'name');
  return code.call(beanProperty, beanNamed(code, name, tag.literal('scope')), name, tag.data('property'), isOptional);
}

export function beanProperty(bean: unknown, name: unknown, property: unknown, isOptional: boolean): unknown {
  if (bean != null) return readProperty(bean, property);
  if (isOptional) return undefined;
  return failExpression(`No bean ${quoted(name)}`, 'Put it in the model, or test for it with logic:present.');
}

/** Follows a path such as `address.city`, `items[0]` or `prices(EUR)`. An empty path gives the bean itself. */
export function readProperty(bean: unknown, path: unknown): unknown {
  return keysOf(toText(path)).reduce<unknown>((object, key) => getMember(object, key), bean);
}

/** `.name`, `[index]` or `(key)`. */
const PATH_STEP = /(?:^|\.)([^.[\]()]+)|\[([^[\]]+)\]|\(([^()]*)\)/gy;

const keysOf = /* @__PURE__ */ memoize((path: string): (string | number)[] => {
  const steps = [...path.matchAll(PATH_STEP)];
  if (steps.map(([step]) => step).join('') !== path)
    badPattern('property', path, 'is malformed', 'Write it as name, a.b, list[0] or map(key).');
  return steps.map(([, name, index, key]) => {
    if (index === undefined) return name ?? key ?? '';
    return /^\d+$/.test(index) ? Number(index) : index;
  });
});
