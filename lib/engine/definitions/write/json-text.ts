import { isPlainObject } from '../../values/plain-objects.js';
import { textOf } from './settings.js';

/** An object whose keys keep their order, even those that look like numbers, and may repeat. */
export class OrderedObject {
  constructor(readonly entries: readonly (readonly [string, unknown])[]) {}
}

/** An object or a list whose content is no longer than this stays on one line. */
const MAX_INLINE_LENGTH = 72;

/** JSON without the members that are `undefined`. `indent` is that of the first line. Without it, all is one line. */
export function jsonText(value: unknown, indent?: string): string {
  const innerIndent = indent === undefined ? undefined : `${indent}  `;
  if (Array.isArray(value)) {
    const items = value.map((item) => jsonText(item, innerIndent));
    return enclose('[', items, ']', indent);
  }
  if (isPlainObject(value)) return jsonText(new OrderedObject(Object.entries(value)), indent);
  if (value instanceof OrderedObject) {
    const defined = value.entries.filter(([, member]) => member !== undefined);
    const members = defined.map(([key, member]) => `${JSON.stringify(key)}: ${jsonText(member, innerIndent)}`);
    return enclose('{', members, '}', indent);
  }
  return Object.is(value, -0) ? '-0' : JSON.stringify(textOf(value) ?? value ?? null);
}

function enclose(open: string, parts: readonly string[], close: string, indent: string | undefined): string {
  const length = parts.reduce((sum, part) => sum + part.length + ', '.length, 0);
  const fitsOneLine = length <= MAX_INLINE_LENGTH && !parts.some((part) => part.includes('\n'));
  if (indent !== undefined && !fitsOneLine) {
    return `${open}\n${indent}  ${parts.join(`,\n${indent}  `)}\n${indent}${close}`;
  }
  const padding = open === '{' && parts.length > 0 ? ' ' : '';
  return `${open}${padding}${parts.join(', ')}${padding}${close}`;
}
