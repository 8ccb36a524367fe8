import { locate, TileworkError } from '../model/errors.js';
import type { Position } from '../model/position.js';
import { didYouMean } from '../model/suggest.js';
import { toBoolean } from '../values/conversions.js';
import type { GetterSource } from '../values/members.js';
import { asMarkup, outputOf } from './authorship.js';
import { builderAt } from './builder.js';
import { call, constant, variable, type Expression } from './expression.js';
import type { Node } from './node.js';
import { joinOpposites } from './opposites.js';
import type { Element, Syntax } from './syntax.js';
import type { Library, TagUse } from './tag.js';

export interface LowerOptions {
  readonly compat: boolean;
  readonly libraries: readonly Library[];
  readonly getters: GetterSource | undefined;
}

interface Lowering extends LowerOptions {
  temporary(): string;
}

/** Compiles a template's tags, which leaves the one tree. */
export function lower(syntax: readonly Syntax[], options: LowerOptions): Node[] {
  let count = 0;
  return lowerAll(adopt(syntax, undefined, { ...options, temporary: () => `#${count++}` }));
}

type Child = Exclude<Syntax, Element> | Use;

function adopt(syntax: readonly Syntax[], parent: Use | undefined, lowering: Lowering): Child[] {
  return syntax.map((node) => (node.kind === 'element' ? new Use(node, parent, lowering) : node));
}

function lowerAll(children: readonly Child[]): Node[] {
  const nodes = children.flatMap((child) => {
    if (child instanceof Use) return Use.compile(child);
    return child.kind === 'output' ? outputOf(child.value, child.at) : [child];
  });
  return joinOpposites(nodes);
}

class Use implements TagUse {
  readonly name: string;
  readonly at: Position;
  readonly compat: boolean;
  readonly variable: string;
  readonly #element: Element;
  readonly #lowering: Lowering;
  readonly #content: Child[];
  /** The tags inside that each supply an attribute. They run before this one. */
  readonly #captured: Use[];
  readonly #attributes: Map<string, Expression>;

  constructor(
    element: Element,
    readonly parent: Use | undefined,
    lowering: Lowering,
  ) {
    this.name = element.name;
    this.at = element.at;
    this.compat = lowering.compat;
    this.variable = lowering.temporary();
    this.#element = element;
    this.#lowering = lowering;
    this.#attributes = new Map(element.attributes);
    const content = adopt(element.children, this, lowering);
    const supplying = (part: string): Use[] =>
      content.filter((child): child is Use => child instanceof Use && child.#element.tag.supplies?.part === part);
    this.#captured = supplying('attribute');
    for (const child of this.#captured) this.#attributes.set(child.literal('name') ?? '', variable(child.variable));
    const body = supplying('body');
    const suppliers = [...this.#captured, ...body];
    const [first] = suppliers;
    const strayContent = first && first.#element.tag.supplies?.strayContent;
    if (strayContent && content.filter((child) => !isBlank(child)).length > suppliers.length) this.fail(strayContent);
    this.#content =
      body.length > 0 ? body.flatMap((child) => child.#content) : this.#captured.length > 0 ? [] : content;
  }

  static compile(use: Use): readonly Node[] {
    use.#check();
    try {
      const code = builderAt(use.at, use.#lowering.temporary, use.#lowering.getters);
      return [...use.#captured.flatMap(Use.compile), ...use.#element.tag.compile(use, code)];
    } catch (error) {
      throw locate(error, use.at, [], 'TAG_INVALID');
    }
  }

  get children(): TagUse[] {
    return this.#content.filter((child) => child instanceof Use);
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
    const { parent } = this;
    return parent !== undefined && (parent.#element.tag.catches === true || parent.isCaught);
  }

  closest(...names: string[]): TagUse | undefined {
    let ancestor = this.parent;
    while (ancestor && !names.includes(this.nameOfRelative(ancestor) ?? '')) ancestor = ancestor.parent;
    return ancestor;
  }

  nameOfRelative(other: TagUse | undefined): string | undefined {
    if (!(other instanceof Use)) return undefined;
    const family = this.#family;
    // An application may replace one tag of a library, under the same prefix.
    const isRelative = family === undefined || family === other.#family || this.#prefix === other.#prefix;
    return isRelative ? other.name : undefined;
  }

  get #family(): string | undefined {
    const { name, tag } = this.#element;
    return this.#lowering.libraries.find(({ tags }) => tags?.[name] === tag)?.family;
  }

  get #prefix(): string {
    return this.#element.written.slice(0, -this.name.length);
  }

  body(): Node[] {
    this.#check();
    return lowerAll(this.#content);
  }

  textBetween(): (string | undefined)[] {
    const gaps: (string | undefined)[] = [''];
    for (const child of this.#content) {
      const gap = child instanceof Use ? '' : gaps.pop();
      gaps.push(child instanceof Use ? gap : child.kind === 'text' && gap !== undefined ? gap + child.text : undefined);
    }
    return gaps;
  }

  fail(reason: string, hint?: string): never {
    throw new TileworkError('TAG_INVALID', `<${this.#element.written}> ${reason}`, { at: this.at, hint });
  }

  #check(): void {
    const { required = [], optional = [], open, empty, inside } = this.#element.tag;
    const allowed = [...required, ...optional];
    for (const name of open ? [] : this.attributeNames) {
      if (allowed.includes(name)) continue;
      this.fail(`has no attribute "${name}"`, didYouMean(name, allowed) ?? `It takes ${allowed.join(', ') || 'none'}.`);
    }
    for (const name of required) if (!this.has(name)) this.fail(`needs the attribute "${name}"`);
    if (empty && this.hasBody) this.fail('takes no body', 'End the tag with "/>".');
    if (inside && !this.closest(...inside)) this.fail(`must be inside ${inside.join(' or ')}`);
  }
}

function isBlank(child: Child): boolean {
  return !(child instanceof Use) && child.kind === 'text' && child.text.trim() === '';
}
