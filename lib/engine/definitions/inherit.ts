// What a definition takes from the one that it extends.

import { inheritAttributes, joinLists } from '../model/attributes.js';
import type { Attribute, Definition, Policy } from '../model/definition.js';

/** By child and then by parent. The names of a pattern must share a joined list, or code is compiled for each name. */
const joinedLists = new WeakMap<Attribute, WeakMap<Attribute, Attribute>>();

export function inherit(own: Definition, parent: Definition): Definition {
  return {
    name: own.name,
    extends: own.extends,
    template: own.template ?? parent.template,
    templateType: own.templateType ?? parent.templateType,
    roles: own.roles ?? parent.roles,
    preparer: own.preparer ?? parent.preparer,
    attributes: inheritAttributes(own.attributes, parent.attributes, joinDeclaredLists),
    cascaded: inheritAttributes(own.cascaded, parent.cascaded, joinDeclaredLists),
    contentType: own.contentType ?? parent.contentType,
    policy: inheritPolicy(own.policy, parent.policy),
    assets: own.assets && parent.assets ? [...parent.assets, ...own.assets] : (own.assets ?? parent.assets),
    description: own.description,
    pattern: own.pattern,
    captures: own.captures,
    position: own.position,
  };
}

/**
 * `ancestors` has the parent first. `inherit` is associative, so the chain is merged by halves. Merging it level by
 * level would copy the root's attributes once for each level.
 */
export function inheritAll(own: Definition, ancestors: readonly Definition[]): Definition {
  const half = Math.floor(ancestors.length / 2);
  const middle = ancestors[half];
  if (!middle) return own;
  return inherit(inheritAll(own, ancestors.slice(0, half)), inheritAll(middle, ancestors.slice(half + 1)));
}

function inheritPolicy(own: Policy | undefined, parent: Policy | undefined): Policy | undefined {
  if (!own || !parent) return own ?? parent;
  return {
    fallback: own.fallback ?? parent.fallback,
    timeout: own.timeout ?? parent.timeout,
    cache: own.cache ?? parent.cache,
    cacheKey: own.cacheKey ?? parent.cacheKey,
  };
}

/**
 * The items are those of `joinLists`, which is all that a render needs. Between definitions, the joined list must also
 * stop inheriting where the parent's does, since `inheritAll` may go on to merge it with an older ancestor's.
 */
function joinDeclaredLists(own: Attribute, parent: Attribute): Attribute {
  const inherit = parent.items !== undefined && parent.inherit;
  const captures = own.captures ?? parent.captures;
  if (captures) return { ...joinLists(own, parent), inherit, captures };

  const byParent = joinedLists.get(own) ?? new WeakMap<Attribute, Attribute>();
  const known = byParent.get(parent);
  if (known) return known;
  const joined = { ...joinLists(own, parent), inherit };
  joinedLists.set(own, byParent.set(parent, joined));
  return joined;
}
