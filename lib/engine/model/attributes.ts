import type { Attribute, Attributes } from './definition.js';
import { TileworkError } from './errors.js';

export const NO_ATTRIBUTES: Attributes = new Map();

/** `own` with what it lacks taken from `parent`. A list that inherits gets the parent's items first. */
export function inheritAttributes(own: Attributes, parent: Attributes): Attributes {
  if (own.size === 0) return parent;
  if (parent.size === 0) return own;
  const merged = new Map(parent);
  for (const [name, attribute] of own) merged.set(name, inheritItems(attribute, parent.get(name)));
  return merged;
}

function inheritItems(own: Attribute, parent: Attribute | undefined): Attribute {
  return own.inherit && own.items && parent?.items ? { ...own, items: [...parent.items, ...own.items] } : own;
}

/** Reads `admin, staff`. No role at all means that everyone is let in. */
export function parseRoles(text: string | undefined): string[] | undefined {
  const roles = text?.split(',').map((role) => role.trim());
  return roles?.some(Boolean) ? roles.filter(Boolean) : undefined;
}

const MILLISECONDS: Readonly<Record<string, number>> = { ms: 1, s: 1e3, m: 6e4, h: 36e5, d: 864e5 };

/** Reads a time such as `250ms`, `30s`, `5m`, `2h` or `1d`. A bare number is milliseconds. */
export function parseDuration(value: string | number): number {
  const [, amount, unit = 'ms'] = /^(\d+(?:\.\d+)?) ?(ms|s|m|h|d)?$/.exec(String(value).trim()) ?? [];
  const duration = Math.ceil(Number(amount) * MILLISECONDS[unit]!);
  if (duration > 0) return duration;
  throw new TileworkError('DEFINITION_INVALID', `"${value}" is not a length of time`, {
    hint: 'Write it as 250ms, 30s, 5m, 2h or 1d.',
  });
}
