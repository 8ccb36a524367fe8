import { definitionFrom } from '../../engine/compose/arguments.js';
import { AttributeScope } from '../../engine/compose/attribute-scope.js';
import { missingAttribute } from '../../engine/compose/errors.js';
import type { Position } from '../../engine/model/position.js';
import type { Effect } from '../../engine/tree/effect.js';
import { subexpressionsOf, type Expression, type Fields } from '../../engine/tree/expression.js';
import {
  bodiesOf,
  expressionsOf,
  type If,
  type Import,
  type Insert,
  type Macro,
  type Node,
  type Put,
  type Section,
} from '../../engine/tree/node.js';
import { errorOf } from './app.js';
import { markOpen, oneOf, presenceIn } from './choices.js';
import { argumentText, COMPUTED, isComputed, mayBeTrue, possibleValues } from './computed.js';
import { nodesInContext } from './contexts.js';
import { conditional, doubtful, type Cursor } from './cursor.js';
import { followInsert } from './inserts.js';
import { followTagPreparer } from './preparers.js';
import { TrackedVariables } from './variables.js';
import type { Walk } from './walk.js';

/** Where a node is within its template. */
interface Block {
  /** The scope that tags read, and the one that they put in. They differ in the body of a Tiles 1 insert. */
  readonly scope: AttributeScope;
  readonly putScope: AttributeScope;
  readonly isConditional: boolean;
  /** Whether a put here may not happen, although the tile that it is for is inserted. */
  readonly isPutConditional: boolean;
  /** Whether an error here is caught, or the block does not run at all with these attributes. */
  readonly isDoubtful: boolean;
  /** In the body of an insert, collects the sections that the new tile is given. */
  readonly sections?: Section[];
}

/** One pass through the nodes of a template, as part of a walk. */
export class TemplateWalk {
  readonly #variables = new TrackedVariables();
  readonly #beganInOtherContainer: boolean;
  /** Set after a jump, which may have left the template. */
  #mayHaveLeft = false;

  constructor(
    private readonly walk: Walk,
    private cursor: Cursor,
    /** The variables that say whether a slot is filled, where that is known. Sections share them with their template. */
    private readonly presence = new Map<string, boolean | undefined>(),
  ) {
    this.#beganInOtherContainer = walk.hasSwitchedContainer;
  }

  run(nodes: readonly Node[]): void {
    const { scope } = this.cursor;
    this.#nodes(nodes, { scope, putScope: scope, isConditional: false, isPutConditional: false, isDoubtful: false });
  }

  #nodes(nodes: readonly Node[], block: Block): void {
    for (const node of nodes) {
      if (node.kind === 'text') continue;
      if (takesAllAttributes(node)) this.walk.readAll(this.cursor.scope);
      if (node.kind !== 'output') this.#node(node, block);
    }
  }

  #node(node: Node, block: Block): void {
    const branch = { ...block, isConditional: true, isPutConditional: true };
    switch (node.kind) {
      case 'insert':
        return this.#insert(node, block);
      case 'put':
        return this.#put(node, block);
      case 'import':
        return this.#import(node, node.at, block);
      case 'action':
        if (node.effect) this.#effect(node.effect, node.at, block);
        else if (node.writes) this.#unknownCall(block);
        return;
      case 'run':
        if (node.effect) this.#effect(node.effect, node.at, block);
        return;
      case 'assign':
        if (node.effect) this.#effect(node.effect, node.at, block);
        if (node.effect?.kind !== 'trim') this.#variables.assign(node.name, node.value);
        return;
      case 'jump':
        this.#mayHaveLeft = true;
        return;
      case 'capture':
        this.#variables.capture(node.name, node.body);
        return this.#nodes(node.body, block);
      case 'section':
        if (block.sections) block.sections.push(node);
        // Where it will be inserted is not known, but most likely where its template is.
        else this.#section(node, conditional(this.#cursorAt(node.at, block)));
        return;
      case 'if':
        return this.#if(node, block, branch);
      case 'try':
        return this.#nodes(node.body, { ...branch, isDoubtful: true });
      case 'macro':
        return this.#macro(node, branch);
      case 'each':
        this.#variables.iterate(node.item, node.items);
        return this.#nodes(node.body, branch);
      default:
        for (const body of bodiesOf(node)) this.#nodes(body, branch);
    }
  }

  #isConditional(block: Block): boolean {
    return block.isConditional || this.#mayHaveLeft;
  }

  #cursorAt(at: Position, block: Block): Cursor {
    const cursor = conditional({ ...this.cursor, scope: block.scope, at }, this.#isConditional(block));
    return doubtful(cursor, block.isDoubtful);
  }

  /** A branch that a slot rules out is walked too, since its mistakes would show once the slot is filled. */
  #if({ branches, otherwise }: If, block: Block, branch: Block): void {
    const ruledOut = { ...branch, isDoubtful: true };
    let rest = block;
    for (const { test, body } of branches) {
      const isTrue = test.kind === 'variable' ? this.presence.get(test.name) : undefined;
      if (isTrue === undefined && rest === block) rest = branch;
      this.#nodes(body, isTrue === false ? ruledOut : rest);
      if (isTrue) rest = ruledOut;
    }
    this.#nodes(otherwise, rest);
  }

  #section(section: Section, cursor: Cursor): void {
    const nodes = nodesInContext(this.walk, cursor, cursor.file ?? section.at.file, section) ?? section.body;
    new TemplateWalk(this.walk, cursor, this.presence).run(nodes);
  }

  #insert(node: Insert, block: Block): void {
    const { walk } = this;
    const sections: Section[] = [];
    const inner = block.scope.child();
    const scope = node.readsOuter ? block.scope : inner;
    this.#nodes(node.body, { ...block, scope, putScope: inner, isPutConditional: false, sections });
    const cursor = { ...this.#cursorAt(node.at, block), outputContext: node.outputContext };
    const isConditional = this.#isConditional(block);
    // A fragment shows what it puts, and the language's own checks say which props a component takes.
    if (node.what === 'component' || node.what === 'fragment')
      for (const put of inner.local.values()) walk.noteRead(put);
    followInsert({ walk, node, cursor, inner, variables: this.#variables, isConditional });
    for (const section of sections) {
      this.#section(section, node.what === 'fragment' ? cursor : walk.sections.cursorIn(section, cursor));
    }
  }

  #put({ name, args, cascade, at }: Put, block: Block): void {
    const { putScope } = block;
    const key = argumentText(name) ?? '';
    const cascades = mayBeTrue(cascade);
    const cascadeValues = possibleValues(cascade);
    if (isComputed(key) || cascadeValues.length > 1 || cascadeValues.includes(COMPUTED)) {
      markOpen(putScope, { cascade: cascades });
      return;
    }
    const attribute = this.walk.reportingErrors(this.#cursorAt(at, block), () => this.#variables.attributeOf(args, at));
    if (!attribute) return;
    const section = block.sections?.find((each) => args.value?.kind === 'variable' && args.value.name === each.name);
    const put = section ? { ...attribute, section } : attribute;
    const mayBeLeftOut = block.isPutConditional || mayBeTrue(args.isOptional);
    const earlier = cascades ? putScope.cascaded.get(key) : putScope.get(key);
    putScope.put(key, mayBeLeftOut ? oneOf(earlier ? [earlier, put] : [put]) : put, cascades);
  }

  #import({ name, to, ignore, as }: Pick<Import, 'name' | 'to' | 'ignore' | 'as'>, at: Position, block: Block): void {
    const cursor = this.#cursorAt(at, block);
    const written = argumentText(name);
    if (as === 'presence' && to !== undefined && written !== undefined && !isComputed(written)) {
      this.presence.set(to, presenceIn(block.scope, written));
    }
    const names = written === undefined || isComputed(written) ? block.scope.names() : [written];
    for (const each of names) {
      const attribute = this.walk.readAttribute(cursor, each);
      // What a component reads is data, and names no tile.
      if (as) continue;
      if (attribute) {
        this.#variables.import(to ?? each, attribute);
      } else if (!mayBeTrue(ignore) && !this.#isConditional(block)) {
        this.walk.reportMissingAttribute(missingAttribute(block.scope, each), cursor);
      }
    }
  }

  /** A macro's puts go to the tile in which it is called, and that is not known here. */
  #macro({ body }: Macro, block: Block): void {
    const putScope = new AttributeScope();
    this.#nodes(body, { ...block, putScope });
    if (putScope.names().length > 0) markOpen(block.putScope, { cascade: putScope.cascaded.size > 0 });
  }

  /** Such as the call of a macro. In the body of an insert, it may put attributes in the new tile. */
  #unknownCall({ scope, putScope }: Block): void {
    this.walk.readAll(scope);
    if (putScope !== this.cursor.scope) markOpen(putScope, { cascade: true });
  }

  #effect(effect: Effect, at: Position, block: Block): void {
    const { walk } = this;
    const cursor = this.#cursorAt(at, block);
    switch (effect.kind) {
      case 'import':
        return this.#import(effect, at, block);
      case 'prepare':
        return this.#prepare(argumentText(effect.preparer), cursor);
      case 'switchContainer':
        return this.#switchContainer(argumentText(effect.key), cursor);
      case 'declare':
        return this.#declare(effect.args, at, cursor);
      case 'addItem':
        return walk.reportingErrors(cursor, () =>
          this.#variables.addItem(effect.list, this.#variables.attributeOf(effect.args, at)),
        );
      case 'readAttributes':
        return walk.readAll(block.scope);
      case 'throw':
        return walk.report(effect.error, cursor);
    }
  }

  #prepare(name: string | undefined, cursor: Cursor): void {
    if (name === undefined) return;
    followTagPreparer(this.walk, cursor, name);
    this.cursor = conditional(this.cursor);
  }

  /** A key is looked up in the page's own container, so it is checked after an earlier switch too. */
  #switchContainer(key: string | undefined, cursor: Cursor): void {
    const { walk } = this;
    const { options, services } = walk.facts.app;
    walk.hasSwitchedContainer = this.#beganInOtherContainer;
    if (key !== undefined && !isComputed(key) && !Object.hasOwn(options.containers ?? {}, key)) {
      walk.reportingErrors(cursor, () => services.otherContainer(key));
    }
    walk.hasSwitchedContainer = true;
  }

  /** Follows a definition that a tag declares, as if it were inserted there. The puts in the tag are not followed. */
  #declare(args: Fields, position: Position, cursor: Cursor): void {
    const { walk } = this;
    const parent = argumentText(args.extends);
    const template = argumentText(args.template);
    const isParentKnown = parent !== undefined && !isComputed(parent) && !walk.facts.mayBeDeclaredInTemplate(parent);
    if (isParentKnown) walk.noteUse(parent);
    // A relative path is resolved where the definition is inserted.
    if (template === undefined ? parent === undefined : !template.startsWith('/')) return;

    const written = { name: argumentText(args.name), extends: parent, template, preparer: argumentText(args.preparer) };
    const declaration = { ...definitionFrom(written, new AttributeScope()), position };
    const scope = cursor.scope.child();
    walk.readAll(scope);
    const error = isParentKnown ? errorOf(() => walk.localeDefinitions.resolve(declaration)) : undefined;
    if (error) return walk.report(error, conditional(cursor));
    const inside = conditional({ ...cursor, scope: markOpen(scope, { cascade: true }), outputContext: undefined });
    walk.followDeclaration(doubtful(inside, template === undefined), declaration);
  }
}

const TAKES_ALL_ATTRIBUTES = new WeakMap<Node, boolean>();

/** Whether a node hands the tile's attributes as a whole to code, which may read any of them. */
function takesAllAttributes(node: Node): boolean {
  const isWhole = (part: Expression): boolean => part.kind === 'ambient' && part.name === 'attributes';
  const takesAll = TAKES_ALL_ATTRIBUTES.get(node) ?? expressionsOf(node).flatMap(subexpressionsOf).some(isWhole);
  TAKES_ALL_ATTRIBUTES.set(node, takesAll);
  return takesAll;
}
