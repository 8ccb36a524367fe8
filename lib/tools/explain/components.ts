import type { Position } from '../../engine/model/position.js';
import { visitNodes } from '../../engine/tree/node.js';
import { argumentText } from '../graph/computed.js';
import type { Template } from '../graph/templates.js';

export interface ComponentUse {
  readonly name: string;
  /** Its template, unless a definition gives it one. */
  readonly file: string;
  readonly at: Position;
}

/** The first use of each component in a template, in source order. */
export function componentsIn({ nodes = [] }: Template): ComponentUse[] {
  const uses: ComponentUse[] = [];
  visitNodes(nodes, (node) => {
    if (node.kind !== 'insert' || node.what !== 'component') return;
    uses.push({ name: argumentText(node.args.name) ?? '', file: argumentText(node.args.file) ?? '', at: node.at });
  });
  // In the tree, some of a component's children come before it.
  uses.sort((a, b) => (a.at.line ?? 0) - (b.at.line ?? 0) || (a.at.column ?? 0) - (b.at.column ?? 0));
  const firstUses = new Map<string, ComponentUse>();
  for (const use of uses) if (!firstUses.has(use.name)) firstUses.set(use.name, use);
  return [...firstUses.values()];
}
