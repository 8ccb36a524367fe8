// Attributes and their scopes, as far as they are known without rendering.

import type { AttributeScope } from '../../engine/compose/attribute-scope.js';
import { hasContent } from '../../engine/compose/step.js';
import type { Attribute, Definition } from '../../engine/model/definition.js';
import type { Section } from '../../engine/tree/node.js';
import { COMPUTED } from './computed.js';

/** An attribute, or several of which a condition picks one. With `choices`, it may also be absent. */
export interface PossibleAttribute extends Attribute {
  readonly choices?: readonly Attribute[];
  /** The section that is its value. */
  readonly section?: Section | undefined;
}

export function choicesOf(attribute: PossibleAttribute): readonly Attribute[] {
  return attribute.choices ?? [attribute];
}

export function oneOf(attributes: readonly PossibleAttribute[]): PossibleAttribute {
  return { choices: [...new Set(attributes.flatMap(choicesOf))] };
}

/** Like `scope.enter`, but a put that may not have happened does not hide the definition's attribute. */
export function enterDefinition(scope: AttributeScope, definition: Definition): AttributeScope {
  const entered = scope.enter(definition);
  for (const cascade of [false, true]) {
    const puts: ReadonlyMap<string, PossibleAttribute> = cascade ? scope.cascaded : scope.local;
    for (const [name, put] of puts) {
      const hidden = put.choices && (definition.attributes.get(name) ?? definition.cascaded.get(name));
      if (hidden) entered.put(name, oneOf([put, hidden]), cascade);
    }
  }
  return entered;
}

// A scope is open if it may have attributes of any name. That is marked by an attribute named `COMPUTED`, so the mark
// is cascaded and inherited as those attributes would be.

const ANYTHING_PUT: Attribute = { value: COMPUTED, type: COMPUTED };
const ANOTHER_PAGES: Attribute = { ...ANYTHING_PUT };

export function markOpen(scope: AttributeScope, { cascade }: { cascade: boolean }): AttributeScope {
  return scope.put(COMPUTED, ANYTHING_PUT, cascade);
}

export function isOpen(scope: AttributeScope): boolean {
  return scope.get(COMPUTED) !== undefined;
}

/** Whether a slot of that name has anything to insert, or undefined if only a render can tell. */
export function presenceIn(scope: AttributeScope, name: string): boolean | undefined {
  const attribute: PossibleAttribute | undefined = scope.get(name);
  if (!attribute) return isOpen(scope) ? undefined : false;
  if (attribute.section) return true;
  if (attribute.choices ?? attribute.roles) return undefined;
  return attribute.value === COMPUTED ? undefined : hasContent(attribute);
}

/** The scope for a guessed file. It is open, since the file may be meant for a page with other attributes. */
export function scopeForGuessedFile(scope: AttributeScope): AttributeScope {
  return scope.copy().put(COMPUTED, isOpen(scope) ? ANYTHING_PUT : ANOTHER_PAGES, true);
}

export function isOpenOnlyByGuess(scope: AttributeScope): boolean {
  return scope.get(COMPUTED) === ANOTHER_PAGES;
}
