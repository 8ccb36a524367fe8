import type { OutputContext } from '../../engine/escape/contexts/output-context.js';
import type { Attribute, Definition } from '../../engine/model/definition.js';
import { Markup } from '../../engine/model/markup.js';
import type { Position } from '../../engine/model/position.js';
import { knownText, type Expression } from '../../engine/tree/expression.js';
import type { Node } from '../../engine/tree/node.js';
import { chooseBundle } from '../../taglibs/fmt/message-tags.js';

/** What the runtime would compile or read later, as it is written in trees and definitions. */
export class Needs {
  /** With the name of the definition that holds it, whose captures it may use. */
  readonly expressions: { source: string; at: Position | undefined; owner: string }[] = [];
  readonly basenames = new Set<string>();

  addTree(nodes: readonly Node[]): void {
    visit(nodes, undefined, (thing, at) => {
      const { expression, templateExpression, callee, args } = thing as Record<string, never>;
      for (const source of [...textsOf(expression), ...textsOf(templateExpression)])
        this.expressions.push({ source, at, owner: '' });
      if (callee === chooseBundle) for (const basename of textsOf(args![0])) this.basenames.add(basename);
    });
  }

  addDefinition(definition: Definition): void {
    visit(definition, undefined, (thing, at) => {
      const source = (thing as Attribute).expression?.source;
      if (typeof source === 'string') this.expressions.push({ source, at, owner: definition.name ?? '' });
    });
  }
}

export function contextsOfOutputs(nodes: readonly Node[]): OutputContext[] {
  const outputContexts: OutputContext[] = [];
  visit(nodes, undefined, (thing) => {
    const node = thing as Node;
    if (node.kind === 'output' && node.outputContext) outputContexts.push(node.outputContext);
  });
  return outputContexts;
}

function textsOf(expression: Expression | undefined): string[] {
  if (expression?.kind === 'conditional') return [...textsOf(expression.yes), ...textsOf(expression.no)];
  return [knownText(expression) ?? []].flat();
}

/** Calls `see` for each object in a value, with the nearest position around it. */
function visit(
  value: unknown,
  around: Position | undefined,
  see: (thing: object, at: Position | undefined) => void,
): void {
  if (typeof value !== 'object' || value === null || value instanceof Markup) return;
  const { at, position, kind } = value as { at?: Position; position?: Position; kind?: unknown };
  const here = [at, position].find((each) => typeof each?.line === 'number') ?? around;
  see(value, here);
  if (kind === 'constant') return;
  const parts = value instanceof Map ? [...value] : Object.entries(value);
  for (const [key, part] of parts) if (value instanceof Map || key !== 'outputContext') visit(part, here, see);
}
