import type { Attribute, Attributes, Definition } from '../../model/definition.js';
import { jsonText, Members } from './json-text.js';
import { attributeSettings, definitionSettings, textOf } from './settings.js';

/** A JSON definitions file that means the same as `definitions`, which are as a reader gave them. */
export function writeJson(definitions: readonly Definition[]): string {
  const members = withoutRepeats(definitions).map((definition) => [definition.name!, objectOf(definition)] as const);
  return `${jsonText({ definitions: new Members(members) }, '')}\n`;
}

/**
 * A name declared again has the first one's place and the last one's content. Where named nested definitions are
 * involved, only the repeats themselves can say which wins, so they stay.
 */
export function withoutRepeats(definitions: readonly Definition[]): Definition[] {
  const entangled = new Set<string | undefined>();
  for (const definition of definitions) {
    for (const name of nestedNames(definition)) entangled.add(name).add(definition.name);
  }
  const keyOf = (definition: Definition): unknown => (entangled.has(definition.name) ? definition : definition.name);
  return [...new Map(definitions.map((definition) => [keyOf(definition), definition])).values()];
}

function nestedNames({ attributes, cascaded }: Definition): string[] {
  const namesIn = ({ items = [], definition }: Attribute): string[] =>
    definition ? [...(definition.name ? [definition.name] : []), ...nestedNames(definition)] : items.flatMap(namesIn);
  return [...attributes.values(), ...cascaded.values()].flatMap(namesIn);
}

function objectOf(definition: Definition): object {
  const { attributes, cascaded, description, assets } = definition;
  const apart = [...cascaded.keys()].some((name) => attributes.has(name));
  const together = [...entriesOf(attributes), ...(apart ? [] : entriesOf(cascaded, true))];
  return {
    description,
    ...definitionSettings(definition),
    attributes: together.length > 0 ? new Members(together) : undefined,
    cascaded: apart ? new Members(entriesOf(cascaded)) : undefined,
    assets: assets?.map(({ slot, kind, value }) => ({ slot, [kind]: value })),
  };
}

function entriesOf(attributes: Attributes, cascade?: true): [string, unknown][] {
  return [...attributes].map(([name, attribute]) => [name, valueOf(attribute, cascade)]);
}

function valueOf(attribute: Attribute, cascade?: true): unknown {
  const { value, definition, inherit } = attribute;
  const items = attribute.items?.map((item) => valueOf(item));
  const rest = {
    definition: definition && { name: definition.name, ...objectOf(definition) },
    ...attributeSettings(attribute),
    inherit: inherit || undefined,
    cascade,
  };
  const isPlain = value === null || textOf(value) !== undefined || !['object', 'undefined'].includes(typeof value);
  const hasShortForm = (items || isPlain) && Object.values(rest).every((setting) => setting === undefined);
  return hasShortForm ? (items ?? value) : { value, items, ...rest };
}
