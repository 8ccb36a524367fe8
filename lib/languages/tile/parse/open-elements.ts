// The elements that are open at one point of a file. HTML lets authors leave out end tags, and a template may close what
// another opened, so plain elements may do as they like. They are followed only to find whose end tag is whose.

import { isServerElement } from './elements.js';
import type { Element } from './syntax.js';

export interface OpenElement {
  /** In lower case. */
  readonly name: string;
  /** Undefined for plain HTML. */
  readonly element: Element | undefined;
}

export class OpenElements {
  readonly #stack: OpenElement[] = [];
  /** By name, where in the stack each element of that name is. */
  readonly #indexes = new Map<string, number[]>();
  /** Those that are not plain, and where in the stack each is. */
  readonly #managed: { readonly element: Element; readonly index: number }[] = [];

  /** The innermost element that is not plain. */
  get parent(): Element | undefined {
    return this.#managed.at(-1)?.element;
  }

  get innermost(): OpenElement | undefined {
    return this.#stack.at(-1);
  }

  /** How many elements that are not plain are open. */
  get depth(): number {
    return this.#managed.length;
  }

  has(name: string): boolean {
    return Boolean(this.#indexes.get(name)?.length);
  }

  push(name: string, element: Element | undefined): void {
    const index = this.#stack.push({ name, element }) - 1;
    const indexes = this.#indexes.get(name) ?? [];
    indexes.push(index);
    this.#indexes.set(name, indexes);
    if (element) this.#managed.push({ element, index });
  }

  /**
   * Closes the innermost element of a name. Returns all that this closes, that element first, or nothing if the end tag
   * matches none. An end tag of HTML does not reach out of a component or a group.
   */
  close(name: string): OpenElement[] {
    const index = this.#indexes.get(name)?.at(-1);
    if (index === undefined) return [];
    const barrier = this.#managed.findLast(({ element }) => element.type !== 'html');
    return !isServerElement(name) && barrier && barrier.index > index ? [] : this.closeFrom(index);
  }

  closeFrom(index: number): OpenElement[] {
    const closed = this.#stack.splice(index);
    for (const { name, element } of closed) {
      this.#indexes.get(name)?.pop();
      if (element) this.#managed.pop();
    }
    return closed;
  }
}
