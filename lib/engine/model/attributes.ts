// What files, tags and inheritance share: how attributes are merged, and how roles and times are written.

import type { Attribute, Attributes } from './definition.js';
import { TileworkError } from './errors.js';

export const NO_ATTRIBUTES: Attributes = new Map();

/**
 * `own`, with the attributes that it lacks taken from `parent`. A list that inherits is joined with the parent's
 * attribute of its name. This holds both for a definition and its parent, and for an insert and its definition.
 */
export function inheritAttributes(own: Attributes, parent: Attributes, join = joinLists): Attributes {
  if (own.size === 0) return parent;
  if (parent.size === 0) return own;
  const merged = new Map(parent);
  for (const [name, attribute] of own) {
    const inherited = attribute.inherit && attribute.items ? parent.get(name) : undefined;
    merged.set(name, inherited ? join(attribute, inherited) : attribute);
  }
  return merged;
}

/** The parent's items come first. A parent that is no list adds nothing. */
export function joinLists(own: Attribute, parent: Attribute): Attribute {
  return own.items && parent.items ? { ...own, items: [...parent.items, ...own.items] } : own;
}

/** Reads `admin, staff`. No role at all means that everyone is let in. */
export function parseRoles(text: string | undefined): string[] | undefined {
  const roles = text?.split(',').map((role) => role.trim());
  return roles?.some(Boolean) ? roles.filter(Boolean) : undefined;
}

/** The longest unit first. */
const MILLISECONDS_BY_UNIT: Readonly<Record<string, number>> = {
  d: 86_400_000,
  h: 3_600_000,
  m: 60_000,
  s: 1000,
  ms: 1,
};

const DURATION = /^(\d+(?:\.\d+)?) ?(ms|s|m|h|d)?$/;

/** Reads a time such as `250ms`, `30s`, `5m`, `2h` or `1d`. A bare number is milliseconds. */
export function parseDuration(value: string | number): number {
  const [, amount, unit = ''] = DURATION.exec(String(value).trim()) ?? [];
  const milliseconds = Math.ceil(Number(amount) * (MILLISECONDS_BY_UNIT[unit] ?? 1));
  if (milliseconds > 0) return milliseconds;
  throw new TileworkError('DEFINITION_INVALID', `"${value}" is not a length of time`, {
    hint: 'Write it as 250ms, 30s, 5m, 2h or 1d.',
  });
}

/** A time in the longest unit that divides it. */
export function formatDuration(milliseconds: number): string | undefined {
  for (const [unit, size] of Object.entries(MILLISECONDS_BY_UNIT)) {
    // Unlike a number, a bigint is never printed with an exponent.
    if (milliseconds % size === 0) return `${BigInt(milliseconds / size)}${unit}`;
  }
  return undefined;
}
