// A page is written in UTF-8, whatever encoding its template was saved in. This pass makes each <meta charset> and
// <?xml encoding?> in a tree say so. It changes the tree and not the source, so that positions stay right.

import { declaresUtf8, type EncodingDeclaration } from '../files/encodings/declarations.js';
import { markupDeclarations, type TemplateFormats } from '../files/encodings/templates.js';
import { mapBodies, visitNodes, type Node } from '../tree/node.js';

/** Stands for a node whose output is computed, in the text of a tree. */
const COMPUTED = '\ufffc';

/** Changes each declared charset to UTF-8, even one that an expression gives. */
export function treeAsUtf8(path: string, nodes: Node[], formats: TemplateFormats): Node[] {
  let treeText = '';
  visitNodes(nodes, (node) => {
    treeText += textOf(node);
  });
  const wrong = [...markupDeclarations(path, treeText, formats)].filter((declaration) => !declaresUtf8(declaration));
  return wrong.length === 0 ? nodes : replaceNames(nodes, wrong);
}

function textOf(node: Node): string {
  if (node.kind === 'text') return node.text;
  return node.kind === 'output' || node.kind === 'insert' ? COMPUTED : '';
}

/** The offsets of the declarations are in the text of the whole tree. */
function replaceNames(nodes: readonly Node[], declarations: readonly EncodingDeclaration[]): Node[] {
  let nodeEnd = 0;
  let next = 0;

  function replaceInBody(body: readonly Node[]): Node[] {
    // A name may span several nodes, or have a part in each branch of a choice. Each body gets "UTF-8" once for it.
    let lastReplaced: EncodingDeclaration | undefined;
    return body.map((node): Node => {
      const text = textOf(node);
      // This visits the nodes in the same order as `visitNodes`, so the offsets match.
      if (text === '') return mapBodies(node, replaceInBody);
      const nodeStart = nodeEnd;
      nodeEnd += text.length;
      let replaced = '';
      let copiedTo = 0;
      for (let name = declarations[next]; name && name.start < nodeEnd; name = declarations[next]) {
        replaced += text.slice(copiedTo, Math.max(0, name.start - nodeStart));
        if (name !== lastReplaced) replaced += 'UTF-8';
        lastReplaced = name;
        copiedTo = name.end - nodeStart;
        if (name.end > nodeEnd) break;
        next++;
      }
      const visited = mapBodies(node, replaceInBody);
      return copiedTo === 0 ? visited : { kind: 'text', text: replaced + text.slice(copiedTo) };
    });
  }

  return replaceInBody(nodes);
}
