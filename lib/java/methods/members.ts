// Reading a property, with the getters that Java adds.

import { readMember, type Expression } from '../../engine/plugin.js';
import { javaGetters } from './getters.js';

/** `object.key` and `object[key]`. */
export function getMember(object: unknown, key: unknown): unknown {
  return readMember(object, key, javaGetters);
}

/** The expression that does what `getMember` does. */
export function javaMember(object: Expression, key: Expression): Expression {
  return { kind: 'member', object, key, getters: javaGetters };
}
