import { unclosedTile } from '../../engine/compose/errors.js';
import { isRootContext } from '../../engine/escape/contexts/output-context.js';
import { locate, TileworkError } from '../../engine/model/errors.js';
import type { Node, Section } from '../../engine/tree/node.js';
import type { Cursor } from './cursor.js';
import { findOpening } from './unclosed.js';
import type { Walk } from './walk.js';

/** The nodes of a template or its section with their output contexts, if those can be known. Reports their errors. */
export function nodesInContext(
  walk: Walk,
  cursor: Cursor,
  path: string,
  section?: Section,
): readonly Node[] | undefined {
  const { templates, app } = walk.facts;
  const template = templates.get(path);
  const start = cursor.outputContext === 'top' ? app.services.rootContextOf(path) : cursor.outputContext;
  if (!start || !isRootContext(start)) return undefined;
  const tree = template.treeFor?.(start, section?.id);
  if (tree instanceof TileworkError) {
    walk.report(tree, cursor);
    return undefined;
  }
  if (tree?.unclosed && cursor.outputContext !== 'top') {
    const error = locate(unclosedTile(path, tree.unclosed), section?.at ?? findOpening(path, template.text, start));
    walk.report(error, cursor, true);
  }
  return tree?.nodes;
}
