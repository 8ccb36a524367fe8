import { bodiesOf, type Node } from './node.js';

/** The page variables that some nodes set. */
export interface Assigned {
  readonly names: ReadonlySet<string>;
  /** True if they may also set variables whose names are known only at run time. */
  readonly hasComputedNames: boolean;
}

/** What `nodes` set in their own scope. That leaves out those of a macro, a section and an inlined template. */
export function assignedIn(nodes: readonly Node[]): Assigned {
  const names = new Set<string>();
  let hasComputedNames = false;

  const visit = (node: Node): void => {
    if (node.kind === 'within' && node.file !== undefined) return;
    if (node.kind === 'assignAll' || (node.kind === 'import' && node.to === undefined)) hasComputedNames = true;
    for (const name of namesSetBy(node)) names.add(name);
    if (node.kind === 'section') return;
    if (node.kind !== 'macro') return bodiesOf(node).flat().forEach(visit);

    const inner = assignedIn(node.body);
    const own = new Set([...node.params, ...node.locals]);
    for (const name of inner.names) if (!own.has(name)) names.add(name);
    hasComputedNames ||= inner.hasComputedNames;
  };
  nodes.forEach(visit);
  return { names, hasComputedNames };
}

function namesSetBy(node: Node): string[] {
  switch (node.kind) {
    case 'assign':
    case 'capture':
    case 'section':
    case 'try':
    case 'macro':
      return [node.name];
    case 'each':
      return node.index === undefined ? [node.item] : [node.item, node.index];
    case 'import':
      return node.to === undefined ? [] : [node.to];
    default:
      return [];
  }
}
