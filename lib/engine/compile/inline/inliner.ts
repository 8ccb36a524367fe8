// Replaces each insert whose tile is known at compile time with that tile's own tree. It takes the same steps of
// composition as the runtime, and writes nodes for them where the runtime would execute them.

import { attributeFrom, type InsertArguments } from '../../compose/arguments.js';
import { chooseAttribute } from '../../compose/overrides.js';
import { contentStep, ignoreHidesFailure, insertStep, isPlainText, type Step } from '../../compose/step.js';
import { isPlainPath } from '../../compose/targets.js';
import { isRootContext } from '../../escape/contexts/output-context.js';
import { extensionOf, resolvePath } from '../../files/paths.js';
import type { Definition } from '../../model/definition.js';
import type { Position } from '../../model/position.js';
import { differInEscaping } from '../../render/always-escaped.js';
import { haveNamesChanged } from '../../render/defined.js';
import { renderAttribute } from '../../render/execute.js';
import { ambient, call, constant, record, variable, type Expression } from '../../tree/expression.js';
import { mapBodies, type Insert, type Node } from '../../tree/node.js';
import { bodyWithReads } from '../../tree/sections.js';
import { altersScope, type Tree } from '../trees.js';
import type { InlinerContext } from './context.js';
import { constantFields, decline, unlessDeclined } from './decline.js';
import { codeOf, inlineImport } from './imports.js';
import { forRoles, hidingFailure, throughCapture, when, withAttributes, writeValue } from './nodes.js';
import { StaticPuts } from './puts.js';
import type { StaticAttribute, StaticScope, StaticSection } from './static-scope.js';

/** The weight of one function. V8 does not optimise a function that is much larger. */
const BUDGET = 600;

/** A template that is heavier than this is inlined at most twice in one function. */
const LIGHT = 30;

const MAX_DEPTH = 16;

/** Where the inliner is. */
interface Cursor {
  readonly scope: StaticScope;
  /** The templates that are open, the current one last. */
  readonly files: readonly string[];
}

/** The tree of a template with its known tiles inlined, or undefined if nothing can be known of it. */
export function inline(
  path: string,
  tree: Tree,
  scope: StaticScope,
  context: InlinerContext,
): { nodes: Node[]; depth: number } | undefined {
  if (tree.altersScope || tree.weight > BUDGET) return undefined;
  const inliner = new Inliner(context, BUDGET - tree.weight);
  const nodes = unlessDeclined(() => inliner.nodes(tree.nodes, { scope, files: [path] }));
  return nodes && { nodes, depth: inliner.depth };
}

class Inliner {
  /** How many templates deep the inlined code goes. */
  depth = 0;
  readonly #usesByPath = new Map<string, number>();
  readonly #usedSections = new Set<StaticSection['valueOf']>();
  #temporaries = 0;
  readonly #temporary = (): string => `#inlined${this.#temporaries++}`;
  /** True after a call of the runtime, which may have defined a name or switched the container. */
  #isAfterCall = false;

  constructor(
    private readonly context: InlinerContext,
    private budget: number,
  ) {}

  nodes(nodes: readonly Node[], cursor: Cursor): Node[] {
    return nodes.flatMap((node): Node[] => {
      if (node.kind === 'insert') return this.#insertOrCall(node, cursor);
      if (node.kind === 'section') return [node];
      if (node.kind === 'import')
        return unlessDeclined(() => inlineImport(node, cursor.scope.known, this.context, this.#temporary)) ?? [node];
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
    const stepIn = ({ known }: StaticScope): Step => insertStep(context, { attributes: known }, node.what, args);
    if (node.what === 'include') return this.#step(stepIn(cursor.scope), node, cursor, node.at);

    const before: Node[] = [];
    const inner = { ...cursor, scope: this.#body(node, cursor, before) };
    if (this.#isAfterCall) decline();
    const step = stepIn(node.what === 'fragment' ? inner.scope : cursor.scope);
    if (!['attribute', 'string', 'slot'].includes(node.what))
      return [...before, ...this.#step(step, node, inner, node.at)];

    const attribute = chooseAttribute(cursor.scope.known, String(args.name), args);
    // Only a slot does the same for an attribute that is absent as for one that is undefined.
    if (attribute?.isOptional && node.what !== 'slot') decline();
    const at = attribute?.position ?? node.at;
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
      case 'list':
        return step.steps.flatMap((each) => this.#step(each, insert, cursor, at));
      case 'roles':
        return forRoles(step.roles, this.#step(step.next(), insert, cursor, at), insert.at);
      case 'unknown': {
        const { section, type }: StaticAttribute = step.attribute;
        if (section) return this.#section(section, insert, cursor);
        const value = codeOf(step.attribute, insert.at, this.context);
        if (value.kind === 'constant') return this.#step(step.next(value.value), insert, cursor, at);
        // A section has the type `string`, and is more than a value to write.
        if (insert.what === 'string' && type !== 'string') return writeValue(value, insert.outputContext, at);
        return this.#computedAttribute(type, value, insert, cursor, at);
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
    const { print }: InsertArguments = constantFields(insert.args);
    const printed = print ? call(print, variable(name)) : variable(name);
    this.#isAfterCall = true;
    return [
      { kind: 'assign', name, value, at },
      when(isText, writeValue(printed, outputContext, at), [withAttributes(cursor.scope, [byRuntime])], at),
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
    if (recurs || this.context.environment.fileRenderers.has(extensionOf(path))) decline();
    const tree = this.#treeOf(path, insert, files);
    const uses = (this.#usesByPath.get(path) ?? 0) + 1;
    const weight = tree.weight + 1;
    if (weight > LIGHT && uses > 2) decline();
    this.#spend(weight);
    this.#usesByPath.set(path, uses);
    return this.#within(tree.nodes, insert, { scope, files: [...files, path] }, labels);
  }

  #section({ node, scope, file, valueOf }: StaticSection, insert: Insert, { files }: Cursor): Node[] {
    const tree = this.#treeOf(file, insert, files, node.id);
    // Its first use has been paid for with its template.
    if (this.#usedSections.has(valueOf)) this.#spend(tree.weight + 1);
    this.#usedSections.add(valueOf);
    // Its own program begins by fetching its variables from the frame.
    const body = bodyWithReads({ ...node, body: tree.nodes.slice(node.reads.length) }, valueOf);
    return this.#within(body, insert, { scope, files: [...files, file] }, []);
  }

  /** The tree of a template or a section, if it can take the place of the insert. */
  #treeOf(path: string, { outputContext }: Insert, files: readonly string[], section?: number): Tree {
    const { environment, trees } = this.context;
    if (files.length > MAX_DEPTH || differInEscaping(environment, files.at(-1), path)) decline();
    const tree = trees.get(path, isRootContext(outputContext) ? outputContext : undefined, section);
    return tree.altersScope || tree.unclosed ? decline() : tree;
  }

  #spend(weight: number): void {
    if (weight > this.budget) decline();
    this.budget -= weight;
  }

  /** `nodes` are from the last of the cursor's files. */
  #within(nodes: readonly Node[], insert: Insert, cursor: Cursor, labels: string[]): Node[] {
    const { scope, files } = cursor;
    const file = files.at(-1) ?? '';
    this.depth = Math.max(this.depth, files.length - 1);
    const body = this.nodes(nodes, cursor);
    const inlined: Node = { kind: 'within', attributes: scope.code, labels: [...labels, file], file, body };
    return isRootContext(insert.outputContext) ? [inlined] : throughCapture([inlined], this.#temporary(), insert);
  }

  /** Follows the puts of an insert's body, and adds to `before` what must still run. Returns the new tile's scope. */
  #body({ body, readsOuter }: Insert, cursor: Cursor, before: Node[]): StaticScope {
    const puts = new StaticPuts(cursor.scope, cursor.files.at(-1) ?? '', before, this.#temporary);
    for (const node of body) {
      if (node.kind === 'put' || node.kind === 'section') {
        puts.follow(node);
        continue;
      }
      if (altersScope([node])) decline();
      const inSight = readsOuter ? cursor.scope : puts.scope;
      before.push(withAttributes(inSight, this.nodes([node], { ...cursor, scope: inSight })));
    }
    return puts.scope;
  }
}
