import { someNode, type Node } from '../tree/node.js';

/** How many characters a loop's body is sure to write in each round. */
export function leastTextIn(body: readonly Node[]): number {
  return someNode(body, ({ kind }) => kind === 'jump') ? 0 : unconditionalTextIn(body);
}

function unconditionalTextIn(nodes: readonly Node[]): number {
  let length = 0;
  for (const node of nodes) {
    if (node.kind === 'text') length += node.text.length;
    if (node.kind === 'within') length += unconditionalTextIn(node.body);
  }
  return length;
}
