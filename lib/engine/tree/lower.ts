import { locate, TileworkError } from '../model/errors.js';
import type { Position } from '../model/position.js';
import { didYouMean } from '../model/suggest.js';
import { toBoolean } from '../../java/expressions/coercions.js';
import { call, constant, type Expression } from './expression.js';
import type { Element, Syntax } from './syntax.js';
import type { TagUse } from './tag.js';
import type { Node } from './node.js';
import { asMarkup, outputOf } from './authorship.js';
import { builderAt } from './builder.js';
import { joinOpposites } from './opposites.js';

interface Lowering {
  readonly compat: boolean;
  readonly temporary: () => string;
}

/** Compiles a template's tags, which leaves the one tree. */
export function lower(syntax: readonly Syntax[], compat: boolean): Node[] {
  let count = 0;
  return lowerAll(adopt(syntax, undefined, { compat, temporary: () => `#${count++}` }));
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
  /** Attributes given as `<jsp:attribute>`, which are captured before the tag runs. */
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
    const named = (name: string): Use[] =>
      content.filter((child): child is Use => child instanceof Use && child.#element.written === name);
    this.#captured = named('jsp:attribute');
    for (const child of this.#captured)
      this.#attributes.set(child.literal('name') ?? '', { kind: 'variable', name: child.variable });
    const body = named('jsp:body');
    const wrappers = this.#captured.length + body.length;
    if (wrappers > 0 && content.filter((child) => !isBlank(child)).length > wrappers) {
      this.fail('has <jsp:attribute> or <jsp:body>, so the rest of its content must be in <jsp:body>');
    }
    this.#content =
      body.length > 0 ? body.flatMap((child) => child.#content) : this.#captured.length > 0 ? [] : content;
  }

  static compile(use: Use): readonly Node[] {
    use.#check();
    try {
      const code = builderAt(use.at, use.#lowering.temporary);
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

  closest(...names: string[]): TagUse | undefined {
    return !this.parent || names.includes(this.parent.name) ? this.parent : this.parent.closest(...names);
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
