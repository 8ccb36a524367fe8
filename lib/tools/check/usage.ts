import type { Expression } from '../../engine/tree/expression.js';
import type { Output } from '../../engine/tree/node.js';
import type { Element, Syntax } from '../../engine/tree/syntax.js';
import type { CompiledTag } from '../../engine/tree/tag.js';

/** The tags and the `${…}` of a template and its includes, as they are written. */
export class Usage {
  readonly elements: Element[] = [];
  readonly outputs: Output[] = [];

  constructor(syntax: readonly Syntax[] = []) {
    this.#add(syntax);
  }

  #add(syntax: readonly Syntax[]): void {
    for (const node of syntax) {
      if (node.kind === 'output') this.outputs.push(node);
      if (node.kind !== 'element') continue;
      this.elements.push(node);
      this.#add(node.children);
    }
  }

  of(...tags: CompiledTag[]): Element[] {
    return this.elements.filter(({ tag }) => tags.includes(tag));
  }
}

/** An attribute's text, if it has no expression in it. */
export function literalOf({ attributes }: Element, name: string): string | undefined {
  return textIn(attributes.get(name));
}

export function textIn(value: Expression | undefined): string | undefined {
  return value?.kind === 'constant' && typeof value.value === 'string' ? value.value : undefined;
}

/** Whether a tag has an attribute, or may have it as a `<jsp:attribute>`. */
export function mayHave({ attributes, children }: Element, name: string): boolean {
  const isIt = (child: Syntax): boolean =>
    child.kind === 'element' && child.written === 'jsp:attribute' && literalOf(child, 'name') === name;
  return attributes.has(name) || children.some(isIt);
}

/** Whether what a tag sets holds in other templates too. */
export function isShared(element: Element): boolean {
  return (literalOf(element, 'scope') ?? 'page') !== 'page';
}
