// Makes a program write the render's nonce in each script and style tag of its text. This runs after the inliner, which
// makes text of the markup in definitions. Captured text is left alone: it gets the nonce when it is written.

import { PLAIN, type OutputContext } from '../escape/contexts/output-context.js';
import { cutForNonce, type NoncePiece } from '../escape/writers/nonce.js';
import type { Position } from '../model/position.js';
import { ambient, call, constant } from '../tree/expression.js';
import { someNode, type Node } from '../tree/node.js';
import { replaceTexts } from './assign-contexts.js';

/** A tag's name may begin a text, as in `<${isCss ? 'style' : 'script'}>`. */
const MAY_OPEN_TAG = /(?:^|<)(?:script|style)/i;

/** `nodes` are those of the template `file`, and have their output contexts. */
export function addNonces(nodes: readonly Node[], start: OutputContext, file: string): readonly Node[] {
  if (start === PLAIN || !someNode(nodes, (node) => node.kind === 'text' && MAY_OPEN_TAG.test(node.text))) return nodes;
  return replaceTexts(nodes, start, file, (text, context, at) =>
    (cutForNonce(context, text) ?? [text]).map((piece) => nodeOf(piece, at)),
  );
}

function nodeOf(piece: NoncePiece, at: Position): Node {
  if (typeof piece === 'string') return { kind: 'text', text: piece };
  return { kind: 'output', value: call(piece, ambient('render'), constant(at)), outputContext: PLAIN, at };
}
