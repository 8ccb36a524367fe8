// Reading the attributes that a tag cannot do without.

import type { TagUse, Value } from '../../engine/plugin.js';

export function requiredData(tag: TagUse, attribute: string): Value {
  return tag.data(attribute) ?? failWithout(tag, attribute);
}

export function requiredValue(tag: TagUse, attribute: string): Value {
  return tag.value(attribute) ?? failWithout(tag, attribute);
}

export function requiredLiteral(tag: TagUse, attribute: string): string {
  return tag.literal(attribute) ?? failWithout(tag, attribute);
}

function failWithout(tag: TagUse, attribute: string): never {
  return tag.fail(`needs the attribute "${attribute}"`);
}
