import { walk, type Node } from '../tree/node.js';

/** How many characters a loop's body is sure to write in each round. With that, a runaway loop is refused early. */
export function leastText(body: readonly Node[]): number {
  let jumps = false;
  walk(body, ({ kind }) => (jumps ||= kind === 'jump'));
  return jumps ? 0 : textIn(body);
}

function textIn(nodes: readonly Node[]): number {
  const sizeOf = (node: Node): number =>
    node.kind === 'text' ? node.text.length : node.kind === 'within' ? textIn(node.body) : 0;
  return nodes.reduce((sum, node) => sum + sizeOf(node), 0);
}
