// Questions that checks ask about the tags of a template, as they are written.

import { knownText } from './expression.js';
import type { Element, Syntax } from './syntax.js';
import type { CompiledTag } from './tag.js';

export function elementsWithTag(elements: readonly Element[], ...tags: CompiledTag[]): Element[] {
  return elements.filter(({ tag }) => tags.includes(tag));
}

/** The text of an attribute, if it has no expression in it. */
export function literalOf({ attributes }: Element, name: string): string | undefined {
  return knownText(attributes.get(name));
}

/** Whether an element has an attribute, either in its start tag or from a tag inside it. */
export function hasAttribute({ attributes, children }: Element, name: string): boolean {
  const suppliesIt = (child: Syntax): boolean =>
    child.kind === 'element' && child.tag.supplies?.part === 'attribute' && literalOf(child, 'name') === name;
  return attributes.has(name) || children.some(suppliesIt);
}
