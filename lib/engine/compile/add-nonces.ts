// Makes a program write the render's nonce in each script and style tag of its text. This runs after the inliner, which
// makes text of the markup in definitions. Captured text is left alone: it gets the nonce when it is written.

import { afterText, HTML, PLAIN, type OutputContext } from '../escape/contexts/output-context.js';
import { cutForNonce, type NoncePiece } from '../escape/writers/nonce.js';
import type { Position } from '../model/position.js';
import { ambient, call, constant } from '../tree/expression.js';
import { someNode, type Node } from '../tree/node.js';
import { replaceTexts } from './assign-contexts.js';

/** A tag's name may begin a text, as in `<${isCss ? 'style' : 'script'}>`. */
const MAY_OPEN_TAG = /(?:^|<)(?:script|style)/i;

interface ReadText {
  readonly before: OutputContext;
  readonly after: OutputContext;
  readonly pieces: readonly NoncePiece[];
}

export class NoncePass {
  /** A layout is inlined in many pages, and its text is read for the first alone. */
  readonly #texts = new Map<string, ReadText>();

  /** Under `compat` no output context is known, so all text is read as HTML. */
  constructor(private readonly compat: boolean) {}

  /** `nodes` are those of the template `file`, and have their output contexts. */
  addNonces(nodes: readonly Node[], root: OutputContext, file: string): readonly Node[] {
    const start = this.compat && root === PLAIN ? HTML : root;
    const mayOpenTag = (node: Node): boolean => node.kind === 'text' && MAY_OPEN_TAG.test(node.text);
    if (start === PLAIN || !someNode(nodes, mayOpenTag)) return nodes;
    return replaceTexts(nodes, start, file, {
      afterText: (context, text) => this.#read(context, text).after,
      replace: (context, text, at) => this.#read(context, text).pieces.map((piece) => nodeOf(piece, at)),
    });
  }

  #read(before: OutputContext, text: string): ReadText {
    const known = this.#texts.get(text);
    if (known?.before === before) return known;
    const read = { before, after: afterText(before, text), pieces: cutForNonce(before, text) ?? [text] };
    this.#texts.set(text, read);
    return read;
  }
}

function nodeOf(piece: NoncePiece, at: Position): Node {
  if (typeof piece === 'string') return { kind: 'text', text: piece };
  return { kind: 'output', value: call(piece, ambient('render'), constant(at)), outputContext: PLAIN, at };
}
