// Replaces the placeholders of a pattern's declaration, such as `{1}` and `{id}`, with what the pattern captured.

import type { Asset, Attribute, Attributes, Captures, Definition, Policy } from '../model/definition.js';
import { Authored, Mixed } from '../model/markup.js';
import { isPlainObject } from '../values/plain-objects.js';

const PLACEHOLDERS = /\{[\w-]+\}/g;
const LEADING_ZEROS = /^0+(?=\d)/;

/** The first thing in `text` that a pattern could replace. */
export function findPlaceholder(text: string | undefined): string | undefined {
  return text?.match(PLACEHOLDERS)?.[0];
}

/** A pattern's declaration as it is for one name. Any part of it that holds no placeholder stays the same object. */
export function applyCaptures(declaration: Definition, captures: Captures): Definition {
  const replaced = new Replacer(captures).definition(declaration);
  return copyWith(replaced, { name: captures[0], pattern: declaration.name, captures });
}

/** Each method returns its argument itself if there is nothing to replace in it. */
class Replacer {
  constructor(private readonly captures: Captures) {}

  definition(definition: Definition): Definition {
    return this.#updateWithCaptures(definition, {
      name: this.#text(definition.name),
      extends: this.#text(definition.extends),
      capturedParent: this.#markup(definition.extends),
      template: definition.template && this.#attribute(definition.template),
      templateType: this.#text(definition.templateType),
      roles: this.#roles(definition.roles),
      preparer: this.#text(definition.preparer),
      attributes: this.#attributes(definition.attributes),
      cascaded: this.#attributes(definition.cascaded),
      policy: this.#policy(definition.policy),
      assets: updateEach(definition.assets, (asset) => this.#asset(asset)),
    });
  }

  #attributes(attributes: Attributes): Attributes {
    if (attributes.size === 0) return attributes;
    const result = new Map<string, Attribute>();
    let isChanged = false;
    for (const [name, attribute] of attributes) {
      const replacedName = this.#split(name)?.join('');
      let replaced = this.#attribute(attribute);
      if (replacedName !== undefined) replaced = { ...replaced, captures: this.captures };
      isChanged ||= replaced !== attribute;
      result.set(replacedName ?? name, replaced);
    }
    return isChanged ? result : attributes;
  }

  #attribute(attribute: Attribute): Attribute {
    const { expression } = attribute;
    // Captured text must never be evaluated, so an expression keeps its source, and reads the captures when it runs.
    const readsCaptures = expression && this.#split(expression.source);
    return this.#updateWithCaptures(attribute, {
      items: updateEach(attribute.items, (item) => this.#attribute(item)),
      definition: attribute.definition && this.definition(attribute.definition),
      value: this.#value(attribute.value),
      expression: readsCaptures ? { ...expression, captures: this.captures } : expression,
      type: this.#text(attribute.type),
      roles: this.#roles(attribute.roles),
      policy: this.#policy(attribute.policy),
    });
  }

  #policy(policy: Policy | undefined): Policy | undefined {
    if (!policy) return policy;
    const { fallback, cacheKey } = policy;
    return update(policy, {
      fallback: fallback && this.#attribute(fallback),
      cacheKey: cacheKey && this.#attribute(cacheKey),
    });
  }

  #asset(asset: Asset): Asset {
    return update(asset, { slot: this.#text(asset.slot), value: this.#value(asset.value) });
  }

  /**
   * A captured comma does not split a role. A role that would be blank, and so let everyone in, keeps its placeholder,
   * which is nobody's role.
   */
  #roles(roles: readonly string[] | undefined): readonly string[] | undefined {
    return updateEach(roles, (role) => {
      const replaced = this.#text(role);
      return replaced.trim() === '' ? role : replaced;
    });
  }

  #value(value: unknown): unknown {
    if (value instanceof Authored) return this.#markup(value.authoredText) ?? value;
    if (Array.isArray(value)) return updateEach(value, (item) => this.#value(item));
    if (!isPlainObject(value)) return value;
    return update(value, Object.fromEntries(Object.entries(value).map(([key, item]) => [key, this.#value(item)])));
  }

  /** The author's text as markup and the captures as data. Undefined if there is nothing to replace. */
  #markup(text: string | undefined): Mixed | undefined {
    const pieces = text === undefined ? undefined : this.#split(text);
    if (!pieces) return undefined;
    const parts: unknown[] = [];
    for (const [index, piece] of pieces.entries()) {
      const isCapture = index % 2 === 1;
      if (isCapture) parts.push(piece);
      else if (piece !== '') parts.push(new Authored(piece));
    }
    return new Mixed(parts);
  }

  #text<Text extends string | undefined>(text: Text): Text | string {
    return (text && this.#split(text)?.join('')) ?? text;
  }

  /** The author's text at the even indexes and the captures at the odd. Undefined if there is nothing to replace. */
  #split(text: string): string[] | undefined {
    if (!text.includes('{')) return undefined;
    const pieces: string[] = [];
    let start = 0;
    for (const { 0: placeholder, index } of text.matchAll(PLACEHOLDERS)) {
      const key = placeholder.slice(1, -1).replace(LEADING_ZEROS, '');
      const capture = Object.hasOwn(this.captures, key) ? this.captures[key] : undefined;
      if (capture === undefined) continue;
      pieces.push(text.slice(start, index), capture);
      start = index + placeholder.length;
    }
    return pieces.length === 0 ? undefined : [...pieces, text.slice(start)];
  }

  #updateWithCaptures<Item extends Attribute | Definition>(item: Item, fields: Partial<Item>): Item {
    return differs(item, fields) ? copyWith(item, fields, { captures: this.captures }) : item;
  }
}

/** This runs for every new name, and a spread that adds keys takes several times as long in V8. */
function copyWith<Item extends object>(item: Item, fields: Partial<Item>, more?: Pick<Attribute, 'captures'>): Item {
  return Object.assign({}, item, fields, more);
}

function differs<Item extends object>(item: Item, fields: Partial<Item>): boolean {
  for (const key in fields) if (!Object.is(fields[key], item[key])) return true;
  return false;
}

/** A copy with these fields, or the item itself if it has them already. */
function update<Item extends object>(item: Item, fields: Partial<Item>): Item {
  return differs(item, fields) ? { ...item, ...fields } : item;
}

/** A list of the changed items, or the list itself if none changes. */
function updateEach<Item>(
  items: readonly Item[] | undefined,
  change: (item: Item) => Item,
): readonly Item[] | undefined {
  if (!items) return undefined;
  const changed = items.map(change);
  return changed.some((item, index) => !Object.is(item, items[index])) ? changed : items;
}
