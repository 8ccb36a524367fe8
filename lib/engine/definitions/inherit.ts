import type { Attribute, Attributes, Definition, Policy } from '../model/definition.js';

/** Lists joined so far, by child and parent: every name of a pattern must get the same object, or each is compiled. */
const joined = new WeakMap<Attribute, WeakMap<Attribute, Attribute>>();

/**
 * Merges declarations, given child first. Merging is associative, so a long chain is merged by halves, and what it
 * accumulates is not copied at each level.
 */
export function inheritAll(chain: readonly Definition[], from = 0, to = chain.length): Definition {
  if (to - from === 1) return chain[from]!;
  const middle = (from + to) >> 1;
  return inherit(inheritAll(chain, from, middle), inheritAll(chain, middle, to));
}

export function inherit(own: Definition, parent: Definition): Definition {
  return {
    name: own.name,
    extends: own.extends,
    template: own.template ?? parent.template,
    templateType: own.templateType ?? parent.templateType,
    roles: own.roles ?? parent.roles,
    preparer: own.preparer ?? parent.preparer,
    attributes: mergeAttributes(own.attributes, parent.attributes),
    cascaded: mergeAttributes(own.cascaded, parent.cascaded),
    contentType: own.contentType ?? parent.contentType,
    policy: mergePolicies(own.policy, parent.policy),
    assets: own.assets && parent.assets ? [...parent.assets, ...own.assets] : (own.assets ?? parent.assets),
    description: own.description,
    pattern: own.pattern,
    captures: own.captures,
    position: own.position,
  };
}

function mergePolicies(own: Policy | undefined, parent: Policy | undefined): Policy | undefined {
  if (!own || !parent) return own ?? parent;
  return {
    fallback: own.fallback ?? parent.fallback,
    timeout: own.timeout ?? parent.timeout,
    cache: own.cache ?? parent.cache,
    cacheKey: own.cacheKey ?? parent.cacheKey,
  };
}

function mergeAttributes(own: Attributes, parent: Attributes): Attributes {
  if (own.size === 0) return parent;
  if (parent.size === 0) return own;
  const merged = new Map(parent);
  for (const [name, attribute] of own) {
    const inherited = attribute.inherit && attribute.items && parent.get(name);
    merged.set(name, inherited ? joinLists(attribute, inherited) : attribute);
  }
  return merged;
}

/** The result goes on inheriting only if the parent's list does. */
function joinLists(own: Attribute, parent: Attribute): Attribute {
  const items = (): Attribute[] => [...(parent.items ?? []), ...own.items!];
  const inherit = parent.items !== undefined && parent.inherit;
  const captures = own.captures ?? parent.captures;
  if (captures) return { ...own, items: items(), inherit, captures };
  let byParent = joined.get(own);
  if (!byParent) joined.set(own, (byParent = new WeakMap()));
  let list = byParent.get(parent);
  if (!list) byParent.set(parent, (list = { ...own, items: items(), inherit }));
  return list;
}
