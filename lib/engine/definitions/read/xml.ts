import type { Asset, Attribute, Definition } from '../../model/definition.js';
import { Authored } from '../../model/markup.js';
import { didYouMean } from '../../model/suggest.js';
import { valueOf } from './entries.js';
import { parseJson } from './json-tree.js';
import { ASSET_KINDS, authored, Reading, type ReadOptions } from './reading.js';
import { GRAMMAR, ITEM_PROPERTIES, ROOTS } from './xml-grammar.js';
import { parseXml, type Element } from './xml-tree.js';

const LISTS = new Set(['put-list-attribute', 'add-list-attribute', 'putList']);

export function readXml(file: string, text: string, options: ReadOptions): Definition[] {
  return new XmlReader(options).root(parseXml(file, text, options));
}

class XmlReader extends Reading {
  root(element: Element): Definition[] {
    const { name, at } = element;
    if (!ROOTS.includes(name)) {
      const hint = didYouMean(name, ROOTS) ?? 'If this is no definitions file, leave it out of the option definitions.';
      return this.fault(`The root element is <${name}>, not <tiles-definitions>`, at, hint) ?? [];
    }
    return this.#check(element).flatMap((child) => {
      const definition = this.#definition(child);
      return definition.name === undefined ? (this.#missing(child, 'name') ?? []) : definition;
    });
  }

  /** Reports what the grammar does not allow in an element, and returns the children that it does. */
  #check(element: Element): readonly Element[] {
    const { name, attributes, children, text, at } = element;
    const { attributes: keys = [], children: names = [], required = [], text: takesText } = GRAMMAR[name]!;
    for (const key in attributes) {
      if (key === 'id' || key === 'classtype') this.options.onSkipped?.(key, at);
      if (key === 'id' || keys.includes(key)) continue;
      this.unknown(`<${name}> has no attribute "${key}"`, key, keys, at);
      delete attributes[key];
    }
    for (const key of required) if (attributes[key] === undefined) this.#missing(element, key);
    if (text && !takesText) this.fault(`<${name}> cannot hold text, such as "${text.slice(0, 40)}"`, at);
    return children.filter((child) => {
      if (names.includes(child.name)) return true;
      const reason = `<${name}> cannot hold <${child.name}>`;
      if (!takesText || didYouMean(child.name, names)) return this.unknown(reason, child.name, names, child.at);
      return this.fault(reason, child.at, 'To give markup as text, wrap it in <![CDATA[ and ]]>.');
    });
  }

  #definition(element: Element): Definition {
    const attributes = new Map<string, Attribute>();
    const cascaded = new Map<string, Attribute>();
    const assets: Asset[] = [];
    const descriptions: string[] = [];
    for (const child of this.#check(element)) {
      if (child.name.startsWith('put')) {
        const attribute = this.#attribute(child);
        const { name } = child.attributes;
        if (name === undefined) this.#missing(child, 'name');
        else this.#put(this.#flag(child, 'cascade') ? cascaded : attributes, name, attribute);
        continue;
      }
      if (child.name === 'display-name' || child.name === 'icon') this.options.onSkipped?.(child.name, child.at);
      for (const inner of this.#check(child)) this.#check(inner);
      if (child.name === 'description') descriptions.push(child.text);
      const asset = child.name === 'asset' && this.#asset(child);
      if (asset) assets.push(asset);
    }
    const settings = element.attributes;
    settings.template = this.#oneOf(element, ['template', 'path', 'page']);
    settings.preparer = this.#oneOf(element, ['preparer', 'controllerClass', 'controllerUrl']);
    const contents = { attributes, cascaded, assets, description: descriptions.join('\n') };
    return this.definition(settings.name, settings, contents, element.at);
  }

  /** As in Tiles, the last put of a name wins. */
  #put(attributes: Map<string, Attribute>, name: string, attribute: Attribute): void {
    const earlier = attributes.get(name);
    if (earlier) this.options.onSkipped?.('repeat', earlier.position!);
    attributes.set(name, attribute);
  }

  #attribute(element: Element): Attribute {
    const { name, attributes: settings, at } = element;
    const children = this.#check(element);
    if (LISTS.has(name)) {
      const items = children.map((child) => this.#item(child));
      return this.attribute(settings, { items, inherit: this.#flag(element, 'inherit') }, at);
    }
    if (name === 'item' || name === 'bean') return this.attribute({}, { value: this.#bean(element, children) }, at);
    if (name === 'put' || name === 'add') settings.type = this.#oldType(element);
    if (children[1]) this.fault(`<${name}> can hold only one definition`, children[1].at, 'Use a list for several.');
    const definition = children[0] && this.#definition(children[0]);
    const text = this.#oneOf(element, ['value', 'content', 'json'], element.text);
    const value =
      settings.json === undefined ? authored(text) : valueOf(parseJson(settings.json, () => at, this).value);
    return this.attribute(settings, { definition, value }, at);
  }

  /** Tiles 1 requires a name of a list within a list, and has no use for it. */
  #item(element: Element): Attribute {
    for (const key of element.name === 'putList' ? ['inherit', 'cascade'] : []) {
      if (this.#flag(element, key)) this.fault(`A list within a list cannot have "${key}"`, element.at);
    }
    return this.#attribute(element);
  }

  #oldType(element: Element): string | undefined {
    const direct = this.#flag(element, 'direct');
    const { type } = element.attributes;
    if (!type) return direct ? 'string' : undefined;
    if (/^(page|template)$/i.test(type)) return 'template';
    return /^(string|definition)$/i.test(type) ? type.toLowerCase() : type;
  }

  #bean(element: Element, children: readonly Element[]): Record<string, Authored> {
    const { attributes } = element;
    if (element.name === 'item') attributes.value = this.#oneOf(element, ['value'], element.text);
    const properties = ITEM_PROPERTIES.map((key): (string | undefined)[] => [key, attributes[key]]);
    for (const child of children) {
      this.#check(child);
      properties.push([child.attributes.property, child.attributes.value]);
    }
    return Object.fromEntries(
      properties.flatMap(([key, text]) => (key === undefined || text === undefined ? [] : [[key, new Authored(text)]])),
    );
  }

  #asset(element: Element): Asset | undefined {
    const { attributes, at } = element;
    attributes.markup = this.#oneOf(element, ['markup'], element.text);
    const values = Object.fromEntries(ASSET_KINDS.map((kind) => [kind, authored(attributes[kind])]));
    return this.asset(attributes.slot, values, at);
  }

  /** A setting that has several spellings, the element's text among them. */
  #oneOf({ name, attributes, at }: Element, keys: readonly string[], text = ''): string | undefined {
    let found = text || undefined;
    let source = 'text';
    for (const key of keys) {
      const value = attributes[key];
      if (value === undefined || (found !== undefined && (value === found || value === ''))) continue;
      if (found) this.fault(`<${name}> has both ${source} and "${key}"`, at, 'Keep one of them.');
      found = value;
      source = `"${key}"`;
    }
    return found;
  }

  #flag({ name, attributes, at }: Element, key: string): boolean | undefined {
    const word = attributes[key]?.trim().toLowerCase() ?? 'false';
    if (word === 'true' || word === 'false') return word === 'true';
    return this.fault(`"${key}" of <${name}> must be true or false, not "${attributes[key]}"`, at);
  }

  #missing({ name, at }: Element, key: string): undefined {
    return this.fault(`<${name}> needs the attribute "${key}"`, at);
  }
}
