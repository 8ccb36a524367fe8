// Under `watch`, a save that breaks a page is refused, and the last good state goes on serving. Templates and message
// bundles are read on first use, so those that a save may have broken are read here.

import { MessageBundles } from '../features/messages/bundles.js';
import { extensionOf } from '../files/paths.js';
import type { Attribute, Definition } from '../model/definition.js';
import { Markup } from '../model/markup.js';
import { isListOrObject } from '../values/plain-objects.js';
import type { AppState } from './app-state.js';

/**
 * Throws if the changes broke a template, or a message bundle that is in use. A template that was already broken does
 * not count, and nor does a new one that no definition names.
 */
export function checkChanges(changedPaths: readonly string[], state: AppState, previous: AppState): void {
  MessageBundles.of(state.environment).readFilesUsedBy(MessageBundles.of(previous.environment));
  // A template in use may include a file that changed.
  for (const path of new Set([...changedPaths, ...previous.compiler.trees.paths()])) {
    const error = isCompiledTemplate(state, path) && compileErrorOf(state, path);
    if (!error) continue;
    const isNew = !previous.loaded.files.exists(path);
    if (isNew ? isNamedByDefinition(state, path) : !compileErrorOf(previous, path)) throw error;
  }
}

function isCompiledTemplate({ loaded: { files }, environment }: AppState, path: string): boolean {
  const extension = extensionOf(path);
  return files.extensions.has(extension) && !environment.fileRenderers.has(extension) && files.exists(path);
}

function compileErrorOf({ compiler, environment }: AppState, path: string): unknown {
  try {
    compiler.trees.get(path, environment.rootContextOf(path));
    return undefined;
  } catch (error) {
    return error;
  }
}

function isNamedByDefinition({ loaded }: AppState, path: string): boolean {
  const isInDefinition = ({ template, policy, attributes, cascaded }: Definition): boolean =>
    [template, policy?.fallback, ...attributes.values(), ...cascaded.values()].some(isInAttribute);

  function isInAttribute(attribute: Attribute | undefined): boolean {
    if (!attribute) return false;
    const { value, items = [], definition, policy } = attribute;
    if (isInValue(value) || [...items, policy?.fallback].some(isInAttribute)) return true;
    return definition !== undefined && isInDefinition(definition);
  }

  function isInValue(value: unknown): boolean {
    if (value instanceof Markup) return value.toString() === path;
    // A bean is an object of values.
    return isListOrObject(value) ? Object.values(value).some(isInValue) : value === path;
  }

  return loaded.groups.some(({ definitions }) => definitions.some(isInDefinition));
}
