// A template may be rendered by its path, and then inserts and declares definitions like any other.

import { extensionOf } from '../../engine/files/paths.js';
import { visitNodes, type Node } from '../../engine/tree/node.js';
import { argumentText } from './computed.js';
import type { AppFacts } from './facts.js';

/** Unless a page leads to one, such a file is taken to be static. */
const STATIC_EXTENSIONS = ['.svg', '.xml'];

const JSP_SYNTAX = /<(?:tiles|c|fmt|jsp):|<%@/;

/** Parses the templates that are not a module's, notes the definitions that they declare, and returns their paths. */
export function readOwnTemplates(facts: AppFacts): string[] {
  const [ownRoot] = facts.app.roots;
  const ownFiles = new Set(ownRoot?.loader.list());
  const paths = facts.paths.filter((path) => ownFiles.has(path) && !STATIC_EXTENSIONS.includes(extensionOf(path)));
  for (const path of paths) visitNodes(facts.templates.get(path).nodes ?? [], (node) => noteDeclared(facts, node));
  return paths;
}

function noteDeclared({ declaredInTemplates, usedNames }: AppFacts, node: Node): void {
  const effect = 'effect' in node ? node.effect : undefined;
  if (effect?.kind !== 'declare' && effect?.kind !== 'putInDeclared') return;
  const name = argumentText(effect.args.name);
  if (name !== undefined) declaredInTemplates.add(name);
  const used = argumentText(effect.kind === 'declare' ? effect.args.extends : effect.args.value);
  if (used !== undefined) usedNames.add(used);
}

/** False for a file with none of our tags, which may be a static page. */
export function isSurelyTemplate({ templates }: AppFacts, path: string): boolean {
  return extensionOf(path) === '.jsp' || !templates.hasDefaultSyntax(path) || JSP_SYNTAX.test(templates.get(path).text);
}
