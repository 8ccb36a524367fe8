// The code for the two ends of a section: where its value is made, and where its own program begins.

import { newSection, sectionVariable, type SectionInfo } from '../render/sections.js';
import { ambient, call, constant, record, type Expression } from '../tree/expression.js';
import { someNode, type Node, type Section } from '../tree/node.js';
import { bodyWithReads } from '../tree/sections.js';

/** `valueOf` gives the code for each variable that the section reads. */
export function sectionCode(
  { id, reads, body }: Section,
  file: string,
  attributes: Expression,
  valueOf: (name: string) => Expression,
): Expression {
  const info: SectionInfo = { file, id, holdsTiles: someNode(body, ({ kind }) => kind === 'insert') };
  const variables = record(Object.fromEntries(reads.map((name) => [name, valueOf(name)])));
  return call(newSection, ambient('render'), ambient('frame'), attributes, constant(info), variables);
}

/** The nodes of a section's own program. */
export function programNodesOf(section: Section): Node[] {
  return bodyWithReads(section, (name) => call(sectionVariable, ambient('frame'), constant(name)));
}
