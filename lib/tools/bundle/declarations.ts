// Writes the .d.ts file of a bundle.

import type { Catalogue } from '../../engine/definitions/catalogue.js';

/** Unlike `string`, it leaves the other members of a union for an editor to suggest. */
const ANY_NAME = '(string & {})';

const LANGUAGE_PREFIX = /^[A-Z]\w*:/;

/** By prefix, the parts of a pattern that stand for any text. A pattern of another language may match any name. */
const VARIABLE_PARTS: Readonly<Record<string, RegExp>> = {
  '': /\*+/,
  'WILDCARD:': /\*+/,
  'PATH:': /\{[^/]*\}|\/?\*+/,
};

/** `filePages` has the names of the pages that are found by file. */
export function declarationsOf(catalogue: Catalogue, filePages: readonly string[]): string {
  const names = catalogue.locales.flatMap((locale) => {
    const definitions = catalogue.forLocale(locale);
    return [...definitions.declared.keys()].map((name) =>
      definitions.isPattern(name) ? typeOfPattern(name) : JSON.stringify(name),
    );
  });
  names.push(...filePages.map((name) => JSON.stringify(name)));
  const members = names.length > 0 ? [...new Set(names)] : ['never'];
  return `// Made by tilework bundle. Do not edit.
import type { Container, ContainerOptions } from 'tilework';

export { html, raw, TileworkError } from 'tilework';

export type DefinitionName =
${members.map((member) => `  | ${member}`).join('\n')};

export function createContainer(options?: ContainerOptions): Container<DefinitionName>;
`;
}

/** The names that a pattern may match, as near as a type can say it. */
function typeOfPattern(pattern: string): string {
  const [prefix = ''] = LANGUAGE_PREFIX.exec(pattern) ?? [];
  const variablePart = VARIABLE_PARTS[prefix];
  const fixedParts = variablePart ? pattern.slice(prefix.length).split(variablePart) : [];
  if (!fixedParts.some(Boolean)) return ANY_NAME;
  return `\`${fixedParts.map(escapeForTemplateLiteral).join('${string}')}\``;
}

function escapeForTemplateLiteral(text: string): string {
  return JSON.stringify(text).slice(1, -1).replace(/[`$]/g, '\\$&');
}
