import { isPlain } from '../../values/values.js';
import { textOf } from './settings.js';

/** An object whose keys keep their order, even those that look like numbers, and may repeat. */
export class Members {
  constructor(readonly entries: readonly (readonly [string, unknown])[]) {}
}

/** An object or a list that is no longer than this stays on one line. */
const SHORT = 72;

/** JSON in which `undefined` members are left out. Without an `indent`, it is one line. */
export function jsonText(value: unknown, indent?: string): string {
  const inner = indent === undefined ? undefined : `${indent}  `;
  if (Array.isArray(value)) {
    const items = value.map((item) => jsonText(item, inner));
    return join('[', items, ']', indent);
  }
  const entries = value instanceof Members ? value.entries : isPlain(value) ? Object.entries(value) : undefined;
  if (!entries) return Object.is(value, -0) ? '-0' : JSON.stringify(textOf(value) ?? value ?? null);
  const members = entries.flatMap(([key, member]) =>
    member === undefined ? [] : `${JSON.stringify(key)}: ${jsonText(member, inner)}`,
  );
  return join('{', members, '}', indent);
}

function join(open: string, parts: readonly string[], close: string, indent: string | undefined): string {
  const isShort = parts.reduce((length, part) => length + part.length + 2, 0) <= SHORT;
  if (indent !== undefined && !(isShort && !parts.some((part) => part.includes('\n')))) {
    return `${open}\n${indent}  ${parts.join(`,\n${indent}  `)}\n${indent}${close}`;
  }
  const space = open === '{' && parts.length > 0 ? ' ' : '';
  return `${open}${space}${parts.join(', ')}${space}${close}`;
}
