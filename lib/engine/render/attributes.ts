// The values of attributes, as a template sees them.

import { missingAttribute } from '../compose/errors.js';
import { hasContent, ignoreHidesFailure } from '../compose/step.js';
import { AttributeValue } from '../model/attribute-value.js';
import type { Attribute } from '../model/definition.js';
import { locate, TileworkError } from '../model/errors.js';
import { Authored } from '../model/markup.js';
import { UNSETTLED } from '../model/unsettled.js';
import { isListOrObject, isPlainObject } from '../values/plain-objects.js';
import { toText } from '../values/text.js';
import { nameOfNested } from './defined.js';
import { permits } from './roles.js';
import type { Frame, RenderState } from './state.js';
import { isFatal } from './task.js';

export function evaluate(render: RenderState, frame: Frame, attribute: Attribute): unknown {
  const { items, definition, value, expression, position } = attribute;
  if (items) return items.map((item) => evaluateItem(render, frame, item));
  if (definition) return new AttributeValue(attribute, new Authored(nameOfNested(render, definition)));
  if (value != null || !expression) return value;
  try {
    return render.environment.programs.expression(expression, position)(render, frame, expression.captures);
  } catch (error) {
    throw locate(error, position, [], 'EXPRESSION_FAILED');
  }
}

function evaluateItem(render: RenderState, frame: Frame, item: Attribute): unknown {
  // The expression of an item that a role hides may rely on that role.
  const isHidden = item.expression && !permits(render, item.roles);
  const value = isHidden ? item.value : evaluate(render, frame, item);
  const isBean =
    item.position && value === item.value && value != null && Object.getPrototypeOf(value) === Object.prototype;
  return isBean || value instanceof AttributeValue ? value : new AttributeValue(item, value);
}

/** The value of an attribute, for a variable. As in Apache Tiles, one whose value is null counts as absent. */
export function importAttribute(render: RenderState, frame: Frame, name: unknown, ignore: boolean): unknown {
  const attribute = frame.attributes.get(toText(name));
  if (!attribute && !ignore) throw missingAttribute(frame.attributes, toText(name));
  try {
    return requireValue(attribute && evaluate(render, frame, attribute), name, ignore);
  } catch (error) {
    if (ignoreHidesFailure(render, ignore) && !isFatal(error) && error !== UNSETTLED) return undefined;
    throw error;
  }
}

/** The value of an attribute, for a component. One that a role hides is absent. */
export function importProp(render: RenderState, frame: Frame, name: unknown): unknown {
  const attribute = frame.attributes.get(toText(name));
  return attribute && permits(render, attribute.roles) ? propValue(render, frame, attribute) : undefined;
}

/** A component gets the lists and the objects of a definition with plain strings in them. */
function propValue(render: RenderState, frame: Frame, attribute: Attribute): unknown {
  const { items, value, position } = attribute;
  if (!items) return position && isListOrObject(value) ? withPlainStrings(value) : evaluate(render, frame, attribute);
  const shown = items.filter(({ roles }) => permits(render, roles));
  return shown.map((item) => withoutAuthor(propValue(render, frame, item)));
}

function withPlainStrings(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withPlainStrings);
  if (!isPlainObject(value)) return withoutAuthor(value);
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, withPlainStrings(field)]));
}

function withoutAuthor(value: unknown): unknown {
  return value instanceof Authored ? value.authoredText : value;
}

/** Whether a slot of this name has anything to insert. */
export function importPresence(render: RenderState, { attributes }: Pick<Frame, 'attributes'>, name: unknown): boolean {
  const attribute = attributes.get(toText(name));
  return attribute !== undefined && hasContent(attribute) && permits(render, attribute.roles);
}

/** By name, the value of one attribute or, without a `name`, of all. */
export function importAttributes(
  render: RenderState,
  frame: Frame,
  name: unknown,
  ignore: boolean,
): Record<string, unknown> {
  const values: Record<string, unknown> = Object.create(null);
  for (const each of name == null ? frame.attributes.names() : [toText(name)]) {
    const value = importAttribute(render, frame, each, ignore);
    if (value != null) values[each] = value;
  }
  return values;
}

export function requireValue(value: unknown, name: unknown, ignore: boolean): unknown {
  if (value != null || ignore) return value;
  throw new TileworkError('ATTRIBUTE_NOT_FOUND', `The attribute "${toText(name)}" has no value to import`, {
    hint: 'Add ignore="true" if it may be null.',
  });
}
