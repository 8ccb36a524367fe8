import { TileworkError } from '../../core/errors.js';
import { leavesOf, Markup, Mixed } from '../../core/markup.js';
import type { Attribute } from '../../core/model.js';
import { refusePromise } from '../../core/promises.js';
import { isMapObject, isSetObject } from '../../core/realms.js';
import { toText } from '../../core/text.js';
import { isPlain } from '../../expressions/values.js';
import type { Render } from '../render.js';
import { hasOwnText } from './serialize.js';

/** Evaluates a `cacheKey`, in which `user` and `session` name the visitor unless the page has such variables. */
export function readKey(render: Render, evaluate: () => unknown): unknown {
  render.readingKey = true;
  try {
    return evaluate();
  } finally {
    render.readingKey = false;
  }
}

/** A key as text. Objects that all print alike would share one entry, so they go by their content. */
export function keyText(key: unknown): string {
  if (typeof key !== 'object' || key === null || key instanceof Markup) return toText(key);
  return JSON.stringify(key, (_, value) => {
    if (isMapObject(value) || isSetObject(value)) return [...value];
    if (typeof value === 'bigint') return String(value);
    return typeof value === 'object' && value !== null && !Array.isArray(value) ? identityOf(value) : value;
  });
}

/** The text of each part of a key, since `${a}${b}` prints alike for 1 and 23 and for 12 and 3. */
export function keyParts(key: unknown): string[] {
  return leavesOf(key).map(keyText);
}

/** JSON does not see a class's private fields, so two users would have one key. */
function identityOf(object: object): unknown {
  refusePromise(object);
  if (isPlain(object)) return object;
  if (hasOwnText(object)) return toText(object);
  throw new TileworkError('EXPRESSION_FAILED', `A cacheKey cannot tell one ${object.constructor.name} from another`, {
    hint: 'Use what identifies it, as in ${user.id}.',
  });
}

/** Whether the value of a `cacheKey`, or a part of it, is missing. All the visitors who lack it would share an entry. */
export function isIncomplete(key: unknown, { expression }: Attribute): boolean {
  // MVEL and OGNL join nothing to a string as "null", before it can be seen here.
  const isJavaText = /^(MVEL|OGNL):/.test(expression?.source ?? '');
  return lacksPart(key) || (isJavaText && keyText(key).includes('null'));
}

function lacksPart(value: unknown): boolean {
  if (value == null || typeof value === 'function' || Number.isNaN(value)) return true;
  // JavaScript joins nothing to a string as "undefined".
  if (typeof value === 'string') return value === '' || value.includes('undefined');
  if (value instanceof Mixed) return toText(value) === '' || leavesOf(value).some(isMissingLeaf);
  if (value instanceof Markup) return toText(value) === '';
  if (Array.isArray(value) || isSetObject(value) || isMapObject(value)) return [...value.values()].some(lacksPart);
  // A field that is null or empty is an ordinary part of a record.
  return isPlain(value) && Object.values(value).some((field) => field === undefined);
}

function isMissingLeaf(leaf: unknown): boolean {
  return !(leaf instanceof Markup) && lacksPart(leaf);
}
