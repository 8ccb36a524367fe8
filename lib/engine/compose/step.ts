// The rules of composition. Each function says what a page does next, as data, and does nothing itself. The runtime
// executes a step (render/execute.ts), the inliner writes code for it (compile/inline/), and the tools follow it.

import { AttributeValue } from '../model/attribute-value.js';
import type { Attribute, Captures, Definition, Policy } from '../model/definition.js';
import { locate, type TileworkError } from '../model/errors.js';
import { LazyMarkup } from '../model/markup.js';
import type { Position } from '../model/position.js';
import { UNSETTLED } from '../model/unsettled.js';
import { toText } from '../values/text.js';
import { optionalText, policyFrom, type InsertArguments, type InsertKind } from './arguments.js';
import type { AttributeScope } from './attribute-scope.js';
import { requireComponent } from './by-file.js';
import { missingAttribute, missingRenderer, noTemplate, nothingToInsert } from './errors.js';
import {
  BLANK_DEFINITION,
  BUILT_IN_TYPES,
  inferType,
  mayChooseType,
  requireDefinition,
  resolveNested,
  type ComposeContext,
} from './lookup.js';
import { chooseAttribute, overrideDefinition, overridePolicy } from './overrides.js';

/**
 * In several kinds, `value` is the attribute's value or the tag's argument that led to the step. `next` is a function
 * because working out a step may read files and may fail, which must not happen for a tile that is hidden or cached.
 */
export type Step =
  | { readonly kind: 'skip' }
  | { readonly kind: 'text'; readonly value: unknown }
  | { readonly kind: 'template'; readonly target: string; readonly value: unknown }
  /** Its policy applies, its preparer runs, its roles are tested, and then `contentStep` follows. */
  | { readonly kind: 'definition'; readonly definition: Definition; readonly value?: unknown }
  /** Without a type, it is the application's renderer of untyped values. */
  | { readonly kind: 'renderer'; readonly type: string | undefined; readonly value: unknown }
  /** Each of the steps, in order. */
  | { readonly kind: 'list'; readonly steps: readonly Step[] }
  /** The attribute has to be evaluated first. */
  | { readonly kind: 'unknown'; readonly attribute: Attribute; readonly next: (value: unknown) => Step }
  /** The next step is taken only for a user who has one of the roles. */
  | { readonly kind: 'roles'; readonly roles: readonly string[]; readonly next: () => Step }
  | PolicyStep
  | { readonly kind: 'error'; readonly error: TileworkError; readonly value?: unknown };

/** The next step is taken under a cache, a time limit or a fallback. */
export interface PolicyStep {
  readonly kind: 'policy';
  readonly policy: Policy;
  readonly name: string;
  readonly source: TileSource;
  readonly next: () => Step;
}

/** What a tile is made from: a definition, or an attribute that is inserted or written as text. */
export type TileSource =
  | { readonly kind: 'definition'; readonly definition: Definition }
  | { readonly kind: 'attribute' | 'string'; readonly attribute: Attribute };

/** Where an insert stands. */
export interface InsertPoint {
  /** Those of the inserting template. For a fragment, those that the insert's body put. */
  readonly attributes: AttributeScope;
  /** Those of the nearest pattern. */
  readonly captures?: Captures | undefined;
  readonly at?: Position | undefined;
}

const SKIP: Step = { kind: 'skip' };

/** What an insert does, in any language. */
export function insertStep(context: ComposeContext, from: InsertPoint, kind: InsertKind, args: InsertArguments): Step {
  try {
    switch (kind) {
      case 'attribute':
      case 'string':
      case 'slot':
        return insertedAttributeStep(context, from, kind, args);
      case 'fragment':
        return insertedAttributeStep(context, from, 'string', args);
      case 'component': {
        const base = requireComponent(context, toText(args.name), toText(args.file));
        return { kind: 'definition', definition: overrideDefinition(base, args, from.at) };
      }
      case 'include':
        return templateStep(args.template);
      case 'template':
        return { kind: 'definition', definition: overrideDefinition(BLANK_DEFINITION, args, from.at) };
      case 'definition': {
        const base = requireDefinition(context, toText(args.name));
        return { kind: 'definition', definition: overrideDefinition(base, args, from.at) };
      }
    }
  } catch (error) {
    return errorStep(error, args.name);
  }
}

/** What an attribute does once it is inserted, apart from its own roles and policy. */
export function attributeStep(context: ComposeContext, attribute: Attribute, captures: Captures | undefined): Step {
  const { definition, type } = attribute;
  if (definition) return nestedDefinitionStep(context, definition);
  return onceEvaluated(attribute, (value) => {
    if (!(value instanceof AttributeValue)) return valueStep(context, type, value, captures);
    // An imported item that was put again keeps its roles and its type.
    const item = AttributeValue.attributeOf(value);
    return forRoles(item.roles, () => attributeStep(context, { ...item, type: type ?? item.type }, captures));
  });
}

/** What a definition shows. */
export function contentStep(context: ComposeContext, definition: Definition): Step {
  const { template, templateType = 'template' } = definition;
  if (!template) return errorStep(noTemplate(definition));
  if (definition.wrapsSlot) return slotStep(context, template, undefined);
  return onceEvaluated(template, (value) => valueStep(context, templateType, value, undefined));
}

/** What a value of some type does. */
export function valueStep(
  context: ComposeContext,
  givenType: string | undefined,
  value: unknown,
  captures: Captures | undefined,
): Step {
  const { renderers, untypedRenderer } = context.environment;
  if (givenType === undefined && untypedRenderer) return { kind: 'renderer', type: undefined, value };
  try {
    const type = givenType ?? inferType(context, value, captures);
    const renderer = renderers.get(type);
    if (renderer)
      return renderer.runsTemplate?.(toText(value)) ? templateStep(value) : { kind: 'renderer', type, value };
    if (type === 'string') return { kind: 'text', value };
    if (type === 'template') return templateStep(value);
    if (type === 'definition')
      return { kind: 'definition', definition: requireDefinition(context, toText(value)), value };
    return errorStep(missingRenderer(type, [...BUILT_IN_TYPES, ...renderers.keys()]));
  } catch (error) {
    return errorStep(error, value);
  }
}

/** Whether `attributeStep` gives text for a value with no type or of the type `string`. Inlined code asks this first. */
export function isPlainText(value: unknown, type: string | undefined, compat: boolean): boolean {
  if (value instanceof LazyMarkup) return false;
  return !(value instanceof AttributeValue) && (type === 'string' || !mayChooseType(compat, value));
}

/** Whether a slot has anything to insert, apart from its roles. What has to be evaluated counts as something. */
export function hasContent({ items, definition, expression, value }: Attribute): boolean {
  return Boolean(items ?? definition ?? expression) || isContent(value);
}

export function isContent(value: unknown): boolean {
  return value != null && value !== false;
}

/** In Apache Tiles, `ignore` also hides any failure of the attribute, and drops what it had written. */
export function ignoreHidesFailure({ environment }: ComposeContext, ignore: boolean | undefined): boolean {
  return Boolean(ignore) && environment.compat;
}

/** The attribute that holds a tile's template or value. */
export function contentOf(source: TileSource): Attribute {
  return source.kind === 'definition' ? (source.definition.template ?? {}) : source.attribute;
}

function insertedAttributeStep(
  context: ComposeContext,
  from: InsertPoint,
  kind: 'attribute' | 'string' | 'slot',
  args: InsertArguments,
): Step {
  const name = optionalText(args.name);
  const attribute = chooseAttribute(from.attributes, name, args);
  if (!attribute) {
    if (args.ignore || kind === 'slot') return SKIP;
    return errorStep(name === undefined ? nothingToInsert() : missingAttribute(from.attributes, name));
  }
  const next = (): Step => {
    if (kind === 'string') return onceEvaluated(attribute, (value) => ({ kind: 'text', value }));
    if (kind === 'attribute') return attributeStep(context, attribute, from.captures);
    const preparer = optionalText(args.preparer);
    if (preparer === undefined) return slotStep(context, attribute, from.captures, args.print);
    return { kind: 'definition', definition: { ...BLANK_DEFINITION, preparer, template: attribute, wrapsSlot: true } };
  };
  const source: TileSource = { kind: kind === 'slot' ? 'attribute' : kind, attribute };
  return forRoles(attribute.roles, () => {
    try {
      const policy = overridePolicy(attribute.policy, policyFrom(args));
      return policy ? { kind: 'policy', policy, name: name ?? '', source, next } : next();
    } catch (error) {
      return errorStep(error);
    }
  });
}

/** Unlike other inserts, a slot shows a list as its items. */
export function slotStep(
  context: ComposeContext,
  attribute: Attribute,
  captures: Captures | undefined,
  print?: InsertArguments['print'],
): Step {
  const { items } = attribute;
  const printing = (step: Step): Step => {
    if (step.kind === 'unknown') return { ...step, next: (value) => printing(step.next(value)) };
    try {
      return step.kind === 'text' && print ? { kind: 'text', value: print(step.value) } : step;
    } catch (error) {
      return errorStep(locate(error, undefined, [], 'EXPRESSION_FAILED'));
    }
  };
  if (!items) return printing(attributeStep(context, attribute, captures));
  return {
    kind: 'list',
    steps: items.map((item) => forRoles(item.roles, () => slotStep(context, item, captures, print))),
  };
}

function nestedDefinitionStep(context: ComposeContext, nested: Definition): Step {
  try {
    return { kind: 'definition', definition: resolveNested(context, nested) };
  } catch (error) {
    return errorStep(error);
  }
}

/** The step for an attribute's value: at once if that is known, and otherwise when it has been evaluated. */
function onceEvaluated(attribute: Attribute, next: (value: unknown) => Step): Step {
  const { items, definition, value, expression } = attribute;
  const isComputed = items || definition || (value == null ? expression : value === UNSETTLED);
  return isComputed ? { kind: 'unknown', attribute, next } : next(value);
}

function templateStep(value: unknown): Step {
  const target = toText(value);
  return target === '' ? SKIP : { kind: 'template', target, value };
}

function forRoles(roles: readonly string[] | undefined, next: () => Step): Step {
  return roles ? { kind: 'roles', roles, next } : next();
}

/** The error may be the application's own, as from its loader. */
function errorStep(error: unknown, value?: unknown): Step {
  return { kind: 'error', error: locate(error, undefined), value };
}
