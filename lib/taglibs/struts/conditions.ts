// The `logic:` tags that render their body if a test gives the result that they expect.

import {
  compareNumbers,
  dateOf,
  exactNumberOf,
  orderOf,
  parseRoles,
  permits,
  toText,
  unwrap,
  type CodeBuilder,
  type CompiledTag,
  type RenderState,
  type TagShape,
  type TagUse,
  type Value,
} from '../../engine/plugin.js';
import { oneOf } from '../../java/errors.js';
import { compare, toItems } from '../../java/expressions/coercions.js';
import { isNothing } from '../../java/expressions/operators.js';
import { BEAN_ATTRIBUTES, beanValue } from '../../java/tags/beans.js';
import { nameOfUser } from '../../java/tags/user.js';

const SUBJECT_ATTRIBUTES = [...BEAN_ATTRIBUTES, 'cookie', 'header', 'parameter'];

function conditionTag(
  shape: TagShape,
  expected: boolean,
  test: (tag: TagUse, code: CodeBuilder) => Value,
): CompiledTag {
  return {
    ...shape,
    compile: (tag, code) => [
      expected ? code.when(test(tag, code), tag.body()) : code.when(test(tag, code), [], tag.body()),
    ],
  };
}

/** What a tag examines: a cookie, a header, a parameter or a bean. */
function subjectOf(tag: TagUse, code: CodeBuilder, isOptional = false): Value {
  const cookie = tag.data('cookie');
  if (cookie) return code.member(code.member(code.variable('cookie'), cookie), 'value');
  const header = tag.data('header');
  if (header) return code.member(code.variable('header'), header);
  const parameter = tag.data('parameter');
  if (parameter) return code.member(code.variable('param'), parameter);
  return beanValue(tag, code, code.constant(isOptional));
}

/** `signs` are the results that the tag accepts: -1 for less, 0 for equal and 1 for greater. */
export function comparisonTag(...signs: number[]): CompiledTag {
  return conditionTag({ required: ['value'], optional: SUBJECT_ATTRIBUTES }, true, (tag, code) =>
    code.call(compares, subjectOf(tag, code), tag.data('value'), code.constant(signs)),
  );
}

/** Compares as numbers if both are, and else as text. A date is compared as EL does. */
export function compares(subject: unknown, value: unknown, signs: readonly number[]): boolean {
  if (dateOf(subject) && value != null && exactNumberOf(value) === undefined)
    return signs.includes(compare(subject, value));
  const left = exactNumberOf(subject);
  const right = exactNumberOf(value);
  const areNumbers = left !== undefined && right !== undefined;
  const order = areNumbers ? compareNumbers(left, right) : orderOf(toText(subject), toText(value));
  return signs.includes(Number.isNaN(order) ? 0 : order);
}

export function presentTag(expected: boolean): CompiledTag {
  return conditionTag({ optional: [...SUBJECT_ATTRIBUTES, 'role', 'user'] }, !expected, (tag, code) =>
    tag.has('role') || tag.has('user')
      ? code.call(isSomeoneElse, code.context, tag.data('role'), tag.data('user'))
      : code.call(isNothing, subjectOf(tag, code, true)),
  );
}

export function isSomeoneElse(render: RenderState, role: unknown, user: unknown): boolean {
  if (role != null) return !permits(render, parseRoles(toText(role)) ?? []);
  return user == null || nameOfUser(render.user) !== toText(user);
}

export function emptyTag(expected: boolean): CompiledTag {
  return conditionTag({ optional: BEAN_ATTRIBUTES }, expected, (tag, code) =>
    code.call(isEmptyBean, subjectOf(tag, code, !tag.has('property'))),
  );
}

export function isEmptyBean(bean: unknown): boolean {
  const value = unwrap(bean);
  return value == null || value === '' || (typeof value === 'object' && toItems(value)?.length === 0);
}

export function matchTag(expected: boolean): CompiledTag {
  return conditionTag({ required: ['value'], optional: [...SUBJECT_ATTRIBUTES, 'location'] }, expected, (tag, code) =>
    code.call(matches, subjectOf(tag, code), tag.data('value'), tag.data('location')),
  );
}

export function matches(subject: unknown, value: unknown, location: unknown): boolean {
  const where = oneOf('location', location, ['anywhere', 'start', 'end']);
  const text = toText(subject);
  const part = toText(value);
  if (where === 'start') return text.startsWith(part);
  return where === 'end' ? text.endsWith(part) : text.includes(part);
}
