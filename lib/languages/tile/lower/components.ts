// Lowers `<x-…>` to an insert, whose puts are its props and its children.

import { appendSection, call, constant, variable, type Node, type Position } from '../../../engine/plugin.js';
import type { Named } from '../facts.js';
import { isBlank, type Content, type Element } from '../parse/syntax.js';
import { componentOf } from '../source.js';
import { chainsOf, isConditional, lowerChain, type Chain, type LowerElement, type Sibling } from './flow.js';
import { assign, when } from './nodes.js';
import { componentInsert, lowerPolicy } from './policy.js';
import { lowerProps, putOf } from './props.js';
import type { Scope } from './scope.js';
import { slotNamedBy } from './slots.js';

/** How the rest of a template is lowered. It is passed in, since it in turn comes here. */
export interface Lowerers {
  siblings(siblings: readonly Sibling[], scope: Scope): Node[];
  readonly element: LowerElement;
}

export function lowerComponent(element: Element, scope: Scope, lower: Lowerers): Node[] {
  const { lowering, source } = scope;
  const at = source.at(element.start);
  const name = componentOf(element.name);
  const policy = lowerPolicy(element, scope);
  const puts = lowerProps(element, scope);
  const slots = new SlotFiller(scope, lower, at);
  slots.fill(element.children);

  const given = new Set(slots.filled.map((slot) => slot.name));
  for (const prop of element.attributes) {
    if (given.has(prop.name))
      source.report(`<${element.name}> is given "${prop.name}" twice`, prop.start, 'Remove one of the two.');
    given.add(prop.name);
  }
  const props = element.attributes.map((prop) => ({ name: prop.name, at: source.at(prop.start) }));
  lowering.facts.components.push({
    name,
    at,
    hasPreparer: element.directives.preparer !== undefined,
    props,
    slots: slots.filled,
  });
  return [...policy.before, ...slots.before, componentInsert(name, policy.args, [...puts, ...slots.puts], at)];
}

/** Sorts a component's children into its slots. */
class SlotFiller {
  /** What runs before the insert, and what in its body. */
  readonly before: Node[] = [];
  readonly puts: Node[] = [];
  readonly filled: Named[] = [];
  /** By slot, the variable that collects what is shown. */
  readonly #collectors = new Map<string, string>();

  constructor(
    private readonly scope: Scope,
    private readonly lower: Lowerers,
    private readonly at: Position,
  ) {}

  fill(children: readonly Content[]): void {
    const { source } = this.scope;
    const body: Sibling[] = [];
    const slotted: Chain[] = [];
    for (const sibling of chainsOf(children, source)) {
      const hasSlot =
        sibling.kind === 'chain' && sibling.elements.some(({ directives }) => directives.slot !== undefined);
      if (hasSlot) slotted.push(sibling);
      else body.push(sibling);
    }

    const hasBody = body.some((sibling) => sibling.kind !== 'text' || !isBlank(sibling));
    if (hasBody) this.filled.push({ name: 'body', at: this.at });
    for (const element of slotted.flatMap((chain) => chain.elements))
      this.filled.push({ name: slotOf(element), at: source.at(element.start) });

    if (hasBody) this.#fillAlways('body', this.lower.siblings(body, this.scope));
    for (const chain of slotted) this.#fillFrom(chain);
    for (const [name, collector] of this.#collectors) {
      // In a loop, it still holds what the last round left.
      this.before.unshift(assign(collector, constant(undefined), this.at));
      this.puts.push(putOf(constant(name), { value: variable(collector), isOptional: constant(true) }, this.at));
    }
  }

  /** Whether an element is shown is decided now, since the component may ask. Its content runs where it is inserted. */
  #fillFrom(chain: Chain): void {
    const { scope, lower } = this;
    const [first] = chain.elements;
    if (first && !isConditional(first) && !passesSlotOn(first))
      return this.#fillAlways(slotOf(first), lowerChain(chain, scope, lower.element));

    const collectIfShown: LowerElement = (element, inner) => {
      const collect = this.#collect(slotOf(element), lower.element(element, inner));
      if (!passesSlotOn(element)) return collect;
      const { before, isFilled } = slotNamedBy(element, inner);
      return [...before, when(isFilled, collect, this.at)];
    };
    this.before.push(...lowerChain(chain, scope, collectIfShown));
  }

  /** The inliner can follow a slot that one section fills without a condition. */
  #fillAlways(name: string, content: readonly Node[]): void {
    if (this.filled.filter((each) => each.name === name).length > 1) {
      this.before.push(...this.#collect(name, content));
      return;
    }
    const section = this.scope.lowering.newSection(content, this.at);
    this.puts.push(section, putOf(constant(name), { value: variable(section.name) }, this.at));
  }

  #collect(name: string, content: readonly Node[]): Node[] {
    const { lowering } = this.scope;
    const collector = this.#collectors.get(name) ?? lowering.newVariable();
    this.#collectors.set(name, collector);
    const section = lowering.newSection(content, this.at);
    return [section, assign(collector, call(appendSection, variable(collector), variable(section.name)), this.at)];
  }
}

function slotOf({ directives }: Element): string {
  return directives.slot ?? 'body';
}

/** A layout that hands one of its own slots to another fills it only if it has been filled itself. */
function passesSlotOn({ type, children }: Element): boolean {
  return type === 'slot' && children.every(isBlank);
}
