import type { Attribute, Attributes, Definition } from '../../model/definition.js';
import { TileworkError } from '../../model/errors.js';
import type { Position } from '../../model/position.js';
import { isPlainObject } from '../../values/plain-objects.js';
import type { Settings } from '../read/builder.js';
import { ITEM_PROPERTIES } from '../read/xml-grammar.js';
import { jsonText } from './json-text.js';
import { attributeSettings, definitionSettings, textOf } from './settings.js';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
const DOCTYPE = `<!DOCTYPE tiles-definitions PUBLIC "-//Apache Software Foundation//DTD Tiles Configuration 3.0//EN"
  "http://tiles.apache.org/dtds/tiles-config_3_0.dtd">`;
/** The elements and attributes that the DTD of Tiles 3 does not have. */
const BEYOND_THE_DTD = /<(?:description|item|bean|asset)\b| (?:json|contentType|fallback|timeout|cache|cacheKey)="/;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

type Lines = string[];

/** A Tiles 3 file that means the same as the declarations that a reader gave. */
export function writeXml(definitions: readonly Definition[]): string {
  const root = element('tiles-definitions', {}, undefined, definitions.flatMap(definitionLines)).join('\n');
  // An editor would check the file against its DOCTYPE, so it has one only if it would pass.
  return [DECLARATION, ...(BEYOND_THE_DTD.test(root) ? [] : [DOCTYPE]), root, ''].join('\n');
}

function definitionLines(definition: Definition): Lines {
  const { name, description, assets = [], position } = definition;
  const local = putLines(definition.attributes);
  const cascaded = putLines(definition.cascaded, 'true');
  return element('definition', { name, ...definitionSettings(definition) }, position, [
    ...(description === undefined ? [] : [`<description>${escape(description, position)}</description>`]),
    // The DTD wants the lists last, cascaded or not.
    ...[local.beforeLists, cascaded.beforeLists, local.rest, cascaded.rest].flat(),
    ...assets.flatMap(({ slot, kind, value }) => element('asset', { slot, [kind]: textOf(value) }, position)),
  ]);
}

/** The puts are only split at the first list, and not sorted, since a template can see their order. */
function putLines(attributes: Attributes, cascade?: string): { beforeLists: Lines; rest: Lines } {
  const puts = [...attributes].map(([name, attribute]) => attributeLines(attribute, name, cascade));
  const firstList = [...attributes.values()].findIndex(({ items }) => items);
  const rest = firstList < 0 ? [] : puts.splice(firstList);
  return { beforeLists: puts.flat(), rest: rest.flat() };
}

/** An item of a list has no `name`. */
function attributeLines(attribute: Attribute, name?: string, cascade?: string): Lines {
  const { items, inherit, definition, value, position } = attribute;
  const verb = name === undefined ? 'add' : 'put';
  const settings = attributeSettings(attribute);
  if (items) {
    const lines = items.flatMap((item) => beanLines(item) ?? attributeLines(item));
    const all = { name, ...settings, inherit: inherit ? 'true' : undefined, cascade };
    return element(`${verb}-list-attribute`, all, position, lines);
  }
  const text = textOf(value);
  const json = text === undefined && value !== undefined ? jsonText(value) : undefined;
  const all = { name, value: text, json, ...settings, cascade };
  return element(`${verb}-attribute`, all, position, definition && definitionLines(definition));
}

/** An object of strings that has no settings is written as an `<item>` if it fits one, and otherwise as a `<bean>`. */
function beanLines(attribute: Attribute): Lines | undefined {
  const { value, definition, position } = attribute;
  if (!isPlainObject(value) || definition) return undefined;
  if (Object.values(attributeSettings(attribute)).some((setting) => setting !== undefined)) return undefined;
  const properties = Object.entries(value).map(([key, property]) => [key, textOf(property)] as const);
  if (properties.some(([, text]) => text === undefined)) return undefined;
  const inItemOrder = ITEM_PROPERTIES.filter((key) => Object.hasOwn(value, key));
  const fitsItem = value.value && value.link && properties.every(([key], index) => key === inItemOrder[index]);
  if (fitsItem) return element('item', Object.fromEntries(properties), position);
  const lines = properties.flatMap(([property, text]) => element('set-property', { property, value: text }, position));
  return element('bean', { classtype: 'java.util.HashMap' }, position, lines);
}

function element(name: string, settings: Settings, at: Position | undefined, children: Lines = []): Lines {
  const written = Object.entries(settings).map(([key, text]) =>
    text === undefined ? '' : ` ${key}="${escape(text, at)}"`,
  );
  const tag = `<${name}${written.join('')}`;
  return children.length === 0 ? [`${tag}/>`] : [`${tag}>`, ...children.map((line) => `  ${line}`), `</${name}>`];
}

function escape(text: string, at: Position | undefined): string {
  if (/[\0\p{Surrogate}]/u.test(text)) {
    throw new TileworkError('UNSUPPORTED', 'XML cannot hold a NUL character or half a surrogate pair', { at });
  }
  return text.replace(/[&<>"\p{Control}]/gu, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}
