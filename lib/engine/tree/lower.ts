// Lowering compiles the tags of a parsed template, which turns its syntax into the engine's tree.

import type { MisplacedTag } from '../model/error-details.js';
import { locate, TileworkError } from '../model/errors.js';
import type { Position } from '../model/position.js';
import { didYouMean } from '../model/suggest.js';
import { toBoolean } from '../values/conversions.js';
import type { GetterSource } from '../values/members.js';
import { asMarkup, outputOf } from './authorship.js';
import { builderAt } from './builder.js';
import { call, constant, variable, type Expression } from './expression.js';
import type { Node, Output, Text } from './node.js';
import { joinOpposites } from './opposites.js';
import { reportOrThrow, SKIPPED_TAG, type Recovery } from './recovery.js';
import type { Element, Syntax } from './syntax.js';
import type { Library, TagUse } from './tag.js';

export interface LowerOptions extends Recovery {
  readonly compat: boolean;
  readonly libraries: readonly Library[];
  readonly getters: GetterSource | undefined;
}

/** What the tags of one template share. */
interface Lowering extends LowerOptions {
  /** Gives the name of a new hidden variable. */
  temporary(): string;
}

type Child = Text | Output | ElementUse;

export function lower(syntax: readonly Syntax[], options: LowerOptions): Node[] {
  let count = 0;
  const lowering = { ...options, temporary: () => `#${count++}` };
  return lowerAll(asChildren(syntax, undefined, lowering));
}

function asChildren(syntax: readonly Syntax[], parent: ElementUse | undefined, lowering: Lowering): Child[] {
  return syntax.map((node) => (node.kind === 'element' ? new ElementUse(node, parent, lowering) : node));
}

function lowerAll(children: readonly Child[]): Node[] {
  const nodes = children.flatMap((child) => {
    if (child instanceof ElementUse) return ElementUse.compile(child);
    return child.kind === 'output' ? outputOf(child.value, child.at) : [child];
  });
  return joinOpposites(nodes);
}

/** An element as its tag's `compile` sees it. An application's tag gets one too, so all else is private or static. */
class ElementUse implements TagUse {
  readonly name: string;
  readonly at: Position;
  readonly compat: boolean;
  readonly variable: string;
  readonly #element: Element;
  readonly #lowering: Lowering;
  readonly #attributes: Map<string, Expression>;
  #content: readonly Child[];
  /** The tags inside that each supply an attribute. They run before this one. */
  #attributeTags: readonly ElementUse[] = [];
  /** Set once an error has been reported for it. Only its content is compiled then. */
  #isSkipped: boolean;

  constructor(
    element: Element,
    readonly parent: ElementUse | undefined,
    lowering: Lowering,
  ) {
    this.name = element.name;
    this.at = element.at;
    this.compat = lowering.compat;
    this.variable = lowering.temporary();
    this.#element = element;
    this.#lowering = lowering;
    this.#attributes = new Map(element.attributes);
    this.#isSkipped = element.tag === SKIPPED_TAG;
    this.#content = asChildren(element.children, this, lowering);
    try {
      this.#takeSuppliedParts();
    } catch (error) {
      this.#skip(error);
    }
  }

  static compile(use: ElementUse): readonly Node[] {
    if (!use.#isSkipped) {
      try {
        use.#checkShape();
        const code = builderAt(use.at, use.#lowering.temporary, use.#lowering.getters);
        return [...use.#attributeTags.flatMap(ElementUse.compile), ...use.#element.tag.compile(use, code)];
      } catch (error) {
        use.#skip(locate(error, use.at, [], 'TAG_INVALID'));
      }
    }
    return lowerAll([...use.#attributeTags, ...use.#content]);
  }

  get children(): ElementUse[] {
    return this.#content.filter((child) => child instanceof ElementUse);
  }

  get attributeNames(): string[] {
    return [...this.#attributes.keys()];
  }

  get hasBody(): boolean {
    return !this.#content.every(isBlank);
  }

  has(attribute: string): boolean {
    return this.#attributes.has(attribute);
  }

  data(attribute: string): Expression | undefined {
    return this.#attributes.get(attribute);
  }

  value(attribute: string): Expression | undefined {
    const value = this.data(attribute);
    return value && asMarkup(value);
  }

  flag(attribute: string, fallback = false): Expression {
    const value = this.data(attribute) ?? constant(fallback);
    return value.kind === 'constant' ? constant(toBoolean(value.value)) : call(toBoolean, value);
  }

  literal(attribute: string): string | undefined {
    const value = this.data(attribute);
    if (value && value.kind !== 'constant') this.fail(`needs plain text in "${attribute}", and not an expression`);
    return value && String(value.value);
  }

  get isCaught(): boolean {
    return this.#findAncestor((ancestor) => ancestor.#element.tag.catches === true) !== undefined;
  }

  closest(...names: string[]): TagUse | undefined {
    return this.#findAncestor((ancestor) => names.includes(this.nameOfRelative(ancestor) ?? ''));
  }

  nameOfRelative(other: TagUse | undefined): string | undefined {
    if (!(other instanceof ElementUse)) return undefined;
    const family = this.#family;
    // An application may replace one tag of a library, under the same prefix.
    const isRelative = family === undefined || family === other.#family || this.#prefix === other.#prefix;
    return isRelative ? other.name : undefined;
  }

  body(): Node[] {
    // A tag may take the body of a child that is never compiled itself, as a choice does with its branches.
    this.#checkShape();
    return lowerAll(this.#content);
  }

  textBetween(): (string | undefined)[] {
    const stretches: (string | undefined)[] = [];
    let stretch: string | undefined = '';
    for (const child of this.#content) {
      if (child instanceof ElementUse) {
        stretches.push(stretch);
        stretch = '';
      } else if (child.kind === 'output') stretch = undefined;
      else if (stretch !== undefined) stretch += child.text;
    }
    return [...stretches, stretch];
  }

  fail(reason: string, hint?: string): never {
    throw this.#error(reason, hint);
  }

  failMisplaced(reason: string, hint?: string): never {
    throw this.#error(reason, hint, { kind: 'misplacedTag' });
  }

  #error(reason: string, hint?: string, detail?: MisplacedTag): TileworkError {
    return new TileworkError('TAG_INVALID', `<${this.#element.written}> ${reason}`, { at: this.at, hint, detail });
  }

  get #family(): string | undefined {
    const { name, tag } = this.#element;
    return this.#lowering.libraries.find(({ tags }) => tags?.[name] === tag)?.family;
  }

  get #prefix(): string {
    return this.#element.written.slice(0, -this.name.length);
  }

  #findAncestor(test: (ancestor: ElementUse) => boolean): ElementUse | undefined {
    let ancestor = this.parent;
    while (ancestor && !test(ancestor)) ancestor = ancestor.parent;
    return ancestor;
  }

  /** Where tags inside supply attributes or the body, they take the place of the content. */
  #takeSuppliedParts(): void {
    const supplying = (part: 'attribute' | 'body'): ElementUse[] =>
      this.children.filter((child) => child.#element.tag.supplies?.part === part);
    const attributeTags = supplying('attribute');
    const bodyTags = supplying('body');
    const first = attributeTags[0] ?? bodyTags[0];
    const supplies = first && first.#element.tag.supplies;
    if (!supplies) return;
    for (const child of attributeTags) this.#attributes.set(child.literal('name') ?? '', variable(child.variable));
    const written = this.#content.filter((child) => !isBlank(child));
    if (written.length > attributeTags.length + bodyTags.length) this.failMisplaced(supplies.strayContent);
    this.#attributeTags = attributeTags;
    this.#content = bodyTags.flatMap((child) => child.#content);
  }

  #checkShape(): void {
    const { required = [], optional = [], open, empty, inside } = this.#element.tag;
    const allowed = [...required, ...optional];
    const unknown = open ? undefined : this.attributeNames.find((name) => !allowed.includes(name));
    if (unknown !== undefined) {
      const hint = didYouMean(unknown, allowed) ?? `It takes ${allowed.join(', ') || 'none'}.`;
      this.fail(`has no attribute "${unknown}"`, hint);
    }
    for (const name of required) if (!this.has(name)) this.fail(`needs the attribute "${name}"`);
    if (empty && this.hasBody) this.fail('takes no body', 'End the tag with "/>".');
    if (inside && !this.closest(...inside)) this.failMisplaced(`must be inside ${inside.join(' or ')}`);
  }

  /** Throws the error, unless there is a `report`. */
  #skip(error: unknown): void {
    const isSkipped = (use: ElementUse): boolean => use.#isSkipped;
    const isMisplaced = error instanceof TileworkError && error.detail?.kind === 'misplacedTag';
    // A tag may look misplaced only because a tag around it or in it has an error, which has been reported.
    const isKnockOn = isMisplaced && (this.#findAncestor(isSkipped) !== undefined || this.children.some(isSkipped));
    if (!isKnockOn) reportOrThrow(this.#lowering, error, { mayChangeInserts: true });
    this.#isSkipped = true;
  }
}

function isBlank(child: Child): boolean {
  return !(child instanceof ElementUse) && child.kind === 'text' && child.text.trim() === '';
}
