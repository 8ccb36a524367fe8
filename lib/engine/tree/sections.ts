// A section is compiled as a small template of its own, and is given the variables that it shares with its template.

import type { Position } from '../model/position.js';
import { assignedIn } from './assigned.js';
import { isHidden, subexpressionsOf, type Expression } from './expression.js';
import { expressionsOf, visitNodes, type Node, type Section } from './node.js';

export function sectionOf(name: string, id: number, body: readonly Node[], at: Position): Section {
  const reads = new Set<string>();
  const own = new Set<string>();
  const noteOwn = (nodes: readonly Node[]): void => assignedIn(nodes).names.forEach((each) => own.add(each));

  noteOwn(body);
  visitNodes(body, (node) => {
    if (node.kind === 'section') noteOwn(node.body);
    for (const part of expressionsOf(node).flatMap(subexpressionsOf))
      if (part.kind === 'variable' && isHidden(part.name)) reads.add(part.name);
  });
  return { kind: 'section', name, id, reads: [...reads].filter((each) => !own.has(each)), body, at };
}

/** The sections of a template, at any depth. */
export function sectionsIn(nodes: readonly Node[]): Section[] {
  const sections: Section[] = [];
  visitNodes(nodes, (node) => {
    if (node.kind === 'section') sections.push(node);
  });
  return sections;
}

/** A section's body, which first sets each variable that it reads to what `valueOf` gives for it. */
export function bodyWithReads({ reads, body, at }: Section, valueOf: (name: string) => Expression): Node[] {
  return [...reads.map((name): Node => ({ kind: 'assign', name, value: valueOf(name), at })), ...body];
}
