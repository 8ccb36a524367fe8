// Which file a template's path means, as far as the definitions alone can tell.

import type { AttributeScope } from '../../engine/compose/attribute-scope.js';
import type { ComposeContext } from '../../engine/compose/lookup.js';
import { findOptions, optionsNameIn, withOption, withoutQuery } from '../../engine/compose/targets.js';
import { resolvePath } from '../../engine/files/paths.js';
import type { Attribute } from '../../engine/model/definition.js';
import { TileworkError } from '../../engine/model/errors.js';

/** Neither is set if only a render can tell. */
export interface FileSearch {
  readonly path?: string;
  readonly missing?: true;
}

/** `scope` has the template's attributes. `from` is the template that inserts it, if that is known. */
export function findTemplateFile(
  { environment }: ComposeContext,
  target: string,
  scope: AttributeScope,
  from: string | undefined,
): FileSearch {
  const candidates = candidatesOf(withoutQuery(target), scope);
  if (!candidates) return {};
  try {
    for (const candidate of candidates) {
      if (from === undefined && !candidate.startsWith('/')) return {};
      const path = resolvePath(candidate, from);
      if (environment.files.exists(path)) return { path };
    }
  } catch (error) {
    // A path that is refused names no file.
    if (!(error instanceof TileworkError)) throw error;
  }
  return { missing: true };
}

/** The paths that a render would try. Undefined if the list of `{options[…]}` is computed, or has yet to be put. */
function candidatesOf(path: string, scope: AttributeScope): string[] | undefined {
  const name = optionsNameIn(path);
  if (name === undefined) return [path];
  const list = findOptions(scope, name);
  const options = list && (list.items ?? [list]);
  if (!options?.every(isLiteral)) return undefined;
  return options.flatMap(({ value }) => value).map((option) => withOption(path, name, option));
}

function isLiteral({ value, definition }: Attribute): boolean {
  return value != null && !definition;
}
