// Where the parts of a definition are written. Nothing here decides which of them is in force.

import { localeChain } from '../../engine/definitions/locales.js';
import type { Attribute, Definition } from '../../engine/model/definition.js';
import type { Position } from '../../engine/model/position.js';
import { toText } from '../../engine/values/text.js';
import { nestedIn, type App } from '../graph/app.js';
import type { Lineage } from './lineages.js';
import type { AssetNode, Declaration, Origin, Setting } from './nodes.js';

export class Origins {
  /** By the position of a declaration. Its file would not do, since one source may give several locales. */
  readonly #locales = new Map<Position | undefined, string>();
  /** The top-level declarations that the locale sees, those that are replaced included. */
  readonly #visible: readonly Definition[];
  readonly #owners = new Map<Attribute, Definition>();

  constructor({ groups }: App, locale: string) {
    for (const group of groups) {
      for (const declaration of group.definitions) {
        for (const { position } of [declaration, ...nestedIn(declaration)]) this.#locales.set(position, group.locale);
      }
    }
    const chain = localeChain(locale);
    this.#visible = groups.flatMap((group) => (chain.includes(group.locale) ? group.definitions : []));
  }

  /** Notes that a declaration's attributes are written in it. */
  add(declaration: Definition): void {
    const addAll = (attributes: Iterable<Attribute>): void => {
      for (const attribute of attributes) {
        this.#owners.set(attribute, declaration);
        addAll(attribute.items ?? []);
      }
    };
    addAll(declaration.attributes.values());
    addAll(declaration.cascaded.values());
  }

  /** Its declaration must have been added. */
  ofAttribute(attribute: Attribute): Origin {
    return this.#origin(this.#owners.get(attribute), attribute.position);
  }

  declaration(declaration: Definition): Declaration {
    const { name, pattern, captures, position } = declaration;
    const replaced = this.#visible.filter((each) => each.name === (pattern ?? name) && each.position !== position);
    return {
      name,
      pattern,
      captures: pattern === undefined ? undefined : captures,
      ...this.#origin(declaration),
      from: undefined,
      replaces: replaced.map((each) => this.#origin(each)).reverse(),
    };
  }

  /** A setting of a resolved definition, with the declaration that it comes from, and the others that have one. */
  setting(resolved: Definition, lineage: Lineage, read: (from: Definition) => string | undefined): Setting | undefined {
    const written = lineage.flatMap((declaration) => {
      const value = read(declaration);
      return value === undefined ? [] : { value, ...this.#origin(declaration) };
    });
    const inForce = written.find(({ value }) => value === read(resolved));
    return inForce && { ...inForce, overrides: written.filter((each) => each !== inForce) };
  }

  assets(resolved: Definition, lineage: Lineage): AssetNode[] {
    return (resolved.assets ?? []).map((asset) => {
      const owner = lineage.find(({ assets }) => assets?.includes(asset));
      return { ...asset, value: toText(asset.value), ...this.#origin(owner) };
    });
  }

  #origin(owner: Definition | undefined, position = owner?.position): Origin {
    return { from: owner?.pattern ?? owner?.name, ...position, locale: this.#locales.get(owner?.position) ?? '' };
  }
}
