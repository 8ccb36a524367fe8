// What `container.list` gives.

import { findPage, hasPageFiles, pagesByFile } from '../compose/by-file.js';
import type { ComposeContext } from '../compose/lookup.js';
import { resultOrNothing } from '../model/errors.js';
import type { Environment } from '../render/state.js';
import type { DefinitionInfo } from './types.js';

type ListContext = ComposeContext & { readonly environment: Environment };

/** The application's own definitions, and then the pages that are found by their files alone. */
export function listPages(context: ListContext): DefinitionInfo[] {
  const { definitions, environment } = context;
  const isReadyMade = (file = ''): boolean => file.startsWith('tilework:');
  const own = [...definitions.declared].filter(([, { position }]) => !isReadyMade(position?.file));
  const declared = own.map(([name, { extends: parent, template, description, position }]) => ({
    name,
    pattern: definitions.isPattern(name),
    extends: parent,
    template: template && String(template.value ?? template.expression?.source),
    description,
    file: position?.file,
    line: position?.line,
  }));
  return hasPageFiles(environment) ? [...declared, ...listPagesByFile(context)] : declared;
}

export function listPagesByFile({ definitions, environment }: ListContext): DefinitionInfo[] {
  const files = environment.memo('pages by file', () => [...pagesByFile(environment)]);
  const isFoundByFile = ([name, file]: [string, string]): boolean =>
    !definitions.declared.has(name) &&
    String(resultOrNothing(() => findPage({ definitions, environment }, name))?.template?.value) === file;
  return files.filter(isFoundByFile).map(([name, file]) => ({
    name,
    pattern: false,
    extends: undefined,
    template: file,
    description: undefined,
    file,
    line: undefined,
  }));
}
