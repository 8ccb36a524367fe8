import { definitionFrom } from '../../engine/compose/arguments.js';
import { AttributeScope } from '../../engine/compose/attribute-scope.js';
import { BLANK_DEFINITION } from '../../engine/compose/lookup.js';
import { parseRoles } from '../../engine/model/attributes.js';
import type { Definition } from '../../engine/model/definition.js';
import { TileworkError } from '../../engine/model/errors.js';
import { renderTag } from '../../engine/render/rendered-tag.js';
import type { Expression } from '../../engine/tree/expression.js';
import {
  bodiesOf,
  type Action,
  type Assign,
  type Insert,
  type Node,
  type Put,
  type Run,
} from '../../engine/tree/node.js';
import { toText } from '../../engine/values/text.js';
import { raise } from '../../languages/freemarker/runtime/include.js';
import { switchContainer } from '../../taglibs/tiles/container.js';
import { importToScope } from '../../taglibs/tiles/import.js';
import { prepareHere } from '../../taglibs/tiles/insert.js';
import { addItem } from '../../taglibs/tiles/put.js';
import { faultOf } from './app.js';
import { followAttribute, followPath, guessAttributes } from './follow.js';
import {
  changed,
  choicesOf,
  eitherOf,
  GAP,
  hasGap,
  isGuessed,
  isOpen,
  open,
  textOf,
  valuesOf,
  type Known,
} from './known.js';
import { guarded, softened, under, unsure, type Step } from './step.js';
import type { Trace } from './trace.js';
import { policyOf, Variables } from './variables.js';

/** Where a node is within its template. */
interface Block {
  /** The tile that is read, and the one that is put in. They differ in the body of a Tiles 1 insert. */
  readonly tile: AttributeScope;
  readonly target: AttributeScope;
  readonly conditional: boolean;
  /** Whether a put here may not happen though its tile is inserted. */
  readonly putsConditionally: boolean;
  readonly caught: boolean;
}

/** One pass through a template's tree, for a trace. */
export class Walk {
  readonly #variables = new Variables();
  /** Set once the template may have been left. */
  #jumped = false;
  readonly #beganLost: boolean;

  constructor(
    private readonly trace: Trace,
    private step: Step,
  ) {
    this.#beganLost = trace.lost;
  }

  nodes(nodes: readonly Node[], block: Block = this.#top()): void {
    for (const node of nodes) if (node.kind !== 'text' && node.kind !== 'output') this.#node(node, block);
  }

  #top(): Block {
    const { tile } = this.step;
    return { tile, target: tile, conditional: false, putsConditionally: false, caught: false };
  }

  #node(node: Node, block: Block): void {
    const branch = { ...block, conditional: true, putsConditionally: true };
    switch (node.kind) {
      case 'insert':
        return this.#insert(node, block);
      case 'put':
        return this.#put(node, block);
      case 'import':
        return this.#import(node.name && textOf(node.name), node.to, node.ignore, node, block);
      case 'action':
        return this.#action(node, block);
      case 'run':
        return this.#call(node, block);
      case 'assign':
        this.#call(node, block);
        return this.#variables.assign(node.name, node.value);
      case 'jump':
        return void (this.#jumped = true);
      case 'capture':
        this.#variables.capture(node.name, node.body);
        return this.nodes(node.body, block);
      case 'try':
        return this.nodes(node.body, { ...branch, caught: true });
      case 'macro': {
        // Its puts go to the tile in which it is called.
        const target = new AttributeScope();
        this.nodes(node.body, { ...branch, target });
        return void (target.names().length > 0 && open(block.target, target.cascaded.size > 0));
      }
      case 'each':
        this.#variables.loop(node.item, node.items);
    }
    for (const body of bodiesOf(node)) this.nodes(body, branch);
  }

  #stepAt({ at }: Pick<Put, 'at'>, { tile, conditional, caught }: Block): Step {
    return softened(guarded({ ...this.step, tile, at }, conditional || this.#jumped), caught);
  }

  #put({ name, args, cascade, at }: Put, { target, putsConditionally }: Block): void {
    const [key, cascades] = [textOf(name) ?? '', valuesOf(cascade)];
    if (hasGap(key) || cascades[0] === GAP || cascades.length > 1) return void open(target, cascades.some(Boolean));
    const put = this.#variables.described(args, at);
    const earlier = (cascades[0] ? undefined : target.local.get(key)) ?? target.cascaded.get(key);
    target.put(key, putsConditionally ? eitherOf(earlier ? [earlier, put] : [put]) : put, !!cascades[0]);
  }

  /** The attribute of that name, which is noted as read. Its absence is a fault unless it is `optional`. */
  #lookUp(name: string, optional: boolean, step: Step, block: Block): Known | undefined {
    const attribute = block.tile.get(name);
    for (const { position } of attribute ? choicesOf(attribute) : []) this.trace.survey.read.add(position);
    if (attribute || (isOpen(block.tile) && !isGuessed(block.tile)))
      this.trace.survey.supplied.add(`${step.at?.file}\0${name}`);
    if (!attribute) this.trace.wanted.add(name);
    if (!attribute && !optional && !block.conditional && !this.#jumped) this.trace.lack(name, step);
    return attribute;
  }

  #import(
    name: string | undefined,
    to: string | undefined,
    ignore: Expression,
    node: Pick<Put, 'at'>,
    block: Block,
  ): void {
    const all = name === undefined || hasGap(name);
    for (const each of all ? block.tile.names() : [name]) {
      const attribute = this.#lookUp(each, mayHold(ignore), this.#stepAt(node, block), block);
      if (attribute) this.#variables.import(to ?? each, attribute);
    }
  }

  /** Lists and definitions are built by calls. */
  #call({ value, at }: Run | Assign, block: Block): void {
    if (value.kind !== 'call') return;
    const [first, second] = value.args;
    if (value.callee === raise && first?.kind === 'constant' && first.value instanceof TileworkError)
      this.trace.hit(first.value, this.#stepAt({ at }, block));
    if (
      value.callee === addItem &&
      first?.kind === 'variable' &&
      second?.kind === 'call' &&
      second.args[0]?.kind === 'record'
    )
      this.#variables.add(first.name, this.#variables.described(second.args[0].fields, at));
    if (value.callee !== definitionFrom || first?.kind !== 'record') return;
    const [name, parent, path, preparer] = ['name', 'extends', 'template', 'preparer'].map((key) =>
      textOf(first.fields[key]),
    );
    const template = path === undefined ? undefined : { value: path };
    this.trace.declaredByTag(this.#stepAt({ at }, block), {
      ...BLANK_DEFINITION,
      name,
      extends: parent,
      template,
      preparer,
      position: at,
    });
  }

  #action(node: Action, block: Block): void {
    const { helper, args } = node;
    if (helper === importToScope) this.#import(textOf(args[0]), textOf(args[1]), args[3]!, node, block);
    else if (helper === switchContainer) this.#switch(textOf(args[0]), this.#stepAt(node, block));
    else if (helper === prepareHere && textOf(args[0]) !== undefined) {
      this.trace.prepare(this.#stepAt(node, block), textOf(args[0])!, false);
      this.step = guarded(this.step);
    } else if (node.writes) {
      this.trace.readAll(block.tile);
      // A macro that is called in the body of an insert may put.
      if (helper !== renderTag && block.target !== this.step.tile) open(block.target);
    }
  }

  /** A key is looked up in the page's own container, so it is checked after another switch too. */
  #switch(key: string | undefined, step: Step): void {
    const { trace } = this;
    const { options, services } = trace.survey.app;
    const isUnknown = key !== undefined && !hasGap(key) && !Object.hasOwn(options.containers ?? {}, key);
    trace.lost = this.#beganLost;
    if (isUnknown)
      trace.hit(
        faultOf(() => services.otherContainer(key))!,
        step,
      );
    trace.lost = true;
  }

  #insert(node: Insert, block: Block): void {
    const { what, args, body, readsOuter, outputContext } = node;
    const inner = block.tile.child();
    this.nodes(body, { ...block, tile: readsOuter ? block.tile : inner, target: inner, putsConditionally: false });
    const here = { ...this.#stepAt(node, block), outputContext };
    if (what === 'include') {
      for (const path of valuesOf(args.template))
        followPath(this.trace, guarded(here, args.template!.kind !== 'constant'), toText(path));
    } else if (what === 'attribute' || what === 'string') this.#insertAttribute(node, here, inner, block);
    else this.#insertTile(node, { ...here, tile: inner });
  }

  #insertAttribute({ what, args }: Insert, here: Step, inner: AttributeScope, block: Block): void {
    const { trace } = this;
    const policy = policyOf(args);
    const caught = trace.survey.app.services.compat && mayHold(args.ignore);
    const step = under(softened(unsure({ ...here, tile: inner }, !!args.role), caught), policy);
    const follow = (attribute: Known, name: string, doubt: boolean): void => {
      if (what === 'string') return;
      // The tag's policy replaces the attribute's own.
      const own = policy ? changed(attribute, { policy: undefined }) : attribute;
      followAttribute(trace, guarded(step, doubt), own, name);
    };
    trace.fallback({ ...here, tile: inner }, policy);
    if (args.value) follow(this.#variables.attributeOf(args.value, { position: here.at }), '', false);
    if (args.value?.kind === 'constant' || !args.name) return;

    const names = valuesOf(args.name).map(toText);
    for (const name of names) {
      if (hasGap(name)) return guessAttributes(trace, softened(here));
      const optional = mayHold(args.ignore) || !!args.defaultValue || !!args.value || names.length > 1 || !name;
      const attribute = this.#lookUp(name, optional, here, block);
      const doubt = names.length > 1 || !!args.value;
      if (attribute) follow(attribute, name, doubt);
      if (isOpen(block.tile) && what !== 'string') trace.offer(GAP, inner);
      if (!args.defaultValue || (attribute && !attribute.choices)) continue;
      const settings = { type: textOf(args.defaultValueType), roles: parseRoles(textOf(args.defaultValueRole)) };
      const fallback = this.#variables.attributeOf(args.defaultValue, { ...settings, position: here.at });
      follow(fallback, name, doubt || !!attribute || isOpen(block.tile));
    }
  }

  #insertTile({ what, args, at }: Insert, step: Step): void {
    const [source, type] = [textOf(args.templateExpression), textOf(args.templateType)];
    const expression = source === undefined ? undefined : { source };
    const replaced = textOf(args.template) !== undefined || expression;
    const template = replaced && this.#variables.attributeOf(args.template, { expression, position: at });
    const preparer = textOf(args.preparer);
    const override = (base: Definition): Definition => ({
      ...base,
      template: template || base.template,
      templateType: type ?? (template ? undefined : base.templateType),
      roles: parseRoles(textOf(args.role)) ?? base.roles,
      policy: policyOf(args) ?? base.policy,
      ...(preparer !== undefined && { preparer, position: at, extends: undefined }),
    });
    if (what === 'template') return this.trace.definition(step, override(BLANK_DEFINITION));
    const name = this.#variables.attributeOf(args.name, {});
    for (const { value } of choicesOf(name))
      this.trace.named(guarded(step, !!name.choices), toText(value ?? GAP), override);
  }
}

function mayHold(flag: Expression | undefined): boolean {
  return valuesOf(flag).some(Boolean);
}
