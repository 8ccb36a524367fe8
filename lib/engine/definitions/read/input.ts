// Reads definitions in the shape of input-types.ts, from a parsed JSON file or from an application's plain objects.
// Bundles use it too, so it imports no parser.

import { JsonCollection, type JsonEntry } from '../../files/json-tree.js';
import {
  isNamed,
  POLICY,
  type Asset,
  type Attribute,
  type Definition,
  type NamedDefinition,
} from '../../model/definition.js';
import { limitExceeded } from '../../model/limits.js';
import { isText } from '../../model/markup.js';
import type { Position } from '../../model/position.js';
import { ASSET_KINDS, DEFINITION_SETTINGS, DefinitionBuilder, type Settings } from './builder.js';
import { attributeValueOf, itemsOf, membersOf } from './entries.js';
import type { DefinitionsInput } from './input-types.js';
import type { ReadOptions } from './options.js';

/** The members of an object, by key. */
type Fields = Partial<Record<string, JsonEntry>>;

const DEFINITION_KEYS = [...DEFINITION_SETTINGS, 'description', 'attributes', 'cascaded', 'assets'];
const NESTED_DEFINITION_KEYS = ['name', ...DEFINITION_KEYS];
const SINGLE_VALUE_KEYS = ['value', 'expression', 'definition', 'type', ...POLICY];
const ITEM_KEYS = [...SINGLE_VALUE_KEYS, 'items', 'role'];
const CASCADED_KEYS = [...ITEM_KEYS, 'inherit'];
const ATTRIBUTE_KEYS = [...CASCADED_KEYS, 'cascade'];
const ASSET_KEYS = ['slot', ...ASSET_KINDS];
/** The keys whose values are read as text. */
const SETTING_KEYS = new Set([...DEFINITION_SETTINGS, 'name', 'description', 'expression', 'type', 'slot']);

/** A depth is that of the same thing in XML, where the root element has the depth 1. */
const DEPTH_OF_DEFINITIONS = 2;

/** Reads definitions that are given as plain objects. `file` is what messages call their origin. */
export function definitionsFrom(
  input: DefinitionsInput,
  file: string,
  { limits }: Pick<ReadOptions, 'limits'>,
): Definition[] {
  const reader = new InputReader(new DefinitionBuilder({ limits }));
  return reader.definitions({ key: 'definitions', value: input, at: { file, line: 1, column: 1 } });
}

export class InputReader {
  /** The part of a message that names the current definition. Plain objects have no lines to point to. */
  #where = '';

  constructor(private readonly builder: DefinitionBuilder) {}

  definitions(entry: JsonEntry): NamedDefinition[] {
    const members = this.#members(entry, 'an object of definitions by name');
    return members.flatMap((member) => this.#topLevelDefinition(member) ?? []).filter(isNamed);
  }

  /** The members whose keys are `known`. The others are reported. */
  fields(entry: JsonEntry, known: readonly string[]): Fields {
    const fields: Fields = {};
    for (const member of this.#members(entry, 'an object')) {
      const { key, at } = member;
      if (known.includes(key)) fields[key] = member;
      else this.builder.reportUnknown(`Unknown property "${key}"${this.#where}`, key, known, at);
    }
    return fields;
  }

  #topLevelDefinition(entry: JsonEntry): Definition | undefined {
    this.#where = '';
    if (entry.key === '') return this.builder.reportInvalid('A definition has an empty name', entry.at);
    if (!membersOf(entry)) return this.#reportType(entry, 'an object, such as { "template": "/page.html" }');
    this.#where = ` in the definition "${entry.key}"`;
    return this.#definition(entry, DEPTH_OF_DEFINITIONS, entry.key);
  }

  /** A nested definition is given no `name`, but may have one among its settings. */
  #definition(entry: JsonEntry, depth: number, name?: string): Definition {
    this.#checkDepth(depth, entry.at);
    const fields = this.fields(entry, name === undefined ? NESTED_DEFINITION_KEYS : DEFINITION_KEYS);
    const settings = this.#settings(fields);
    const attributes = new Map<string, Attribute>();
    const cascaded = new Map<string, Attribute>();
    for (const member of this.#members(fields.attributes, 'an object of attributes by name')) {
      const longForm = this.#longForm(member, ATTRIBUTE_KEYS);
      const group = this.#flag(longForm.cascade) ? cascaded : attributes;
      group.set(member.key, this.#attribute(member, longForm, depth + 1));
    }
    for (const member of this.#members(fields.cascaded, 'an object of attributes by name')) {
      const { key, at } = member;
      if (cascaded.has(key)) this.builder.reportInvalid(`"${key}" is cascaded twice${this.#where}`, at);
      cascaded.set(key, this.#attribute(member, this.#longForm(member, CASCADED_KEYS), depth + 1));
    }
    const assets = this.#items(fields.assets).flatMap((item) => this.#asset(item) ?? []);
    const contents = { attributes, cascaded, assets, description: settings.description };
    return this.builder.definition(name ?? settings.name, settings, contents, entry.at);
  }

  /** An attribute's fields. `"x"` is short for `{ "value": "x" }`, and `[…]` for `{ "items": […] }`. */
  #longForm(entry: JsonEntry, known: readonly string[]): Fields {
    const { value } = entry;
    if (isText(value) || value === null || typeof value === 'number' || typeof value === 'boolean') {
      return { value: entry };
    }
    if (itemsOf(entry)) return { items: entry };
    if (membersOf(entry)) return this.fields(entry, known);
    return this.#reportType(entry, 'text, a list or settings', 'Give any other value as { value: … }.') ?? {};
  }

  #attribute({ key, at }: JsonEntry, fields: Fields, depth: number): Attribute {
    const { builder } = this;
    this.#checkDepth(depth, at);
    const settings = this.#settings(fields);
    if (!fields.items) {
      const { inherit } = fields;
      if (inherit) builder.reportInvalid(`"${key}"${this.#where} has "inherit" but no "items"`, inherit.at);
      const definition = fields.definition && this.#definition(fields.definition, depth + 1);
      return builder.attribute(settings, { definition, value: attributeValueOf(fields.value?.value) }, at);
    }
    for (const name of SINGLE_VALUE_KEYS) {
      const field = fields[name];
      if (field) builder.reportInvalid(`The list "${key}"${this.#where} cannot have "${name}"`, field.at);
    }
    const readItem = (item: JsonEntry): Attribute => this.#attribute(item, this.#longForm(item, ITEM_KEYS), depth + 1);
    const items = this.#items(fields.items).map(readItem);
    return builder.attribute(settings, { items, inherit: this.#flag(fields.inherit) }, at);
  }

  #asset(entry: JsonEntry): Asset | undefined {
    if (!membersOf(entry)) return this.#reportType(entry, 'a list of objects, such as { "script": "/app.js" }');
    const fields = this.fields(entry, ASSET_KEYS);
    const byKind: Record<string, unknown> = {};
    for (const kind of ASSET_KINDS) {
      const field = fields[kind];
      if (field && !isText(field.value)) return this.#reportType(field, 'a string');
      byKind[kind] = attributeValueOf(field?.value);
    }
    return this.builder.asset(this.#settings(fields).slot, byKind, entry.at);
  }

  #settings(fields: Fields): Settings {
    const settings: Record<string, string | undefined> = {};
    for (const key in fields) {
      const field = fields[key];
      if (field && SETTING_KEYS.has(key)) settings[key] = this.#setting(field);
    }
    return settings;
  }

  /** As XML would have it. A time may also be a number, and roles a list. */
  #setting(entry: JsonEntry): string | undefined {
    const { key, value } = entry;
    if (typeof value === 'string') return value;
    if (key === 'timeout' || key === 'cache') {
      return typeof value === 'number' ? String(value) : this.#reportType(entry, 'a length of time, such as "5m"');
    }
    if (key !== 'role') return this.#reportType(entry, 'a string');
    const roles = itemsOf(entry)?.map((item) => item.value);
    if (roles?.every((role) => typeof role === 'string')) return roles.join();
    return this.#reportType(entry, 'a string or a list of strings');
  }

  #flag(entry: JsonEntry | undefined): boolean | undefined {
    if (!entry) return undefined;
    return typeof entry.value === 'boolean' ? entry.value : this.#reportType(entry, 'true or false');
  }

  #members(entry: JsonEntry | undefined, expected: string): readonly JsonEntry[] {
    if (!entry) return [];
    return membersOf(entry) ?? this.#reportType(entry, expected) ?? [];
  }

  #items(entry: JsonEntry | undefined): readonly JsonEntry[] {
    if (!entry) return [];
    return itemsOf(entry) ?? this.#reportType(entry, 'a list') ?? [];
  }

  /** This also ends an object that contains itself. */
  #checkDepth(depth: number, at: Position): void {
    const { limits } = this.builder.options;
    if (depth > limits.nesting) throw limitExceeded(limits, 'nesting', 'The nesting of definitions and lists', at);
  }

  #reportType({ key, value, at }: JsonEntry, expected: string, hint?: string): undefined {
    const reason = `"${key}"${this.#where} must be ${expected}, not ${describeType(value)}`;
    return this.builder.reportInvalid(reason, at, hint);
  }
}

function describeType(value: unknown): string {
  if (value == null || typeof value === 'boolean') return String(value);
  if (value instanceof JsonCollection) return value.isArray ? 'a list' : 'an object';
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' ? `an instance of ${value.constructor?.name ?? 'Object'}` : `a ${typeof value}`;
}
