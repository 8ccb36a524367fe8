import { AttributeValue } from '../model/attribute-value.js';
import { parseRoles } from '../model/attributes.js';
import { TileworkError } from '../model/errors.js';
import type { Attribute, Definition, Policy } from '../model/definition.js';
import { toText } from '../values/text.js';
import type { Insert } from '../tree/node.js';
import {
  attributeFrom,
  evaluate,
  missingAttribute,
  optionalText,
  policyFrom,
  type PolicyArguments,
} from './attributes.js';
import { BLANK, findDefinition, renderAttribute, renderDefinition } from './definitions.js';
import { noteCaptures, notingCaptures } from './missing.js';
import { withPolicy } from '../features/policy.js';
import { permits, type RenderState } from './state.js';
import { withParams } from './request.js';
import { UNSETTLED } from './scopes.js';
import { withChanges, capture, write, type Frame } from './frame.js';
import { isFatal, nothing, type Steps } from './steps.js';
import { includeTemplate } from './templates.js';
import type { AttributeScope } from '../compose/attribute-scope.js';

/** What the tags that insert a tile may say. */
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
  /** Request parameters for an include. */
  readonly params?: readonly (readonly [unknown, unknown])[];
}

/** `frame.tile` is the inserting template's tile, and `inner` the new one, with what the tag's body put. */
export function insert(
  render: RenderState,
  frame: Frame,
  what: Insert['what'],
  inner: AttributeScope,
  args: InsertArguments,
): Steps {
  if (render.scouting?.skips(frame)) return nothing();
  switch (what) {
    case 'attribute':
    case 'string':
      return insertAttribute(render, frame, what, inner, args);
    case 'include': {
      const added = args.params?.map(([name, value]) => [toText(name), toText(value)] as const);
      const params = added?.length ? withParams(render, frame, added) : frame.params;
      const steps = includeTemplate(render, withChanges(frame, { params }), toText(args.template), false);
      return notingCaptures(steps, frame, args.template);
    }
    default: {
      const base = what === 'template' ? BLANK : insertedDefinition(render, frame, args.name);
      return renderDefinition(render, withChanges(frame, { attributes: inner }), override(base, args, frame));
    }
  }
}

function insertedDefinition(render: RenderState, frame: Frame, name: unknown): Definition {
  try {
    return findDefinition(render, toText(name));
  } catch (error) {
    throw noteCaptures(error, frame, name);
  }
}

function override(base: Definition, args: InsertArguments, frame: Frame): Definition {
  const { template, templateExpression, templateType, role, preparer } = args;
  const policy = policyFrom(args);
  if ((template ?? templateExpression ?? templateType ?? role ?? preparer ?? policy) == null) return base;
  const replaced = (template ?? templateExpression) != null;
  const given = attributeFrom({ value: template, expression: templateExpression });
  // A spread that adds keys is several times as slow in V8.
  return Object.assign({}, base, {
    template: replaced ? Object.assign(given, { position: frame.at }) : base.template,
    templateType: optionalText(templateType) ?? (replaced ? undefined : base.templateType),
    roles: parseRoles(optionalText(role)) ?? base.roles,
    preparer: preparer == null ? base.preparer : optionalText(preparer),
    policy: overridePolicy(base.policy, policy),
  });
}

/** A tag's policy replaces the tile's own. Yet a tag without a key keeps the key, and one with a key keeps the lifetime. */
function overridePolicy(base: Policy | undefined, given: Policy | undefined): Policy | undefined {
  if (!base || !given) return given ?? base;
  const isKeyAlone = (given.cache ?? given.timeout ?? given.fallback) === undefined;
  return {
    ...(isKeyAlone ? base : given),
    cache: given.cache ?? (given.cacheKey && base.cache),
    cacheKey: given.cacheKey ?? base.cacheKey,
  };
}

function* insertAttribute(
  render: RenderState,
  frame: Frame,
  what: 'attribute' | 'string',
  inner: AttributeScope,
  args: InsertArguments,
): Steps {
  const name = optionalText(args.name);
  const attribute = chooseAttribute(frame.attributes, name, args);
  const show = function* (here: Frame): Steps {
    if (!attribute || !permits(render, attribute.roles)) return;
    const policy = overridePolicy(attribute.policy, policyFrom(args));
    const steps = (at: Frame): Steps => (what === 'string' ? asString : renderAttribute)(render, at, attribute);
    const inside = withChanges(here, { attributes: inner });
    yield* policy ? withPolicy(render, inside, policy, name ?? '', { kind: what, attribute }, steps) : steps(inside);
  };
  const select = (here: Frame): Steps =>
    here.muted && name !== undefined ? render.fragments!.select(render, here, name, show) : show(here);
  if (!args.ignore || !render.environment.compat) return yield* select(frame);
  // In Tiles, `ignore` also hides any failure of the tile, and what the tile had written goes with its buffer.
  try {
    write(render, frame, yield* capture(frame, select));
  } catch (error) {
    if (isFatal(error)) throw error;
    render.recording?.hideFailure();
  }
}

// eslint-disable-next-line require-yield
function* asString(render: RenderState, frame: Frame, attribute: Attribute): Steps {
  write(render, frame, evaluate(render, frame, attribute));
}

/** The attribute that an insert means: the one given, the one named, or the default. */
export function chooseAttribute(
  tile: AttributeScope,
  name: string | undefined,
  args: InsertArguments,
): Attribute | undefined {
  const { value, defaultValue, defaultValueRole, defaultValueType } = args;
  let attribute = name === undefined ? undefined : tile.get(name);
  if (value != null) attribute = value instanceof AttributeValue ? AttributeValue.attributeOf(value) : { value };
  if (!attribute && defaultValue != null) {
    attribute = attributeFrom({ value: defaultValue, role: defaultValueRole, type: defaultValueType });
  }
  if (!attribute && !args.ignore) {
    if (name !== undefined) throw missingAttribute(tile, name);
    throw new TileworkError('ATTRIBUTE_NOT_FOUND', 'There is nothing to insert: the name and the value are empty');
  }
  const roles = parseRoles(optionalText(args.role));
  return attribute && roles ? { ...attribute, roles } : attribute;
}

/** The value of an attribute, for a variable. As in Tiles, one whose value is null counts as absent. */
export function importAttribute(render: RenderState, frame: Frame, name: unknown, ignore: boolean): unknown {
  const attribute = frame.attributes.get(toText(name));
  if (!attribute && !ignore) throw missingAttribute(frame.attributes, toText(name));
  try {
    return required(attribute && evaluate(render, frame, attribute), name, ignore);
  } catch (error) {
    if (ignore && render.environment.compat && !isFatal(error) && error !== UNSETTLED) return undefined;
    throw error;
  }
}

export function isPresent(value: unknown): boolean {
  return value != null;
}

export function required(value: unknown, name: unknown, ignore: boolean): unknown {
  if (value != null || ignore) return value;
  throw new TileworkError('ATTRIBUTE_NOT_FOUND', `The attribute "${toText(name)}" has no value to import`, {
    hint: 'Add ignore="true" if it may be null.',
  });
}

/** The values of one attribute or of all. */
export function importAttributes(
  render: RenderState,
  frame: Frame,
  name: unknown,
  ignore: boolean,
): Record<string, unknown> {
  const values: Record<string, unknown> = Object.create(null);
  for (const key of name == null ? frame.attributes.names() : [toText(name)]) {
    const value = importAttribute(render, frame, key, ignore);
    if (value != null) values[key] = value;
  }
  return values;
}
