// In `${name}="${value}"` the name decides how the value is escaped, and a name that the author wrote may be any, such
// as `href` or `onclick`. So such an attribute is captured, and its output contexts are found when the capture is
// written. The same goes for the element in `<${tag}>…</${tag}>`.

import { isRootContext, planOf, withLookahead, type OutputContext } from '../escape/contexts/output-context.js';
import { isMarkup, namesSensitiveElement } from '../escape/writers/name.js';
import { call, variable } from '../tree/expression.js';
import { mapBodies, someNode, type Node, type Output } from '../tree/node.js';

// Page variables that no template can name.
const NAME_VARIABLE = '#name';
const CAPTURE_VARIABLE = '#named';

/** The rest of an attribute's name, `=`, and any quote. */
const VALUE_OPENING = /^[\w:.-]*\s*=\s*(["']?)/;

/** The nodes after a name, cut where its attribute or element ends. */
interface Split {
  readonly inside: Node[];
  readonly rest: Node[];
}

/** Takes a tree that has its output contexts, and leaves to run time those that depend on a name from a variable. */
export function deferDynamicNames(nodes: readonly Node[]): Node[] {
  const result: Node[] = [];
  // The next node is the last.
  let remaining = nodes.toReversed();
  for (let node = remaining.pop(); node; node = remaining.pop()) {
    const deferred = defer(node, () => remaining.toReversed());
    if (deferred) {
      result.push(...deferred.replacement);
      remaining = deferred.rest.toReversed();
    } else {
      result.push(mapBodies(node, deferDynamicNames));
    }
  }
  return result;
}

/** If a node writes a name: what replaces it and the nodes that depend on it, and the nodes after those. */
function defer(name: Node, nodesAfter: () => Node[]): { replacement: Node[]; rest: Node[] } | undefined {
  if (name.kind !== 'output' && name.kind !== 'insert') return undefined;
  const { outputContext, at } = name;
  const kind = outputContext && nameKindAt(outputContext);
  if (!kind || (kind === 'tagName' && name.kind === 'insert')) return undefined;
  const split = kind === 'tagName' ? splitAfterElement(nodesAfter()) : splitAfterAttribute(nodesAfter());
  if (!split || someNode(split.inside, (node) => node.kind === 'jump')) return undefined;
  const { inside, rest } = split;

  const contextOfCapture = withLookahead(outputContext, kind === 'tagName' ? '' : ' ');
  const captureAndWrite = (writeName: Node): Node[] => [
    { kind: 'capture', name: CAPTURE_VARIABLE, body: withoutContexts([writeName, ...inside]), at },
    { kind: 'output', value: variable(CAPTURE_VARIABLE), outputContext: contextOfCapture, at },
  ];
  if (name.kind === 'insert') return { replacement: captureAndWrite(name), rest };

  // Data can make only a harmless name, for which the contexts are already right, so only markup is captured.
  const writeName: Output = { ...name, value: variable(NAME_VARIABLE) };
  const test = call(kind === 'tagName' ? namesSensitiveElement : isMarkup, variable(NAME_VARIABLE));
  const otherwise = [writeName, ...deferDynamicNames(inside)];
  const replacement: Node[] = [
    { kind: 'assign', name: NAME_VARIABLE, value: name.value, at },
    { kind: 'if', branches: [{ test, body: captureAndWrite(writeName), at }], otherwise },
  ];
  return { replacement, rest };
}

/** The name of an attribute or a part of it, or the whole name of a start tag. */
function nameKindAt(outputContext: OutputContext): 'attributeName' | 'tagName' | undefined {
  if (isRootContext(outputContext)) return undefined;
  if (outputContext.states.every(({ state, tail, xml }) => state === 'text' && tail === '<' && !xml)) return 'tagName';
  return planOf(outputContext)?.checks.some(({ kind }) => kind === 'attributeName') ? 'attributeName' : undefined;
}

/** At the end of an attribute's value, if the rest of its name and `=` come first, and no branch may end it. */
function splitAfterAttribute(nodes: readonly Node[]): Split | undefined {
  const [first] = nodes;
  const match = first?.kind === 'text' ? VALUE_OPENING.exec(first.text) : null;
  if (!match) return undefined;
  const [opening, quote = ''] = match;
  const valueEnd = quote ? new RegExp(quote) : /[\s>]/;
  const endsValue = (node: Node): boolean => node.kind === 'text' && valueEnd.test(node.text);
  for (const [index, node] of nodes.entries()) {
    if (node.kind === 'text') {
      const skipped = index === 0 ? opening.length : 0;
      const found = node.text.slice(skipped).search(valueEnd);
      if (found >= 0) return splitAt(nodes, index, node.text, skipped + found + quote.length);
    } else if (node.kind !== 'insert' && someNode([node], endsValue)) {
      return undefined;
    }
  }
  return undefined;
}

/** At the end of the next end tag whose name is a value too. Without one, the element is void and ends with its tag. */
function splitAfterElement(nodes: readonly Node[]): Split | undefined {
  const beforeEndName = nodes.findIndex((node) => node.kind === 'text' && node.text.endsWith('</'));
  for (const [index, node] of nodes.entries()) {
    if (index > beforeEndName && node.kind === 'text' && node.text.includes('>')) {
      return splitAt(nodes, index, node.text, node.text.indexOf('>') + 1);
    }
  }
  return undefined;
}

/** Cuts at an offset in `text`, which is that of the node at `index`. */
function splitAt(nodes: readonly Node[], index: number, text: string, offset: number): Split {
  return {
    inside: [...nodes.slice(0, index), { kind: 'text', text: text.slice(0, offset) }],
    rest: [{ kind: 'text', text: text.slice(offset) }, ...nodes.slice(index + 1)],
  };
}

function withoutContexts(nodes: readonly Node[]): Node[] {
  return nodes.map((node) =>
    mapBodies('outputContext' in node ? { ...node, outputContext: undefined } : node, withoutContexts),
  );
}
