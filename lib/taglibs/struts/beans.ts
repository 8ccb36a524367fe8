import { TileworkError, type CodeBuilder, type TagUse, type Value } from '../../engine/plugin.js';
import { oneOf, quoted } from '../../java/formats/faults.js';
import { isImplicit } from '../../java/servlet/implicit.js';
import { readProperty } from '../../java/tags/property.js';
import { firstPresent } from '../tiles/arguments.js';

export const BEAN = ['name', 'property', 'scope'];
const SCOPES = ['page', 'request', 'session', 'application'];

/** The variable of a name, in one scope or else in the first that has it. */
export function beanNamed(code: CodeBuilder, name: Value, scope: string | undefined): Value {
  const inScope = (one: string): Value => code.member(code.variable(`${one}Scope`), name);
  if (scope) return inScope(oneOf('scope', scope, SCOPES));
  // A bean may be called `header`, which to EL is something else.
  if (name.kind === 'constant' && !isImplicit(String(name.value))) return code.variable(String(name.value));
  return SCOPES.map(inScope).reduce((first, second) => code.call(firstPresent, first, second));
}

/** What a tag's `name`, `property` and `scope` select. The bean must exist, unless `optional` holds. */
export function beanValue(tag: TagUse, code: CodeBuilder, optional = code.constant(false)): Value {
  const name = tag.data('name') ?? tag.fail('needs the attribute "name"');
  return code.call(propertyOf, beanNamed(code, name, tag.literal('scope')), name, tag.data('property'), optional);
}

export function propertyOf(bean: unknown, name: unknown, property: unknown, optional: boolean): unknown {
  if (bean != null) return readProperty(bean, property);
  if (optional) return undefined;
  throw new TileworkError('EXPRESSION_FAILED', `No bean ${quoted(name)}`, {
    hint: 'Put it in the model, or test for it with logic:present.',
  });
}
