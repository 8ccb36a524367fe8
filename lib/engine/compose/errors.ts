// The errors of composition. A render throws them, and the tools report the same ones without rendering.

import { spellSetting } from '../definitions/spelling.js';
import type { Definition } from '../model/definition.js';
import type { MissingAttribute } from '../model/error-details.js';
import { TileworkError } from '../model/errors.js';
import { didYouMean, nearestName } from '../model/suggest.js';
import type { AttributeScope } from './attribute-scope.js';

export function missingAttribute(scope: AttributeScope, name: string): TileworkError {
  const uncascaded = findUncascaded(scope, name);
  const similar = uncascaded ? undefined : nearestName(name, scope.names());
  const detail: MissingAttribute = { kind: 'missingAttribute', name, owner: scope.name, uncascaded, similar };
  const where = detail.owner === undefined ? '' : ` in "${detail.owner}"`;
  return new TileworkError('ATTRIBUTE_NOT_FOUND', `No attribute "${name}"${where}`, { hint: hintFor(detail), detail });
}

function findUncascaded(scope: AttributeScope, name: string): MissingAttribute['uncascaded'] {
  for (let outer = scope.outer; outer; outer = outer.outer) {
    const attribute = outer.local.get(name);
    if (attribute) return { owner: outer.name, file: attribute.position?.file };
  }
  return undefined;
}

function hintFor({ name, uncascaded, similar }: MissingAttribute): string {
  if (uncascaded) {
    const owner = uncascaded.owner === undefined ? 'An enclosing tile' : `"${uncascaded.owner}"`;
    const setting = spellSetting(uncascaded.file, 'cascade', true);
    return `${owner} has "${name}", but does not cascade it. Add ${setting} there, or import it and put it again.`;
  }
  if (similar !== undefined) return `Did you mean "${similar}"?`;
  return 'Put it in the definition, or add ignore="true" if it is optional.';
}

export function nothingToInsert(): TileworkError {
  return new TileworkError('ATTRIBUTE_NOT_FOUND', 'There is nothing to insert: the name and the value are empty');
}

/** Its hint is chosen from the `declared` names, if those are given. */
export function missingDefinition(name: string, declared?: readonly string[]): TileworkError {
  const hint = declared && hintForDefinition(name, declared);
  return new TileworkError('DEFINITION_NOT_FOUND', `No definition "${name}"`, { hint, missing: { name } });
}

function hintForDefinition(name: string, declared: readonly string[]): string | undefined {
  const withoutSlashAndExtension = name.replace(/^\/|\.\w+$/g, '');
  if (declared.includes(withoutSlashAndExtension)) return `Did you mean "${withoutSlashAndExtension}"?`;
  const suggestion = didYouMean(name, declared);
  const hasOwn = declared.some((each) => !each.startsWith('tilework.'));
  if (suggestion !== undefined || hasOwn) return suggestion;
  return 'The root has no .tile page, and for definitions it needs a tiles.xml or a tiles.json, or see the option definitions.';
}

export function noTemplate({ name, position }: Definition): TileworkError {
  return new TileworkError('DEFINITION_INVALID', `The definition "${name ?? '(anonymous)'}" has no template`, {
    at: position,
    hint: 'Give it a template, or extend a definition that has one.',
    detail: { kind: 'noTemplate', definition: name },
  });
}

export function missingRenderer(type: string, types: Iterable<string>): TileworkError {
  return new TileworkError('RENDERER_NOT_FOUND', `No renderer for the type "${type}"`, {
    hint: didYouMean(type, types) ?? 'Register it in the option renderers.',
  });
}

export function noMatchingOption(target: string, tried: readonly string[]): TileworkError {
  return new TileworkError('TEMPLATE_NOT_FOUND', `No template for ${target}: tried ${tried.join(', ') || 'nothing'}`, {
    missing: { name: target },
    detail: { kind: 'noMatchingOption' },
  });
}

/** `unclosed` says what is still open, such as an attribute's value. */
export function unclosedTile(file: string, unclosed: string): TileworkError {
  return new TileworkError('CONTEXT_UNDECIDED', `The tile ${file} ends inside ${unclosed}`, {
    hint: 'Close it where it is opened. In JSP syntax, you can also join the files with <%@ include file="…" %>.',
  });
}
