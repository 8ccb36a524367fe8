import { AttributeValue } from '../model/attribute-value.js';
import { parseDuration, parseRoles } from '../model/attributes.js';
import { locate, TileworkError } from '../model/errors.js';
import { Authored, beginsAuthored, Mixed } from '../model/markup.js';
import type { Attribute, Definition, Policy } from '../model/definition.js';
import { didYouMean } from '../model/suggest.js';
import { toText } from '../values/text.js';
import { settingIn } from '../definitions/spelling.js';
import { nameOf } from './definitions.js';
import { permits, type RenderState } from './state.js';
import type { Frame } from './frame.js';
import type { AttributeScope } from '../compose/attribute-scope.js';

export interface PolicyArguments {
  readonly fallback?: unknown;
  readonly timeout?: unknown;
  readonly cache?: unknown;
  readonly cacheKey?: unknown;
}

/** An attribute as a tag describes it. */
export interface AttributeArguments extends PolicyArguments {
  readonly value?: unknown;
  readonly expression?: unknown;
  readonly items?: readonly Attribute[];
  readonly inherit?: boolean;
  readonly definition?: Definition;
  readonly type?: unknown;
  readonly role?: unknown;
}

/** A tag's attribute as text. An empty one counts as absent. */
export function optionalText(value: unknown): string | undefined {
  return value === undefined ? undefined : toText(value) || undefined;
}

export function attributeFrom(args: AttributeArguments): Attribute {
  const { value, expression, items, inherit, definition } = args;
  const isSource = expression instanceof Authored;
  return {
    items,
    inherit,
    definition,
    value: isSource || expression == null ? value : (value ?? evaluated(expression)),
    expression: isSource ? { source: expression.authoredText } : undefined,
    type: optionalText(args.type),
    roles: parseRoles(optionalText(args.role)),
    policy: policyFrom(args),
  };
}

/**
 * A tag's `expression="${x}"` is evaluated with the tag, and Tiles then evaluates the result again. Data is never
 * evaluated here, so it is taken as it is, and refused where that would not be the same.
 */
function evaluated(expression: unknown): unknown {
  if (!/^[A-Z]+:|\$\{/.test(toText(expression))) return expression;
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

/** An attribute's value as a template sees it. */
export function evaluate(render: RenderState, frame: Frame, attribute: Attribute): unknown {
  const { items, definition, value, expression, position } = attribute;
  if (items) return items.map((item) => itemOf(render, frame, item));
  if (definition) return new AttributeValue(attribute, new Authored(nameOf(render, definition)));
  if (value != null || !expression) return value;
  try {
    return render.environment.programs.expression(expression, position)(render, frame, expression.captures);
  } catch (error) {
    throw locate(error, position, [], 'EXPRESSION_FAILED');
  }
}

function itemOf(render: RenderState, frame: Frame, item: Attribute): unknown {
  // The expression of an item that a role hides may rely on that role.
  const value = item.expression && !permits(render, item.roles) ? item.value : evaluate(render, frame, item);
  const isBean =
    item.position && value === item.value && value != null && Object.getPrototypeOf(value) === Object.prototype;
  return isBean || value instanceof AttributeValue ? value : new AttributeValue(item, value);
}

/** Whether an untyped value may name a definition or a template. */
export function mayChoose(compat: boolean, value: unknown): boolean {
  if (typeof value === 'string') return compat;
  return compat ? value instanceof Authored || value instanceof Mixed : beginsAuthored(value);
}

/** Whether inserting a value of no type, or of the type `string`, is sure to do no more than write it. */
export function isPlainText(value: unknown, type: string | undefined, compat: boolean): boolean {
  return !(value instanceof AttributeValue) && (type === 'string' || !mayChoose(compat, value));
}

export function missingAttribute(tile: AttributeScope, name: string): TileworkError {
  const owner = tile.name === undefined ? '' : ` in "${tile.name}"`;
  return new TileworkError('ATTRIBUTE_NOT_FOUND', `No attribute "${name}"${owner}`, { hint: hintFor(tile, name) });
}

function hintFor(tile: AttributeScope, name: string): string {
  for (let outer = tile.outer; outer; outer = outer.outer) {
    if (!outer.local.has(name)) continue;
    const setting = settingIn(outer.local.get(name)?.position?.file, 'cascade', true);
    const owner = outer.name === undefined ? 'An enclosing tile' : `"${outer.name}"`;
    return `${owner} has "${name}", but does not cascade it. Add ${setting} there, or import it and put it again.`;
  }
  return didYouMean(name, tile.names()) ?? 'Put it in the definition, or add ignore="true" if it is optional.';
}
