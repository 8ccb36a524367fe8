// Lowers a template's syntax to the engine's tree.

import {
  addAsset,
  ambient,
  call,
  constant,
  endHead,
  escapedAsIn,
  openSlot,
  variable,
  type Node,
} from '../../../engine/plugin.js';
import { TemplateTag } from '../facts.js';
import { plainText, type Content, type Element, type Template } from '../parse/syntax.js';
import type { Source } from '../source.js';
import { lowerParts, lowerStartTag } from './attributes.js';
import { lowerComponent, type Lowerers } from './components.js';
import { chainsOf, lowerChain, type Sibling } from './flow.js';
import { joinTexts, output } from './nodes.js';
import { Lowering, Scope } from './scope.js';
import { Setup } from './setup.js';
import { checkShape } from './shape.js';
import { lowerFragment, lowerSlot } from './slots.js';

const LOWERERS: Lowerers = { siblings: lowerSiblings, element: lowerElement };

export function lowerTemplate({ setup: bindings, content, hasHeadSlot, notes }: Template, source: Source): TemplateTag {
  const lowering = new Lowering(source, hasHeadSlot);
  const scope = new Scope(lowering);
  const setup = new Setup(bindings, scope);
  const nodes = [...setup.lower(), ...lowerContent(content, scope)];
  setup.finish();
  lowering.facts.prose = notes.prose;
  lowering.facts.slotLookalikes = notes.slotLookalikes.map((each) => ({ ...each, at: source.at(each.start) }));
  return new TemplateTag([...lowering.imports, ...nodes], lowering.facts);
}

function lowerContent(content: readonly Content[], scope: Scope): Node[] {
  return lowerSiblings(chainsOf(content, scope.source), scope);
}

function lowerSiblings(siblings: readonly Sibling[], scope: Scope): Node[] {
  const { source, lowering } = scope;
  const lowerOne = (sibling: Sibling): Node[] => {
    if (sibling.kind === 'chain') return lowerChain(sibling, scope, lowerElement);
    if (sibling.kind !== 'endOfHead') return lowerParts([sibling], scope);
    lowering.facts.assetSlots.add('head');
    return lowering.hasHeadSlot
      ? []
      : [{ kind: 'run', value: call(endHead, ambient('render')), at: source.at(sibling.start) }];
  };
  return joinTexts(siblings.flatMap(lowerOne));
}

function lowerElement(element: Element, scope: Scope): Node[] {
  const { lowering, source } = scope;
  checkShape(element, source);
  const nodes = joinTexts(lowerByType(element, scope));
  const { asset: slot } = element.directives;
  if (slot === undefined) return nodes;

  const at = source.at(element.start);
  lowering.facts.assets.push({ name: slot, at });
  const name = lowering.newVariable();
  const markup = call(escapedAsIn, ambient('render'), constant(source.path), variable(name));
  const add = call(addAsset, ambient('render'), constant(slot), constant('markup'), markup, constant(at));
  return [
    { kind: 'capture', name, body: nodes, at },
    { kind: 'run', value: add, at },
  ];
}

function lowerByType(element: Element, scope: Scope): Node[] {
  const { type, children, directives, start } = element;
  const at = scope.source.at(start);
  const asFragment = (nodes: Node[]): Node[] =>
    directives.fragment ? lowerFragment(directives.fragment, nodes, scope, at) : nodes;
  switch (type) {
    case 'html':
      return [
        ...lowerStartTag(element, scope),
        ...asFragment(lowerContent(children, scope)),
        ...lowerParts(element.endTag, scope),
      ];
    case 'group':
      return asFragment(lowerContent(children, scope));
    case 'component':
      return asFragment(lowerComponent(element, scope, LOWERERS));
    case 'slot':
      return asFragment(lowerSlot(element, scope, lowerContent(children, scope)));
    case 'assets': {
      const name = textOfAttribute(element, 'name', scope.source) ?? 'head';
      scope.lowering.facts.assetSlots.add(name);
      const waits = (textOfAttribute(element, 'wait', scope.source) ?? 'false') !== 'false';
      return [output(call(openSlot, ambient('render'), constant(name), constant(waits)), at)];
    }
  }
}

function textOfAttribute({ attributes }: Element, name: string, source: Source): string | undefined {
  const attribute = attributes.find((each) => each.name === name);
  if (!attribute) return undefined;
  return plainText(attribute.value ?? []) ?? source.fail(`"${name}" takes plain text, and no \${…}`, attribute.start);
}
