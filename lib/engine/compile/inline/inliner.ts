import { parseRoles } from '../../model/attributes.js';
import type { Definition, ExpressionSource } from '../../model/definition.js';
import type { Position } from '../../model/position.js';
import { toText } from '../../values/text.js';
import type { Definitions } from '../../definitions/catalogue.js';
import { call, constant, host, record, variable, type Expression } from '../../tree/expression.js';
import { extensionOf, resolvePath } from '../../files/paths.js';
import { attributeFrom, isPlainText, mayChoose } from '../../render/attributes.js';
import { BLANK, renderAttribute } from '../../render/definitions.js';
import type { Files } from '../../render/environment.js';
import { isPresent, required } from '../../render/insert.js';
import { isAltered } from '../../render/state.js';
import { inferType } from '../../render/renderer.js';
import { isPlainPath, isRootContext, runsTemplate } from '../../render/templates.js';
import type { OutputContext } from '../../escape/contexts/output-context.js';
import { mapBodies, type Import, type Insert, type Node, type Put } from '../../tree/node.js';
import {
  attempt,
  captured,
  DECLINE,
  decline,
  defaultOf,
  flag,
  forRoles,
  text,
  when,
  wholeOrNothing,
  within,
  writeValue,
} from './folding.js';
import type { Known, StaticScope } from './static-scope.js';
import { alters, type Trees } from '../trees.js';

export interface InlinerOptions {
  readonly trees: Trees;
  readonly definitions: Definitions;
  readonly files: Files;
  readonly compat: boolean;
  /** The extensions that other engines render. */
  readonly engines: ReadonlyMap<string, unknown>;
  /** Undefined for an expression of the application's own evaluators. */
  parse(expression: ExpressionSource, at: Position | undefined): Expression | undefined;
}

/** The weight of one function. V8 does not optimise a function that is much larger. */
const BUDGET = 600;
/** A template heavier than this is put in place only once or twice. */
const LIGHT = 30;
const MAX_DEPTH = 16;
const MAX_PUTS = 32;

/** Where the inliner is. */
interface Cursor {
  readonly tile: StaticScope;
  /** The templates that are open, the current one last. */
  readonly files: readonly string[];
}

/** An insert with any other argument stays a call. */
const UNDERSTOOD = new Set([
  'name',
  'template',
  'role',
  'ignore',
  'defaultValue',
  'defaultValueType',
  'defaultValueRole',
]);

/** The tree of `path` with the tiles that are known put in place, or undefined if nothing can be known of it. */
export function inline(
  path: string,
  outputContext: OutputContext | undefined,
  tile: StaticScope,
  options: InlinerOptions,
): { nodes: Node[]; depth: number } | undefined {
  const tree = options.trees.get(path, outputContext);
  if (tree.alters || tree.weight > BUDGET) return undefined;
  const inliner = new Inliner(options, BUDGET - tree.weight);
  const nodes = attempt(() => inliner.nodes(tree.nodes, { tile, files: [path] }));
  return nodes && { nodes, depth: inliner.depth };
}

class Inliner {
  depth = 0;
  readonly #uses = new Map<string, number>();
  #count = 0;
  /** True after a call, which may have defined a name or switched the container. */
  #doubtful = false;

  constructor(
    private readonly options: InlinerOptions,
    private budget: number,
  ) {}

  nodes(nodes: readonly Node[], cursor: Cursor): Node[] {
    return nodes.flatMap((node): Node[] => {
      if (node.kind === 'insert') return this.#insertOrCall(node, cursor);
      if (node.kind === 'import') return attempt(() => this.#import(node, cursor)) ?? [node];
      const trusted = !this.#doubtful;
      const result = mapBodies(node, (body) => this.nodes(body, cursor));
      // In a loop, a call at the end of the body comes before its start.
      return [
        node.kind === 'each' && trusted && this.#doubtful
          ? mapBodies(node, (body) => this.nodes(body, cursor))
          : result,
      ];
    });
  }

  #insertOrCall(node: Insert, cursor: Cursor): Node[] {
    const doubtful = this.#doubtful;
    this.#doubtful = false;
    const inlined = attempt(() => this.#insert(node, cursor));
    this.#doubtful ||= doubtful || !inlined;
    // An include that stays a call may put attributes in the tile that it shares, so that tile must be real.
    if (!inlined && node.what === 'include') throw DECLINE;
    if (!inlined) return [node];
    const namesMatter = node.what !== 'string' || node.body.length > 0;
    return doubtful && namesMatter ? [when(call(isAltered, host('render')), [node], inlined, node.at)] : inlined;
  }

  #insert(node: Insert, cursor: Cursor): Node[] {
    const { what, args, at } = node;
    if (Object.entries(args).some(([key, value]) => value && !UNDERSTOOD.has(key))) throw DECLINE;
    if (what === 'include') return this.#template(text(args.template), node, cursor, []);
    const before: Node[] = [];
    const inner = { ...cursor, tile: this.#body(node, cursor, before) };
    if (this.#doubtful) throw DECLINE;
    const roles = args.role && parseRoles(text(args.role));
    if (what === 'definition' || what === 'template') {
      const base = what === 'template' ? BLANK : (this.options.definitions.exact(text(args.name)) ?? decline());
      const template = args.template && {
        template: { value: text(args.template) || decline() },
        templateType: undefined,
      };
      return [...before, ...this.#definition({ ...base, ...template, roles: roles ?? base.roles }, node, inner)];
    }
    const attribute = cursor.tile.get(text(args.name) || decline()) ?? defaultOf(args);
    if (!attribute) return flag(args.ignore) ? before : decline();
    if (attribute.opaque || attribute.policy || attribute.items) throw DECLINE;
    let shown =
      what === 'string'
        ? writeValue(this.#value(attribute, at), node.outputContext, attribute.position ?? at)
        : this.#attribute(attribute, node, inner);
    if (this.options.compat && flag(args.ignore)) shown = wholeOrNothing(shown, this.#temporary(), node);
    return [...before, ...forRoles(roles ?? attribute.roles, shown, at)];
  }

  /** Follows the puts of an insert's body, and adds to `before` what must still run. */
  #body({ body, readsOuter }: Insert, cursor: Cursor, before: Node[]): StaticScope {
    let tile = cursor.tile.child();
    let puts = 0;
    for (const node of body) {
      if (node.kind === 'put') {
        tile = ++puts > MAX_PUTS ? decline() : this.#put(node, tile, before);
        continue;
      }
      if (alters([node])) throw DECLINE;
      const nodes = this.nodes([node], readsOuter ? cursor : { ...cursor, tile });
      before.push(within(readsOuter ? cursor.tile : tile, [], undefined, nodes));
    }
    return tile;
  }

  #put({ name, cascade, args, at }: Put, tile: StaticScope, before: Node[]): StaticScope {
    const { value = constant(undefined), type, role, ...others } = args;
    if (Object.values(others).some(Boolean)) throw DECLINE;
    const kind = attributeFrom({ type: type && text(type), role: role && text(role) });
    let known: Known = { ...kind, value: value.kind === 'constant' ? value.value : undefined };
    if (value.kind !== 'constant') {
      const temporary = this.#temporary();
      before.push({ kind: 'assign', name: temporary, value, at });
      known = { ...kind, code: variable(temporary) };
    }
    return tile.put(
      text(name),
      known,
      call(attributeFrom, record({ value: known.code ?? value, type, role })),
      flag(cascade),
    );
  }

  /** What the runtime's `renderAttribute` would do. */
  #attribute(attribute: Known, node: Insert, cursor: Cursor): Node[] {
    const { definitions, files, compat } = this.options;
    if (attribute.definition) {
      const { name } = attribute.definition;
      const found = name === undefined ? definitions.resolve(attribute.definition) : definitions.exact(name);
      return this.#definition(found ?? decline(), node, cursor);
    }
    const value = this.#value(attribute, node.at);
    const at = attribute.position ?? node.at;
    if (value.kind !== 'constant') return this.#computed(attribute.type, value, node, cursor, at);
    const written = toText(value.value);
    const type = attribute.type ?? (mayChoose(compat, value.value) ? inferType(written, definitions, files) : 'string');
    if (type === 'string') return writeValue(value, node.outputContext, at);
    if (runsTemplate(type, written)) return this.#template(written, node, cursor, []);
    return type === 'definition' ? this.#definition(definitions.exact(written) ?? decline(), node, cursor) : decline();
  }

  /** A value that is known only at run time is most often text. Where it is not, the runtime takes over. */
  #computed(
    type: string | undefined,
    value: Expression,
    { outputContext, at: insertAt }: Insert,
    cursor: Cursor,
    at: Position,
  ): Node[] {
    if (type !== undefined && type !== 'string') throw DECLINE;
    const name = this.#temporary();
    const args = [call(attributeFrom, record({ value: variable(name), type: constant(type) }))];
    const general: Node = { kind: 'action', helper: renderAttribute, args, writes: true, outputContext, at: insertAt };
    const isText = call(isPlainText, variable(name), constant(type), constant(this.options.compat));
    this.#doubtful = true;
    return [
      { kind: 'assign', name, value, at },
      when(isText, writeValue(variable(name), outputContext, at), [within(cursor.tile, [], undefined, [general])], at),
    ];
  }

  #definition(definition: Definition, node: Insert, cursor: Cursor): Node[] {
    const { name, template, templateType = 'template', preparer, policy, assets, captures, roles } = definition;
    if (preparer || policy || assets?.length || captures || template?.value == null) throw DECLINE;
    if (!runsTemplate(templateType, toText(template.value))) throw DECLINE;
    const inside = { ...cursor, tile: cursor.tile.enter(definition) };
    return forRoles(
      roles,
      this.#template(toText(template.value), node, inside, name === undefined ? [] : [name]),
      node.at,
    );
  }

  #template(target: string, node: Insert, { tile, files }: Cursor, labels: string[]): Node[] {
    if (target === '') return [];
    const path = isPlainPath(target) ? resolvePath(target, files.at(-1)) : decline();
    // One layout may nest in itself, with other attributes. A third time, it is most likely a recursion.
    const recurs = files.filter((file) => file === path).length >= 2;
    if (recurs || files.length > MAX_DEPTH || this.options.engines.has(extensionOf(path))) throw DECLINE;
    const direct = isRootContext(node.outputContext);
    const tree = this.options.trees.get(path, direct ? node.outputContext : undefined);
    const uses = (this.#uses.get(path) ?? 0) + 1;
    const weight = tree.weight + 1;
    if (tree.alters || tree.unclosed || weight > this.budget || (weight > LIGHT && uses > 2)) throw DECLINE;
    this.budget -= weight;
    this.#uses.set(path, uses);
    this.depth = Math.max(this.depth, files.length);
    const body = within(tile, [...labels, path], path, this.nodes(tree.nodes, { tile, files: [...files, path] }));
    return direct ? [body] : captured([body], this.#temporary(), node);
  }

  #import({ name, to, ignore, at }: Import, { tile }: Cursor): Node[] {
    if (name && to === undefined) throw DECLINE;
    // An expression in one attribute must not see the others that the same tag imports.
    if (!name && tile.names().some((key) => tile.get(key)!.expression)) throw DECLINE;
    return (name ? [text(name)] : tile.names()).flatMap((key): Node[] => {
      const attribute = tile.get(key);
      if (!attribute) return flag(ignore) ? [] : decline();
      const value = this.#value(attribute, at);
      const target = to ?? key;
      if (target.startsWith('#') && !to) throw DECLINE;
      if (value.kind === 'constant' && value.value != null) return [{ kind: 'assign', name: target, value, at }];
      const found = this.#temporary();
      const assign: Node = {
        kind: 'assign',
        name: target,
        value: call(required, variable(found), constant(key), ignore),
        at,
      };
      const guarded = flag(ignore) ? when(call(isPresent, variable(found)), [assign], [], at) : assign;
      const nodes: Node[] = [{ kind: 'assign', name: found, value, at: attribute.position ?? at }, guarded];
      return this.options.compat && flag(ignore) ? [{ kind: 'try', name: this.#temporary(), body: nodes, at }] : nodes;
    });
  }

  /** What the runtime's `evaluate` would give. */
  #value(attribute: Known, at: Position): Expression {
    const { opaque, code, items, definition, value, expression, position } = attribute;
    if (opaque || definition || items) throw DECLINE;
    if (code) return code;
    return value != null || !expression
      ? constant(value)
      : (this.options.parse(expression, position ?? at) ?? decline());
  }

  #temporary(): string {
    return `##${this.#count++}`;
  }
}
