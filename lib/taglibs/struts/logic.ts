import {
  compareNumbers,
  dateOf,
  orderOf,
  parseRoles,
  permits,
  toText,
  unwrap,
  type CodeBuilder,
  type CompiledTag,
  type RenderState,
  type TagLibrary,
  type TagShape,
  type TagUse,
  type Value,
} from '../../engine/plugin.js';
import { compare, toItems } from '../../java/expressions/coercions.js';
import { isNothing } from '../../java/expressions/operators.js';
import { oneOf } from '../../java/formats/faults.js';
import { exactNumberOf } from '../../java/formats/numbers.js';
import { authenticationProperty } from '../spring/security.js';
import { BEAN, beanValue } from './beans.js';
import { iterate } from './iterate.js';

const SOURCES = [...BEAN, 'cookie', 'header', 'parameter'];

type Test = (tag: TagUse, code: CodeBuilder) => Value;

/** A tag whose body is rendered if `test` gives `expected`. */
function conditional(shape: TagShape, test: Test, expected = true): CompiledTag {
  return {
    ...shape,
    compile: (tag, code) => [
      expected ? code.when(test(tag, code), tag.body()) : code.when(test(tag, code), [], tag.body()),
    ],
  };
}

/** What a tag examines: a cookie, a header, a parameter or a bean. */
function subjectOf(tag: TagUse, code: CodeBuilder, optional = false): Value {
  const from = (object: string, attribute: string): Value => code.member(code.variable(object), tag.data(attribute)!);
  if (tag.has('cookie')) return code.member(from('cookie', 'cookie'), 'value');
  if (tag.has('header')) return from('header', 'header');
  return tag.has('parameter') ? from('param', 'parameter') : beanValue(tag, code, code.constant(optional));
}

/** `signs` are the results of the comparison that the tag accepts. */
function comparison(...signs: number[]): CompiledTag {
  return conditional({ required: ['value'], optional: SOURCES }, (tag, code) =>
    code.call(compares, subjectOf(tag, code), tag.data('value'), code.constant(signs)),
  );
}

/** As numbers if both are, and else as text. A date is compared as EL does. */
export function compares(subject: unknown, value: unknown, signs: readonly number[]): boolean {
  if (dateOf(subject) && value != null && exactNumberOf(value) === undefined)
    return signs.includes(compare(subject, value));
  const left = exactNumberOf(subject);
  const right = exactNumberOf(value);
  const areNumbers = left !== undefined && right !== undefined;
  return signs.includes((areNumbers ? compareNumbers(left, right) : orderOf(toText(subject), toText(value))) || 0);
}

const missing: Test = (tag, code) => {
  if (!tag.has('role') && !tag.has('user')) return code.call(isNothing, subjectOf(tag, code, true));
  return code.call(isSomeoneElse, code.context, tag.data('role'), tag.data('user'));
};

export function isSomeoneElse(render: RenderState, role: unknown, user: unknown): boolean {
  if (role != null) return !permits(render, parseRoles(toText(role)) ?? []);
  return user == null || authenticationProperty(render, 'name') !== toText(user);
}

const empty: Test = (tag, code) => code.call(isEmptyBean, subjectOf(tag, code, !tag.has('property')));

export function isEmptyBean(bean: unknown): boolean {
  const value = unwrap(bean);
  return value == null || value === '' || (typeof value === 'object' && toItems(value)?.length === 0);
}

const match: Test = (tag, code) => code.call(matches, subjectOf(tag, code), tag.data('value'), tag.data('location'));

export function matches(subject: unknown, value: unknown, location: unknown): boolean {
  const method = ({ anywhere: 'includes', start: 'startsWith', end: 'endsWith' } as const)[
    oneOf('location', location, ['anywhere', 'start', 'end'])
  ];
  return toText(subject)[method](toText(value));
}

const PRESENT = { optional: [...SOURCES, 'role', 'user'] };
const MATCH = { required: ['value'], optional: [...SOURCES, 'location'] };

export const logic: TagLibrary = {
  family: 'struts',
  uris: [/(tags-logic|struts-logic)(-el)?(-1\.\d)?(\.tld)?$/],
  tags: {
    empty: conditional({ optional: BEAN }, empty),
    equal: comparison(0),
    greaterEqual: comparison(0, 1),
    greaterThan: comparison(1),
    iterate,
    lessEqual: comparison(-1, 0),
    lessThan: comparison(-1),
    match: conditional(MATCH, match),
    notEmpty: conditional({ optional: BEAN }, empty, false),
    notEqual: comparison(-1, 1),
    notMatch: conditional(MATCH, match, false),
    notPresent: conditional(PRESENT, missing),
    present: conditional(PRESENT, missing, false),
  },
};
