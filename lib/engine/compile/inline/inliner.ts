// Replaces each insert whose tile is known at compile time with that tile's own tree. It takes the same steps of
// composition as the runtime, and writes nodes for them where the runtime would execute them.

import { attributeFrom, type InsertArguments } from '../../compose/arguments.js';
import type { ComposeContext, ComposeSettings } from '../../compose/lookup.js';
import { chooseAttribute } from '../../compose/overrides.js';
import { contentStep, ignoreHidesFailure, insertStep, isPlainText, type Step } from '../../compose/step.js';
import { isPlainPath } from '../../compose/targets.js';
import { isRootContext, type OutputContext } from '../../escape/contexts/output-context.js';
import { extensionOf, resolvePath } from '../../files/paths.js';
import type { Definition, ExpressionSource } from '../../model/definition.js';
import type { Position } from '../../model/position.js';
import { UNSETTLED } from '../../model/unsettled.js';
import { requireValue } from '../../render/attributes.js';
import { haveNamesChanged } from '../../render/defined.js';
import { renderAttribute } from '../../render/execute.js';
import {
  ambient,
  call,
  constant,
  isHidden,
  isPresent,
  record,
  variable,
  type Expression,
} from '../../tree/expression.js';
import { mapBodies, type Import, type Insert, type Node, type Put } from '../../tree/node.js';
import { altersScope, type Trees } from '../trees.js';
import { constantFields, constantFlag, constantText, decline, unlessDeclined } from './decline.js';
import { forRoles, hidingFailure, throughCapture, when, withAttributes, writeValue } from './nodes.js';
import type { StaticAttribute, StaticScope } from './static-scope.js';

export interface InlinerContext extends ComposeContext {
  readonly environment: ComposeSettings & { readonly fileRenderers: ReadonlyMap<string, unknown> };
  readonly trees: Trees;
  /** Undefined for an expression of the application's own evaluators. */
  parse(expression: ExpressionSource, at: Position | undefined): Expression | undefined;
}

/** The weight of one function. V8 does not optimise a function that is much larger. */
const BUDGET = 600;

/** A template that is heavier than this is inlined at most twice in one function. */
const LIGHT = 30;

const MAX_DEPTH = 16;
const MAX_PUTS = 32;

/** Where the inliner is. */
interface Cursor {
  readonly scope: StaticScope;
  /** The templates that are open, the current one last. */
  readonly files: readonly string[];
}

/** The tree of a template with its known tiles inlined, or undefined if nothing can be known of it. */
export function inline(
  path: string,
  outputContext: OutputContext | undefined,
  scope: StaticScope,
  context: InlinerContext,
): { nodes: Node[]; depth: number } | undefined {
  const tree = context.trees.get(path, outputContext);
  if (tree.altersScope || tree.weight > BUDGET) return undefined;
  const inliner = new Inliner(context, BUDGET - tree.weight);
  const nodes = unlessDeclined(() => inliner.nodes(tree.nodes, { scope, files: [path] }));
  return nodes && { nodes, depth: inliner.depth };
}

class Inliner {
  /** How many templates deep the inlined code goes. */
  depth = 0;
  readonly #usesByPath = new Map<string, number>();
  #temporaries = 0;
  /** True after a call of the runtime, which may have defined a name or switched the container. */
  #isAfterCall = false;

  constructor(
    private readonly context: InlinerContext,
    private budget: number,
  ) {}

  nodes(nodes: readonly Node[], cursor: Cursor): Node[] {
    return nodes.flatMap((node): Node[] => {
      if (node.kind === 'insert') return this.#insertOrCall(node, cursor);
      if (node.kind === 'import') return unlessDeclined(() => this.#import(node, cursor)) ?? [node];
      const inlineBodies = (): Node => mapBodies(node, (body) => this.nodes(body, cursor));
      const wasAfterCall = this.#isAfterCall;
      const result = inlineBodies();
      // In a loop, a call at the end of the body comes before its start.
      const mustRedo = node.kind === 'each' && !wasAfterCall && this.#isAfterCall;
      return [mustRedo ? inlineBodies() : result];
    });
  }

  #insertOrCall(node: Insert, cursor: Cursor): Node[] {
    const wasAfterCall = this.#isAfterCall;
    this.#isAfterCall = false;
    const inlined = unlessDeclined(() => this.#insert(node, cursor));
    this.#isAfterCall ||= wasAfterCall || !inlined;
    // An include that stays a call may put attributes in the scope that it shares, so that scope must be a real one.
    if (!inlined) return node.what === 'include' ? decline() : [node];
    const dependsOnNames = node.what !== 'string' || node.body.length > 0;
    if (!wasAfterCall || !dependsOnNames) return inlined;
    return [when(call(haveNamesChanged, ambient('render')), [node], inlined, node.at)];
  }

  #insert(node: Insert, cursor: Cursor): Node[] {
    const { context } = this;
    const args: InsertArguments = constantFields(node.args);
    const attributes = cursor.scope.known;
    const step = insertStep(context, { attributes }, node.what, args);
    if (node.what === 'include') return this.#step(step, node, cursor, node.at);

    const before: Node[] = [];
    const inner = { ...cursor, scope: this.#body(node, cursor, before) };
    if (this.#isAfterCall) decline();
    if (node.what === 'definition' || node.what === 'template')
      return [...before, ...this.#step(step, node, inner, node.at)];
    const at = chooseAttribute(attributes, String(args.name), args)?.position ?? node.at;
    const shown = this.#step(step, node, inner, at);
    return [
      ...before,
      ...(ignoreHidesFailure(context, args.ignore) ? hidingFailure(shown, this.#temporary(), node) : shown),
    ];
  }

  /** What the runtime's `execute` would do. `at` is where the value is written, for its errors. */
  #step(step: Step, insert: Insert, cursor: Cursor, at: Position): Node[] {
    switch (step.kind) {
      case 'skip':
        return [];
      case 'text':
        return writeValue(constant(step.value), insert.outputContext, at);
      case 'template':
        return this.#template(step.target, insert, cursor, []);
      case 'definition':
        return this.#definition(step.definition, insert, cursor);
      case 'roles':
        return forRoles(step.roles, this.#step(step.next(), insert, cursor, at), insert.at);
      case 'unknown': {
        const value = this.#codeOf(step.attribute, insert.at);
        if (value.kind === 'constant') return this.#step(step.next(value.value), insert, cursor, at);
        if (insert.what === 'string') return writeValue(value, insert.outputContext, at);
        return this.#computedAttribute(step.attribute.type, value, insert, cursor, at);
      }
      case 'renderer':
      case 'policy':
      case 'error':
        return decline();
    }
  }

  /** A value that is known only at run time is most often text. Where it is not, the runtime takes over. */
  #computedAttribute(
    type: string | undefined,
    value: Expression,
    insert: Insert,
    cursor: Cursor,
    at: Position,
  ): Node[] {
    if (type !== undefined && type !== 'string') decline();
    const { outputContext } = insert;
    const name = this.#temporary();
    const args = [call(attributeFrom, record({ value: variable(name), type: constant(type) }))];
    const byRuntime: Node = {
      kind: 'action',
      helper: renderAttribute,
      args,
      writes: true,
      outputContext,
      at: insert.at,
    };
    const isText = call(isPlainText, variable(name), constant(type), constant(this.context.environment.compat));
    this.#isAfterCall = true;
    return [
      { kind: 'assign', name, value, at },
      when(isText, writeValue(variable(name), outputContext, at), [withAttributes(cursor.scope, [byRuntime])], at),
    ];
  }

  #definition(definition: Definition, insert: Insert, cursor: Cursor): Node[] {
    const { name, preparer, policy, assets, captures, roles } = definition;
    const content = contentStep(this.context, definition);
    if (preparer || policy || assets?.length || captures || content.kind !== 'template') decline();
    const inside = { ...cursor, scope: cursor.scope.enter(definition) };
    return forRoles(roles, this.#template(content.target, insert, inside, name === undefined ? [] : [name]), insert.at);
  }

  #template(target: string, insert: Insert, { scope, files }: Cursor, labels: string[]): Node[] {
    const path = isPlainPath(target) ? resolvePath(target, files.at(-1)) : decline();
    // One layout may nest in itself, with other attributes. A third time, it is most likely a recursion.
    const recurs = files.filter((file) => file === path).length >= 2;
    if (recurs || files.length > MAX_DEPTH || this.context.environment.fileRenderers.has(extensionOf(path))) decline();
    const isDirect = isRootContext(insert.outputContext);
    const tree = this.context.trees.get(path, isDirect ? insert.outputContext : undefined);
    const uses = (this.#usesByPath.get(path) ?? 0) + 1;
    const weight = tree.weight + 1;
    if (tree.altersScope || tree.unclosed || weight > this.budget || (weight > LIGHT && uses > 2)) decline();
    this.budget -= weight;
    this.#usesByPath.set(path, uses);
    this.depth = Math.max(this.depth, files.length);

    const body = this.nodes(tree.nodes, { scope, files: [...files, path] });
    const inlined: Node = { kind: 'within', attributes: scope.code, labels: [...labels, path], file: path, body };
    return isDirect ? [inlined] : throughCapture([inlined], this.#temporary(), insert);
  }

  /** Follows the puts of an insert's body, and adds to `before` what must still run. Returns the new tile's scope. */
  #body({ body, readsOuter }: Insert, cursor: Cursor, before: Node[]): StaticScope {
    let scope = cursor.scope.child();
    let puts = 0;
    for (const node of body) {
      if (node.kind === 'put') {
        scope = ++puts > MAX_PUTS ? decline() : this.#put(node, scope, before);
        continue;
      }
      if (altersScope([node])) decline();
      const inSight = readsOuter ? cursor.scope : scope;
      before.push(withAttributes(inSight, this.nodes([node], { ...cursor, scope: inSight })));
    }
    return scope;
  }

  #put({ name, cascade, args, at }: Put, scope: StaticScope, before: Node[]): StaticScope {
    const { value = constant(undefined), type, role, ...others } = args;
    if (Object.values(others).some(Boolean)) decline();
    const settings = attributeFrom(constantFields({ type, role }));
    let known: StaticAttribute;
    if (value.kind === 'constant') {
      known = { ...settings, value: value.value };
    } else {
      const temporary = this.#temporary();
      before.push({ kind: 'assign', name: temporary, value, at });
      known = { ...settings, value: UNSETTLED, code: variable(temporary, 'caller') };
    }
    const real = call(attributeFrom, record({ value: known.code ?? value, type, role }));
    return scope.put(constantText(name), known, real, constantFlag(cascade));
  }

  #import({ name, to, ignore, at }: Import, { scope: { known } }: Cursor): Node[] {
    if (name) return this.#importOne(constantText(name), known.get(constantText(name)), to ?? decline(), ignore, at);
    const entries = known.entries();
    // An expression in one attribute must not see the others that the same tag imports.
    if (entries.some(([key, { expression }]) => expression || (isHidden(key) && !to))) decline();
    return entries.flatMap(([key, attribute]) => this.#importOne(key, attribute, to ?? key, ignore, at));
  }

  /** What the runtime's `importAttribute` would do. */
  #importOne(
    name: string,
    attribute: StaticAttribute | undefined,
    to: string,
    ignore: Expression,
    at: Position,
  ): Node[] {
    if (!attribute) return constantFlag(ignore) ? [] : decline();
    const value = this.#codeOf(attribute, at);
    if (value.kind === 'constant' && value.value != null) return [{ kind: 'assign', name: to, value, at }];

    const isOptional = constantFlag(ignore);
    const found = this.#temporary();
    const assign: Node = {
      kind: 'assign',
      name: to,
      value: call(requireValue, variable(found), constant(name), ignore),
      at,
    };
    const nodes: Node[] = [
      { kind: 'assign', name: found, value, at: attribute.position ?? at },
      isOptional ? when(call(isPresent, variable(found)), [assign], [], at) : assign,
    ];
    return ignoreHidesFailure(this.context, isOptional)
      ? [{ kind: 'try', name: this.#temporary(), body: nodes, at }]
      : nodes;
  }

  /** Code for what the runtime's `evaluate` would give. */
  #codeOf({ code, items, definition, value, expression, position }: StaticAttribute, at: Position): Expression {
    if (definition || items) decline();
    if (value === UNSETTLED) return code ?? decline();
    if (value != null || !expression) return constant(value);
    return this.context.parse(expression, position ?? at) ?? decline();
  }

  #temporary(): string {
    return `#inlined${this.#temporaries++}`;
  }
}
