import type { Outline } from '../compose/reach.js';
import { knownText, type Expression } from './expression.js';
import { visitNodes, type Node } from './node.js';

export function outlineOf(nodes: readonly Node[]): Outline {
  const attributes: string[] = [];
  const definitions: string[] = [];
  const templates: string[] = [];
  const values: string[] = [];
  let picksAttribute = false;
  let picksTile = false;

  visitNodes(nodes, (node) => {
    if (node.kind === 'put' && knownText(node.args.type) !== 'string') addTexts(values, node.args.value);
    if (node.kind === 'action' && node.alters) picksTile = true;
    if (node.kind !== 'insert') return;
    const { name, value, defaultValue, template, templateExpression } = node.args;
    if (node.what === 'component') {
      addTexts(definitions, name);
      addTexts(templates, node.args.file);
    } else if (['attribute', 'string', 'slot', 'fragment'].includes(node.what)) {
      const areKnown = [addTexts(attributes, name), addTexts(values, value), addTexts(values, defaultValue)];
      picksAttribute ||= areKnown.includes(false);
    } else {
      const areKnown = [addTexts(definitions, name), addTexts(templates, template), !templateExpression];
      picksTile ||= areKnown.includes(false);
    }
  });
  return { attributes, definitions, templates, values, picksAttribute, picksTile };
}

/** Adds each text that an argument may be, and returns whether it can be nothing else. */
function addTexts(texts: string[], argument: Expression | undefined): boolean {
  if (argument === undefined) return true;
  if (argument.kind === 'conditional') {
    return [addTexts(texts, argument.yes), addTexts(texts, argument.no)].every(Boolean);
  }
  const text = knownText(argument);
  if (text !== undefined) texts.push(text);
  return text !== undefined;
}
