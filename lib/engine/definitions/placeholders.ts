import type { Asset, Attribute, Attributes, Captures, Definition, Policy } from '../model/definition.js';
import { Authored, Mixed } from '../model/markup.js';

const PLACEHOLDERS = /\{([\w-]+)\}/g;

/** Whether `text` holds anything that a pattern could replace. */
export function mayHoldPlaceholder(text: string | undefined): boolean {
  return text !== undefined && text.search(PLACEHOLDERS) >= 0;
}

/** What a pattern's declaration says for the name that it matched. Whatever holds no placeholder stays the same object. */
export function applyCaptures(declaration: Definition, captures: Captures): Definition {
  const filled = new Filler(captures).definition(declaration);
  return copy(filled, { name: captures[0], pattern: declaration.name, captures });
}

/** Each method returns its argument itself if there is nothing to replace in it. */
class Filler {
  constructor(private readonly captures: Captures) {}

  definition(definition: Definition): Definition {
    return this.#marked(definition, {
      name: this.#text(definition.name),
      extends: this.#text(definition.extends),
      capturedParent: this.#mixed(definition.extends),
      template: definition.template && this.#attribute(definition.template),
      templateType: this.#text(definition.templateType),
      roles: this.#roles(definition.roles),
      preparer: this.#text(definition.preparer),
      attributes: this.#attributes(definition.attributes),
      cascaded: this.#attributes(definition.cascaded),
      policy: this.#policy(definition.policy),
      assets: mapped(definition.assets, (asset) => this.#asset(asset)),
    });
  }

  #attributes(attributes: Attributes): Attributes {
    if (attributes.size === 0) return attributes;
    const filled = new Map<string, Attribute>();
    let changed = false;
    for (const [name, attribute] of attributes) {
      const own = this.#split(name)
        ? { ...this.#attribute(attribute), captures: this.captures }
        : this.#attribute(attribute);
      changed ||= own !== attribute;
      filled.set(this.#text(name), own);
    }
    return changed ? filled : attributes;
  }

  #attribute(attribute: Attribute): Attribute {
    const { expression } = attribute;
    return this.#marked(attribute, {
      items: mapped(attribute.items, (item) => this.#attribute(item)),
      definition: attribute.definition && this.definition(attribute.definition),
      value: this.#value(attribute.value),
      expression:
        expression && this.#split(expression.source) ? { ...expression, captures: this.captures } : expression,
      type: this.#text(attribute.type),
      roles: this.#roles(attribute.roles),
      policy: this.#policy(attribute.policy),
    });
  }

  #policy(policy: Policy | undefined): Policy | undefined {
    if (!policy) return policy;
    const { fallback, cacheKey } = policy;
    return updated(policy, {
      fallback: fallback && this.#attribute(fallback),
      cacheKey: cacheKey && this.#attribute(cacheKey),
    });
  }

  #asset(asset: Asset): Asset {
    return updated(asset, { slot: this.#text(asset.slot), value: this.#value(asset.value) });
  }

  /** A role stays one role whatever is captured. One that would be blank keeps its placeholder, which nobody holds. */
  #roles(roles: readonly string[] | undefined): readonly string[] | undefined {
    return mapped(roles, (role) => (this.#text(role).trim() === '' ? role : this.#text(role)));
  }

  #value(value: unknown): unknown {
    if (value instanceof Authored) return this.#mixed(value.authoredText) ?? value;
    if (Array.isArray(value)) return mapped(value, (item) => this.#value(item));
    if (!isBean(value)) return value;
    return updated(value, Object.fromEntries(Object.entries(value).map(([key, item]) => [key, this.#value(item)])));
  }

  /** The author's text as markup and the captures as data, if there is any capture. */
  #mixed(text: string | undefined): Mixed | undefined {
    const parts = text === undefined ? undefined : this.#split(text);
    if (!parts) return undefined;
    return new Mixed(
      parts.flatMap((part, index): unknown[] => (index % 2 ? [part] : part ? [new Authored(part)] : [])),
    );
  }

  #text<Text extends string | undefined>(text: Text): Text | string {
    return (text && this.#split(text)?.join('')) ?? text;
  }

  /** The author's text and the captures by turns, if there is any capture. */
  #split(text: string): string[] | undefined {
    if (!text.includes('{')) return undefined;
    const parts: string[] = [];
    let start = 0;
    for (const { 0: written, 1: inner, index } of text.matchAll(PLACEHOLDERS)) {
      const key = inner!.replace(/^0+(?=\d)/, '');
      if (!Object.hasOwn(this.captures, key)) continue;
      parts.push(text.slice(start, index), this.captures[key]!);
      start = index + written.length;
    }
    return start === 0 ? undefined : [...parts, text.slice(start)];
  }

  #marked<Item extends Attribute | Definition>(item: Item, fields: Partial<Item>): Item {
    return differs(item, fields) ? copy(item, fields, { captures: this.captures }) : item;
  }
}

/** Every new name pays for this, and a spread that adds keys takes several times as long in V8. */
function copy<Item extends object>(item: Item, fields: Partial<Item>, more?: Pick<Attribute, 'captures'>): Item {
  return Object.assign({}, item, fields, more);
}

function isBean(value: unknown): value is object {
  return typeof value === 'object' && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

function differs<Item extends object>(item: Item, fields: Partial<Item>): boolean {
  for (const key in fields) if (!Object.is(fields[key], item[key])) return true;
  return false;
}

function updated<Item extends object>(item: Item, fields: Partial<Item>): Item {
  return differs(item, fields) ? { ...item, ...fields } : item;
}

function mapped<Item>(items: readonly Item[] | undefined, change: (item: Item) => Item): readonly Item[] | undefined {
  const changed = items?.map(change);
  return changed?.some((item, index) => !Object.is(item, items![index])) ? changed : items;
}
