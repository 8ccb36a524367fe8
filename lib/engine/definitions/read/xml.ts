// Reads the XML of Apache Tiles 1.1 to 3.0. xml-normalize.ts checks the syntax, xml-tree.ts makes the elements, and
// this file holds them to xml-grammar.ts and makes definitions of them.

import { isNamed, type Asset, type Attribute, type Definition, type NamedDefinition } from '../../model/definition.js';
import { Authored } from '../../model/markup.js';
import { didYouMean } from '../../model/suggest.js';
import { ASSET_KINDS, authored, DefinitionBuilder } from './builder.js';
import { readJsonValue } from './json.js';
import type { ReadOptions } from './options.js';
import { GRAMMAR, ITEM_PROPERTIES, LIST_ELEMENTS, ROOT_ELEMENTS } from './xml-grammar.js';
import { parseXml, type XmlElement } from './xml-tree.js';

export function readXml(file: string, text: string, options: ReadOptions): NamedDefinition[] {
  return new XmlReader(new DefinitionBuilder(options)).definitions(parseXml(file, text, options));
}

class XmlReader {
  constructor(private readonly builder: DefinitionBuilder) {}

  definitions(root: XmlElement): NamedDefinition[] {
    const { name, at } = root;
    if (!ROOT_ELEMENTS.includes(name)) {
      const hint =
        didYouMean(name, ROOT_ELEMENTS) ?? 'If this is no definitions file, leave it out of the option definitions.';
      return this.builder.reportInvalid(`The root element is <${name}>, not <tiles-definitions>`, at, hint) ?? [];
    }
    const definitions: NamedDefinition[] = [];
    for (const child of this.#validate(root)) {
      const definition = this.#definition(child);
      if (isNamed(definition)) definitions.push(definition);
      else this.#reportMissing(child, 'name');
    }
    return definitions;
  }

  /** Reports and removes the attributes that the grammar does not allow. Returns the children that it does. */
  #validate(element: XmlElement): readonly XmlElement[] {
    const { builder } = this;
    const { name, attributes, children, text, at } = element;
    const { attributes: keys = [], children: childNames = [], required = [], takesText } = GRAMMAR[name] ?? {};
    for (const key in attributes) {
      if (key === 'id' || key === 'classtype') builder.options.onSkipped?.(key, at);
      if (key === 'id' || keys.includes(key)) continue;
      builder.reportUnknown(`<${name}> has no attribute "${key}"`, key, keys, at);
      delete attributes[key];
    }
    for (const key of required) if (attributes[key] === undefined) this.#reportMissing(element, key);
    if (text && !takesText) builder.reportInvalid(`<${name}> cannot hold text, such as "${text.slice(0, 40)}"`, at);
    return children.filter((child) => {
      if (childNames.includes(child.name)) return true;
      const reason = `<${name}> cannot hold <${child.name}>`;
      const isMeantAsText = takesText && !didYouMean(child.name, childNames);
      if (!isMeantAsText) builder.reportUnknown(reason, child.name, childNames, child.at);
      else builder.reportInvalid(reason, child.at, 'To give markup as text, wrap it in <![CDATA[ and ]]>.');
      return false;
    });
  }

  #definition(element: XmlElement): Definition {
    const attributes = new Map<string, Attribute>();
    const cascaded = new Map<string, Attribute>();
    const assets: Asset[] = [];
    const descriptions: string[] = [];
    for (const child of this.#validate(element)) {
      const { name, at } = child;
      if (name.startsWith('put')) {
        this.#put(child, attributes, cascaded);
        continue;
      }
      if (name === 'display-name' || name === 'icon') this.builder.options.onSkipped?.(name, at);
      for (const grandchild of this.#validate(child)) this.#validate(grandchild);
      if (name === 'description') descriptions.push(child.text);
      const asset = name === 'asset' ? this.#asset(child) : undefined;
      if (asset) assets.push(asset);
    }
    const settings = element.attributes;
    settings.template = this.#oneOf(element, ['template', 'path', 'page']);
    settings.preparer = this.#oneOf(element, ['preparer', 'controllerClass', 'controllerUrl']);
    const contents = { attributes, cascaded, assets, description: descriptions.join('\n') };
    return this.builder.definition(settings.name, settings, contents, element.at);
  }

  /** As in Apache Tiles, the last put of a name wins. */
  #put(element: XmlElement, local: Map<string, Attribute>, cascaded: Map<string, Attribute>): void {
    const attribute = this.#attribute(element);
    const { name } = element.attributes;
    if (name === undefined) return this.#reportMissing(element, 'name');
    const group = this.#flag(element, 'cascade') ? cascaded : local;
    const replacedAt = group.get(name)?.position;
    if (replacedAt) this.builder.options.onSkipped?.('repeat', replacedAt);
    group.set(name, attribute);
  }

  #attribute(element: XmlElement): Attribute {
    const { builder } = this;
    const { name, attributes: settings, at } = element;
    const children = this.#validate(element);
    if (LIST_ELEMENTS.includes(name)) {
      const items = children.map((child) => this.#item(child));
      return builder.attribute(settings, { items, inherit: this.#flag(element, 'inherit') }, at);
    }
    if (name === 'item' || name === 'bean') return builder.attribute({}, { value: this.#bean(element, children) }, at);
    if (name === 'put' || name === 'add') settings.type = this.#typeOfTiles1(element);
    const [nested, second] = children;
    if (second) builder.reportInvalid(`<${name}> can hold only one definition`, second.at, 'Use a list for several.');
    const definition = nested && this.#definition(nested);
    const text = this.#oneOf(element, ['value', 'content', 'json'], element.text);
    const value = settings.json === undefined ? authored(text) : readJsonValue(settings.json, at, builder);
    return builder.attribute(settings, { definition, value }, at);
  }

  /** Tiles 1 writes a list within a list as a `<putList>`, which must have a name there, and has no use for it. */
  #item(element: XmlElement): Attribute {
    if (element.name === 'putList') {
      for (const key of ['inherit', 'cascade']) {
        if (!this.#flag(element, key)) continue;
        this.builder.reportInvalid(`A list within a list cannot have "${key}"`, element.at);
      }
    }
    return this.#attribute(element);
  }

  /** Tiles 1 takes its types in any letter case, has `page` for `template`, and `direct="true"` for `string`. */
  #typeOfTiles1(element: XmlElement): string | undefined {
    const isDirect = this.#flag(element, 'direct');
    const { type } = element.attributes;
    if (!type) return isDirect ? 'string' : undefined;
    if (/^(page|template)$/i.test(type)) return 'template';
    return /^(string|definition)$/i.test(type) ? type.toLowerCase() : type;
  }

  /** An `<item>` has its properties as attributes, and a `<bean>` as `<set-property>` children. */
  #bean(element: XmlElement, children: readonly XmlElement[]): Record<string, Authored> {
    const { attributes } = element;
    if (element.name === 'item') attributes.value = this.#oneOf(element, ['value'], element.text);
    const properties: [string, Authored][] = [];
    const add = (key: string | undefined, text: string | undefined): void => {
      if (key !== undefined && text !== undefined) properties.push([key, new Authored(text)]);
    };
    for (const key of ITEM_PROPERTIES) add(key, attributes[key]);
    for (const child of children) {
      this.#validate(child);
      add(child.attributes.property, child.attributes.value);
    }
    return Object.fromEntries(properties);
  }

  #asset(element: XmlElement): Asset | undefined {
    const { attributes, at } = element;
    attributes.markup = this.#oneOf(element, ['markup'], element.text);
    const byKind = Object.fromEntries(ASSET_KINDS.map((kind) => [kind, authored(attributes[kind])]));
    return this.builder.asset(attributes.slot, byKind, at);
  }

  /** A setting that may be written under any of `keys`, or as the element's `text`. Two that differ are an error. */
  #oneOf({ name, attributes, at }: XmlElement, keys: readonly string[], text = ''): string | undefined {
    let found = text || undefined;
    let foundIn = 'text';
    for (const key of keys) {
      const value = attributes[key];
      const addsNothing = found !== undefined && (value === found || value === '');
      if (value === undefined || addsNothing) continue;
      if (found) this.builder.reportInvalid(`<${name}> has both ${foundIn} and "${key}"`, at, 'Keep one of them.');
      found = value;
      foundIn = `"${key}"`;
    }
    return found;
  }

  #flag({ name, attributes, at }: XmlElement, key: string): boolean | undefined {
    const word = attributes[key]?.trim().toLowerCase() ?? 'false';
    if (word === 'true' || word === 'false') return word === 'true';
    return this.builder.reportInvalid(`"${key}" of <${name}> must be true or false, not "${attributes[key]}"`, at);
  }

  #reportMissing({ name, at }: XmlElement, key: string): void {
    this.builder.reportInvalid(`<${name}> needs the attribute "${key}"`, at);
  }
}
