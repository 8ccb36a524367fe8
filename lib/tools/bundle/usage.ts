import type { Plugin } from '../../engine/container/plugins.js';
import { isOutputContext, type OutputContext } from '../../engine/escape/contexts/output-context.js';
import type { Attribute, Definition, Policy } from '../../engine/model/definition.js';
import { isText } from '../../engine/model/markup.js';
import type { Position } from '../../engine/model/position.js';
import { knownText, type Expression, type Fields } from '../../engine/tree/expression.js';
import { visitNodes, type Node } from '../../engine/tree/node.js';
import { isListOrObject } from '../../engine/values/plain-objects.js';

/** The `expression` of an attribute, which the runtime would compile on first use. */
export interface UsedExpression {
  readonly source: string;
  readonly at: Position | undefined;
  /** The name of the definition that holds it, whose captures it may use. */
  readonly owner: string | undefined;
}

/** What an application's templates and definitions ask of the runtime, as far as that is written in them. */
export class Usage {
  readonly expressions: UsedExpression[] = [];
  /** The names of message bundles. */
  readonly basenames = new Set<string>();
  readonly definitionNames = new Set<string>();
  /** The types of attributes and templates. A computed one is undefined. */
  readonly types = new Set<string | undefined>();
  /** All that authors wrote: markup, values and names. */
  readonly texts = new Set<string>();
  /** The paths of the bundle's templates and files of messages. */
  readonly paths = new Set<string>();
  caches = false;
  hasPreparers = false;

  constructor(private readonly plugins: readonly Plugin[]) {}

  hasFileEndingIn(extension: string): boolean {
    return [...this.paths].some((path) => path.endsWith(extension));
  }

  addTree(nodes: readonly Node[]): void {
    visit(nodes, undefined, (part, at) => {
      if (part.kind === 'text') this.texts.add(part.text);
      else if (part.kind === 'constant') this.#addValue(part.value);
      else if (part.kind === 'insert' || part.kind === 'put') this.#addArguments(part.args, at);
      // A tag may also hand its arguments to a helper, as a record.
      else if (part.kind === 'record') this.#addArguments(part.fields, at);
      else if (part.kind === 'call') this.#addBasenames(part);
    });
  }

  addDefinition(definition: Definition, owner = definition.name, around?: Position): void {
    const { name, template, templateType, attributes, cascaded, policy, assets = [], position = around } = definition;
    if (name !== undefined) this.definitionNames.add(name);
    if (definition.preparer !== undefined) this.hasPreparers = true;
    if (templateType !== undefined) this.types.add(templateType);
    this.#addValue([definition.extends, ...assets.map(({ value }) => value)]);
    this.#addPolicy(policy, owner, position);
    for (const attribute of [template, ...attributes.values(), ...cascaded.values()]) {
      this.#addAttribute(attribute, owner, position);
    }
  }

  #addAttribute(attribute: Attribute | undefined, owner: string | undefined, around: Position | undefined): void {
    if (!attribute) return;
    const { items = [], definition, value, expression, type, policy, position: at = around } = attribute;
    if (expression) this.#addExpression({ source: expression.source, at, owner });
    if (type !== undefined) this.types.add(type);
    if (definition) this.addDefinition(definition, owner, at);
    this.#addValue(value);
    this.#addPolicy(policy, owner, at);
    for (const item of items) this.#addAttribute(item, owner, at);
  }

  #addPolicy(policy: Policy | undefined, owner: string | undefined, at: Position | undefined): void {
    if (policy?.cache !== undefined) this.caches = true;
    this.#addAttribute(policy?.fallback, owner, at);
    this.#addAttribute(policy?.cacheKey, owner, at);
  }

  /** The arguments of an insert, a put or a definition. */
  #addArguments(args: Fields, at: Position | undefined): void {
    if (args.cache) this.caches = true;
    if (args.preparer) this.hasPreparers = true;
    for (const type of [args.type, args.templateType, args.defaultValueType].flatMap(alternativesOf)) {
      const isAbsent = type.kind === 'constant' && type.value == null;
      if (!isAbsent) this.types.add(knownText(type));
    }
    for (const source of [args.expression, args.templateExpression].flatMap(knownTextsOf)) {
      this.#addExpression({ source, at, owner: undefined });
    }
  }

  #addExpression(expression: UsedExpression): void {
    this.expressions.push(expression);
    this.texts.add(expression.source);
  }

  #addBasenames(call: Expression): void {
    for (const { basenameIn } of this.plugins) {
      for (const basename of knownTextsOf(basenameIn?.(call))) this.basenames.add(basename);
    }
  }

  #addValue(value: unknown): void {
    if (isText(value)) this.texts.add(String(value));
    else if (isListOrObject(value)) for (const part of Object.values(value)) this.#addValue(part);
  }
}

/** The output contexts in which a tree writes values. */
export function outputContextsIn(nodes: readonly Node[]): OutputContext[] {
  const outputContexts: OutputContext[] = [];
  visitNodes(nodes, (node) => {
    if (node.kind === 'output' && node.outputContext) outputContexts.push(node.outputContext);
  });
  return outputContexts;
}

/** The expressions that one may come down to, through its conditions. */
function alternativesOf(expression: Expression | undefined): Expression[] {
  if (expression?.kind === 'conditional') return [expression.yes, expression.no].flatMap(alternativesOf);
  return expression ? [expression] : [];
}

function knownTextsOf(expression: Expression | undefined): string[] {
  return alternativesOf(expression).flatMap((alternative) => knownText(alternative) ?? []);
}

/** Calls `see` for each node and each expression at any depth, with the nearest position around it. */
function visit(
  value: unknown,
  around: Position | undefined,
  see: (part: Node | Expression, at: Position | undefined) => void,
): void {
  if (typeof value !== 'object' || value === null || isOutputContext(value)) return;
  const { kind, at: own } = value as { kind?: unknown; at?: Position };
  // The fields of a record may have any names, so these two are known by their types.
  const at = typeof own?.line === 'number' ? own : around;
  if (typeof kind === 'string') see(value as Node | Expression, at);
  if (kind === 'constant') return;
  for (const [key, part] of Object.entries(value)) {
    // A node's effect only repeats its arguments.
    const isEffect = key === 'effect' && typeof kind === 'string';
    if (!isEffect) visit(part, at, see);
  }
}
