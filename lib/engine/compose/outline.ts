import { Authored } from '../model/markup.js';
import type { Expression } from '../tree/expression.js';
import type { Outline } from './reach.js';
import { walk, type Node } from '../tree/node.js';

/** The text of a tag's attribute, if it is known at compile time. */
export function knownText(expression: Expression | undefined): string | undefined {
  if (expression?.kind !== 'constant') return undefined;
  return typeof expression.value === 'string' || expression.value instanceof Authored
    ? String(expression.value)
    : undefined;
}

export function outlineOf(nodes: readonly Node[]): Outline {
  const outline = {
    attributes: [] as string[],
    definitions: [] as string[],
    templates: [] as string[],
    values: [] as string[],
    anyAttribute: false,
    anything: false,
  };
  /** Adds each text that an expression may be, and returns whether that is all of them. */
  const add = (into: string[], expression: Expression | undefined): boolean => {
    if (expression?.kind === 'conditional') return [add(into, expression.yes), add(into, expression.no)].every(Boolean);
    const text = knownText(expression);
    if (text !== undefined) into.push(text);
    return text !== undefined || expression === undefined;
  };
  walk(nodes, (node) => {
    if (node.kind === 'put') add(outline.values, node.args.value);
    if (node.kind === 'action' && node.alters) outline.anything = true;
    if (node.kind !== 'insert') return;
    const { name, value, defaultValue, template, templateExpression } = node.args;
    if (node.what === 'attribute' || node.what === 'string') {
      const known = [add(outline.attributes, name), add(outline.values, value), add(outline.values, defaultValue)];
      outline.anyAttribute ||= known.includes(false);
    } else {
      const known = [add(outline.definitions, name), add(outline.templates, template), !templateExpression];
      outline.anything ||= known.includes(false);
    }
  });
  return outline;
}
