import { declarationOfMeta, declarationsIn, type EncodingDeclaration } from '../../../engine/plugin.js';

/** Pug's `meta(`, and its attributes for as long as their values are plain strings. */
const META = /^[ \t]*meta\((?:[\s,]*[\w-]+\s*=\s*(?:"[^"]*"|'[^']*')(?=\s*[,)]|\s+\w))+/gm;

/** Where a template names its encoding, in Pug's own syntax or in plain HTML. */
export function* pugEncodingDeclarations(source: string): Generator<EncodingDeclaration> {
  for (const match of source.matchAll(META)) {
    const start = match[0].indexOf('(') + 1;
    const attributes = match[0].slice(start).replaceAll(',', ' ');
    const declaration = declarationOfMeta(attributes, match.index + start);
    if (declaration) yield declaration;
  }
  yield* declarationsIn(source);
}
