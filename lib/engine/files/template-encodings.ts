// What a template says of its encoding: how that is read, and how it is made true of the page, which is UTF-8.

import { PLAIN, rootContextOf } from '../escape/contexts/output-context.js';
import { mapBodies, walk, type Node } from '../tree/node.js';
import {
  declarationsIn,
  isUtf8,
  legacyEncodingOf,
  pugDeclarationsIn,
  withUtf8Declared,
  type Declaration,
} from './declarations.js';
import { decode, type FindEncoding } from './encoding.js';
import { extensionOf } from './paths.js';

const REMEDY =
  'Or name the encoding that it has: in a page, with <meta charset="windows-1252">, ' +
  'or for every template that names none, with the option encoding.';

/** `declared` finds what the template's own language declares. `fallback` is for one that declares nothing. */
export function decodeTemplate(
  content: Uint8Array | string,
  path: string,
  declared?: FindEncoding,
  fallback?: string,
): string {
  const find: FindEncoding = (...view) => declared?.(...view) ?? markupEncoding(path, ...view) ?? fallback;
  return decode(content, path, find, REMEDY);
}

/** The encoding that a template's markup names. That is often left over, so it never overrules UTF-8. */
export function markupEncoding(path: string, text: string, isMeantAsUtf8: boolean): string | undefined {
  return isMeantAsUtf8 ? undefined : legacyEncodingOf(declarationsOf(path, text));
}

function declarationsOf(path: string, text: string): Iterable<Declaration> {
  if (extensionOf(path) === '.pug') return pugDeclarationsIn(text);
  if (rootContextOf(path) !== PLAIN) return declarationsIn(text);
  // In plain text a <meta> is only text.
  return declarationsIn(/^\s*<\?xml\s[^>]*>/.exec(text)?.[0] ?? '');
}

/** A template's source for another engine, with UTF-8 in each declaration. */
export function sourceAsUtf8(path: string, text: string): string {
  return withUtf8Declared(text, declarationsOf(path, text));
}

/** Stands for a node that writes something, in the text of a tree. */
const COMPUTED = '\ufffc';

function textOf(node: Node): string {
  if (node.kind === 'text') return node.text;
  return node.kind === 'output' || node.kind === 'insert' ? COMPUTED : '';
}

/** A tree with UTF-8 in each declaration, even a computed one. Changing the source would move its positions. */
export function treeAsUtf8(path: string, nodes: Node[]): Node[] {
  let whole = '';
  walk(nodes, (node) => (whole += textOf(node)));
  const wrong = [...declarationsOf(path, whole)].filter((declaration) => !isUtf8(declaration));
  if (wrong.length === 0) return nodes;

  let offset = 0;
  let next = 0;
  const correct = (body: readonly Node[]): Node[] => {
    // A name may be made of several nodes, or have a part in each branch of a choice. Each body gets it once.
    let named: Declaration | undefined;
    return body.map((node): Node => {
      const text = textOf(node);
      const start = offset;
      offset += text.length;
      let corrected = '';
      let from = 0;
      for (let label; text !== '' && (label = wrong[next]) && label.start < offset; next++) {
        corrected += text.slice(from, Math.max(0, label.start - start)) + (named === label ? '' : 'UTF-8');
        named = label;
        from = label.end - start;
        if (label.end > offset) break;
      }
      // This visits the nodes in the order of `walk`, which keeps the offsets in step.
      const visited = mapBodies(node, correct);
      return from === 0 ? visited : { kind: 'text', text: corrected + text.slice(from) };
    });
  };
  return correct(nodes);
}
