import { POLICY, type Asset, type Attribute, type Definition } from '../../model/definition.js';
import { Markup } from '../../model/markup.js';
import { itemsOf, membersOf, Parsed, valueOf, type Entry } from './entries.js';
import type { DefinitionsInput } from './input-types.js';
import { ASSET_KINDS, DEFINITION_SETTINGS, Reading, type ReadOptions, type Settings } from './reading.js';

export type { AssetInput, AttributeInput, DefinitionInput, DefinitionsInput } from './input-types.js';

type Fields = Partial<Record<string, Entry>>;

const DEFINITION = [...DEFINITION_SETTINGS, 'description', 'attributes', 'cascaded', 'assets'];
const NESTED_DEFINITION = ['name', ...DEFINITION];
const SINGLE = ['value', 'expression', 'definition', 'type', ...POLICY];
const ITEM = [...SINGLE, 'items', 'role'];
const CASCADED = [...ITEM, 'inherit'];
const ATTRIBUTE = [...CASCADED, 'cascade'];
const ASSET = ['slot', ...ASSET_KINDS];
const SETTINGS = new Set([...DEFINITION_SETTINGS, 'name', 'description', 'expression', 'type', 'slot']);

/** Reads definitions that are given as plain objects. `file` names their origin in messages. */
export function definitionsFrom(input: DefinitionsInput, file: string, { limits }: ReadOptions): Definition[] {
  return new InputReader({ limits }).definitions({
    key: 'definitions',
    value: input,
    at: { file, line: 1, column: 1 },
  });
}

/** Reads the JSON shape, of a file or of plain objects. Depths count as the elements of the same XML would. */
export class InputReader extends Reading {
  /** Plain objects have no lines, so a message names the definition. */
  #within = '';

  definitions(entry: Entry): Definition[] {
    return (membersOf(entry) ?? this.#wrong(entry, 'an object of definitions by name') ?? []).flatMap((member) => {
      this.#within = '';
      if (member.key === '') return this.fault('A definition has an empty name', member.at) ?? [];
      if (!membersOf(member)) return this.#wrong(member, 'an object, such as { "template": "/page.html" }') ?? [];
      this.#within = ` in the definition "${member.key}"`;
      return this.#definition(member, 2, member.key);
    });
  }

  fields(entry: Entry, known: readonly string[]): Fields {
    const fields: Fields = {};
    for (const member of membersOf(entry) ?? this.#wrong(entry, 'an object') ?? []) {
      const { key, at } = member;
      if (known.includes(key)) fields[key] = member;
      else this.unknown(`Unknown property "${key}"${this.#within}`, key, known, at);
    }
    return fields;
  }

  #definition(entry: Entry, depth: number, name?: string): Definition {
    this.checkDepth(depth, entry.at);
    const fields = this.fields(entry, name === undefined ? NESTED_DEFINITION : DEFINITION);
    const settings = this.#settings(fields);
    const attributes = new Map<string, Attribute>();
    const cascaded = new Map<string, Attribute>();
    for (const member of this.#members(fields.attributes)) {
      const own = this.#expand(member, ATTRIBUTE);
      (this.#flag(own.cascade) ? cascaded : attributes).set(member.key, this.#attribute(member, own, depth + 1));
    }
    for (const member of this.#members(fields.cascaded)) {
      if (cascaded.has(member.key)) this.fault(`"${member.key}" is cascaded twice${this.#within}`, member.at);
      cascaded.set(member.key, this.#attribute(member, this.#expand(member, CASCADED), depth + 1));
    }
    const assets = this.#items(fields.assets).flatMap((item) => this.#asset(item) ?? []);
    const contents = { attributes, cascaded, assets, description: settings.description };
    return this.definition(name ?? settings.name, settings, contents, entry.at);
  }

  /** The long form of an attribute. */
  #expand(entry: Entry, known: readonly string[]): Fields {
    const { value } = entry;
    if (isText(value) || value === null || typeof value === 'number' || typeof value === 'boolean') {
      return { value: entry };
    }
    if (itemsOf(entry)) return { items: entry };
    if (membersOf(entry)) return this.fields(entry, known);
    return this.#wrong(entry, 'text, a list or settings', 'Give any other value as { value: … }.') ?? {};
  }

  #attribute({ key, at }: Entry, fields: Fields, depth: number): Attribute {
    this.checkDepth(depth, at);
    const settings = this.#settings(fields);
    if (!fields.items) {
      if (fields.inherit) this.fault(`"${key}"${this.#within} has "inherit" but no "items"`, fields.inherit.at);
      const definition = fields.definition && this.#definition(fields.definition, depth + 1);
      return this.attribute(settings, { definition, value: valueOf(fields.value?.value) }, at);
    }
    for (const name of SINGLE) {
      if (fields[name]) this.fault(`The list "${key}"${this.#within} cannot have "${name}"`, fields[name].at);
    }
    const items = this.#items(fields.items).map((item) => this.#attribute(item, this.#expand(item, ITEM), depth + 1));
    return this.attribute(settings, { items, inherit: this.#flag(fields.inherit) }, at);
  }

  #asset(entry: Entry): Asset | undefined {
    if (!membersOf(entry)) return this.#wrong(entry, 'a list of objects, such as { "script": "/app.js" }');
    const fields = this.fields(entry, ASSET);
    const values: Record<string, unknown> = {};
    for (const kind of ASSET_KINDS) {
      const field = fields[kind];
      if (field && !isText(field.value)) return this.#wrong(field, 'a string');
      values[kind] = valueOf(field?.value);
    }
    return this.asset(this.#settings(fields).slot, values, entry.at);
  }

  #settings(fields: Fields): Settings {
    const settings: Record<string, string | undefined> = {};
    for (const key in fields) if (SETTINGS.has(key)) settings[key] = this.#setting(fields[key]!);
    return settings;
  }

  #setting(entry: Entry): string | undefined {
    const { key, value } = entry;
    if (typeof value === 'string') return value;
    if (key === 'timeout' || key === 'cache') {
      return typeof value === 'number' ? String(value) : this.#wrong(entry, 'a length of time, such as "5m"');
    }
    if (key !== 'role') return this.#wrong(entry, 'a string');
    const roles = itemsOf(entry)?.map((item) => item.value);
    if (roles?.every((role) => typeof role === 'string')) return roles.join();
    return this.#wrong(entry, 'a string or a list of strings');
  }

  #flag(entry: Entry | undefined): boolean | undefined {
    if (!entry) return undefined;
    return typeof entry.value === 'boolean' ? entry.value : this.#wrong(entry, 'true or false');
  }

  #members(entry: Entry | undefined): readonly Entry[] {
    return (entry && (membersOf(entry) ?? this.#wrong(entry, 'an object of attributes by name'))) ?? [];
  }

  #items(entry: Entry | undefined): readonly Entry[] {
    return (entry && (itemsOf(entry) ?? this.#wrong(entry, 'a list'))) ?? [];
  }

  #wrong({ key, value, at }: Entry, expected: string, hint?: string): undefined {
    return this.fault(`"${key}"${this.#within} must be ${expected}, not ${kindOf(value)}`, at, hint);
  }
}

function isText(value: unknown): boolean {
  return typeof value === 'string' || value instanceof Markup;
}

function kindOf(value: unknown): string {
  if (value == null || typeof value === 'boolean') return String(value);
  if (value instanceof Parsed) return value.isArray ? 'a list' : 'an object';
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' ? `an instance of ${value.constructor?.name ?? 'Object'}` : `a ${typeof value}`;
}
