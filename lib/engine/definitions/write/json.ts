import type { Attribute, Attributes, Definition, NamedDefinition } from '../../model/definition.js';
import { jsonText, OrderedObject } from './json-text.js';
import { attributeSettings, definitionSettings, textOf } from './settings.js';

/** A JSON definitions file that means the same as the declarations that a reader gave. */
export function writeJson(definitions: readonly NamedDefinition[]): string {
  const members = withoutRepeats(definitions).map((each) => [each.name, definitionObject(each)] as const);
  return `${jsonText({ definitions: new OrderedObject(members) }, '')}\n`;
}

/**
 * A name that is declared again keeps the first one's place, and takes the last one's content. But a definition that
 * holds a named one, or shares its name with a nested one, keeps its repeats: dropping one could change which wins.
 */
export function withoutRepeats(definitions: readonly NamedDefinition[]): NamedDefinition[] {
  const keepRepeatsOf = new Set<string>();
  for (const definition of definitions) {
    for (const name of nestedNames(definition)) keepRepeatsOf.add(name).add(definition.name);
  }
  const kept = new Map<string | Definition, NamedDefinition>();
  for (const definition of definitions) {
    kept.set(keepRepeatsOf.has(definition.name) ? definition : definition.name, definition);
  }
  return [...kept.values()];
}

function nestedNames({ attributes, cascaded }: Definition): string[] {
  return [...attributes.values(), ...cascaded.values()].flatMap(namesIn);
}

function namesIn({ items = [], definition }: Attribute): string[] {
  if (!definition) return items.flatMap(namesIn);
  return definition.name ? [definition.name, ...nestedNames(definition)] : nestedNames(definition);
}

function definitionObject(definition: Definition): object {
  const { attributes, cascaded, description, assets } = definition;
  // The cascaded attributes are written among the others, unless a name is both local and cascaded.
  const needsOwnObject = [...cascaded.keys()].some((name) => attributes.has(name));
  const members = [...membersFor(attributes), ...(needsOwnObject ? [] : membersFor(cascaded, true))];
  return {
    description,
    ...definitionSettings(definition),
    attributes: members.length > 0 ? new OrderedObject(members) : undefined,
    cascaded: needsOwnObject ? new OrderedObject(membersFor(cascaded)) : undefined,
    assets: assets?.map(({ slot, kind, value }) => ({ slot, [kind]: value })),
  };
}

function membersFor(attributes: Attributes, cascade?: true): [string, unknown][] {
  return [...attributes].map(([name, attribute]) => [name, attributeValue(attribute, cascade)]);
}

/** A list or a primitive that has no settings is written as itself. */
function attributeValue(attribute: Attribute, cascade?: true): unknown {
  const { value, definition, inherit } = attribute;
  const items = attribute.items?.map((item) => attributeValue(item));
  const settings = {
    definition: definition && { name: definition.name, ...definitionObject(definition) },
    ...attributeSettings(attribute),
    inherit: inherit || undefined,
    cascade,
  };
  const isPrimitive = value === null || textOf(value) !== undefined || !['object', 'undefined'].includes(typeof value);
  const hasShortForm = (items || isPrimitive) && Object.values(settings).every((setting) => setting === undefined);
  return hasShortForm ? (items ?? value) : { value, items, ...settings };
}
