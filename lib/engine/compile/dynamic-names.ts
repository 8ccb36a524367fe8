import { isRootContext, planOf, withAhead, type OutputContext } from '../escape/contexts/output-context.js';
import { isMarkup, namesSensitiveElement } from '../escape/writers/name.js';
import { call, variable } from '../tree/expression.js';
import { mapBodies, walk, type Insert, type Node, type Output } from '../tree/node.js';

// In `${name}="${value}"` the name decides how the value is escaped, and a name that the author wrote may be any, such
// as `href` or `onclick`. So such an attribute is captured, and its places are found when it lands. The same goes for
// the element in `<${tag}>…</${tag}>`.

const NAME = '#name';
const CAPTURED = '#named';

/** Where something ends: at an offset in the text that is the node of that index. */
interface End {
  readonly index: number;
  readonly offset: number;
}

/** A placed tree, with all that depends on a name from a variable left to be placed at run time. */
export function deferDynamicNames(placed: readonly Node[]): Node[] {
  const result: Node[] = [];
  for (let nodes = placed, index = 0; index < nodes.length; index++) {
    const node = nodes[index]!;
    const deferred = (node.kind === 'output' || node.kind === 'insert') && defer(node, nodes, index + 1);
    if (!deferred) result.push(mapBodies(node, deferDynamicNames));
    else {
      result.push(...deferred.nodes);
      nodes = deferred.rest;
      index = -1;
    }
  }
  return result;
}

function defer(
  name: Output | Insert,
  nodes: readonly Node[],
  from: number,
): { nodes: Node[]; rest: Node[] } | undefined {
  const { outputContext, at } = name;
  const kind = outputContext && nameKindAt(outputContext);
  if (!kind || (kind === 'tagName' && name.kind === 'insert')) return undefined;
  const after = nodes.slice(from);
  const end = kind === 'tagName' ? endOfElement(after) : endOfAttribute(after);
  const last = end && after[end.index];
  if (!end || last?.kind !== 'text') return undefined;
  const inside: Node[] = [...after.slice(0, end.index), { kind: 'text', text: last.text.slice(0, end.offset) }];
  if (holds(inside, (node) => node.kind === 'jump')) return undefined;
  const rest: Node[] = [{ kind: 'text', text: last.text.slice(end.offset) }, ...after.slice(end.index + 1)];

  const landed = (first: Node): Node[] => [
    { kind: 'capture', name: CAPTURED, body: unplaced([first, ...inside]), at },
    {
      kind: 'output',
      value: variable(CAPTURED),
      outputContext: withAhead(outputContext, kind === 'tagName' ? '' : ' '),
      at,
    },
  ];
  if (name.kind === 'insert') return { nodes: landed(name), rest };
  // Data can make only a harmless name, for which the places are already right.
  const output: Output = { ...name, value: variable(NAME) };
  const test = call(kind === 'tagName' ? namesSensitiveElement : isMarkup, variable(NAME));
  const otherwise = [output, ...deferDynamicNames(inside)];
  const choice: Node = { kind: 'if', branches: [{ test, body: landed(output), at }], otherwise };
  return { nodes: [{ kind: 'assign', name: NAME, value: name.value, at }, choice], rest };
}

/** The name of an attribute or a part of it, or the whole name of a start tag. */
function nameKindAt(outputContext: OutputContext): 'attributeName' | 'tagName' | undefined {
  if (isRootContext(outputContext)) return undefined;
  if (outputContext.states.every(({ state, tail, xml }) => state === 'text' && tail === '<' && !xml)) return 'tagName';
  return planOf(outputContext)?.checks.some(({ kind }) => kind === 'attributeName') ? 'attributeName' : undefined;
}

/** The end of an attribute's value, if the rest of its name and `=` come first, and no branch may end it. */
function endOfAttribute(nodes: readonly Node[]): End | undefined {
  const [first] = nodes;
  const start = first?.kind === 'text' ? /^[\w:.-]*\s*=\s*(["']?)/.exec(first.text) : null;
  if (!start) return undefined;
  const [{ length: from }, quote = ''] = start;
  const delimiter = quote ? new RegExp(quote) : /[\s>]/;
  for (const [index, node] of nodes.entries()) {
    if (node.kind !== 'text') {
      if (node.kind !== 'insert' && holds([node], (inner) => inner.kind === 'text' && delimiter.test(inner.text)))
        break;
      continue;
    }
    const skipped = index === 0 ? from : 0;
    const found = node.text.slice(skipped).search(delimiter);
    if (found >= 0) return { index, offset: skipped + found + quote.length };
  }
  return undefined;
}

/** The end of the next end tag whose name is a value too. Without one, the element is void and ends with its tag. */
function endOfElement(nodes: readonly Node[]): End | undefined {
  const endTag = nodes.findIndex((node) => node.kind === 'text' && node.text.endsWith('</'));
  const index = nodes.findIndex((node, each) => each > endTag && node.kind === 'text' && node.text.includes('>'));
  const node = nodes[index];
  return node?.kind === 'text' ? { index, offset: node.text.indexOf('>') + 1 } : undefined;
}

function holds(nodes: readonly Node[], test: (node: Node) => boolean): boolean {
  let found = false;
  walk(nodes, (node) => (found ||= test(node)));
  return found;
}

function unplaced(nodes: readonly Node[]): Node[] {
  return nodes.map((node) =>
    mapBodies('outputContext' in node ? { ...node, outputContext: undefined } : node, unplaced),
  );
}
