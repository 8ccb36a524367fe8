import type { Attribute } from '../../model/definition.js';
import { TileworkError } from '../../model/errors.js';
import { Authored, leavesOf, Markup, Mixed } from '../../model/markup.js';
import { evaluate } from '../../render/attributes.js';
import { withChanges } from '../../render/frames.js';
import { lookUp } from '../../render/scopes.js';
import type { Frame, RenderState } from '../../render/state.js';
import { refusePromise } from '../../values/promises.js';
import { isMapObject, isSetObject } from '../../values/realms.js';
import { toText } from '../../values/text.js';
import { isPlain } from '../../values/values.js';
import { observed } from './recording.js';
import { hasOwnText } from './serialize.js';

/** Evaluates a `cacheKey`, in which `user` and `session` name the visitor unless the page has such variables. */
function readKey(render: RenderState, read: () => unknown): unknown {
  render.isReadingCacheKey = true;
  try {
    return read();
  } finally {
    render.isReadingCacheKey = false;
  }
}

/** The key on a tag. `variables` gives the name and the value of each variable in its expression. */
export function tagKey(
  render: RenderState,
  frame: Frame,
  read: () => unknown,
  variables: () => [string, unknown][],
): unknown {
  return readKey(render, () => {
    // `session` is made anew at each read, and is traced like `user`.
    const isOfPage = ([name, value]: [string, unknown]): boolean =>
      value != null && value !== lookUp(render, frame, name) && name !== 'session';
    if (frame.recording && variables().some(isOfPage)) frame.recording.readUntracedKey();
    return read();
  });
}

/** The value of a key, whose expression may read the variables of the inserting template. */
export function attributeKey(render: RenderState, frame: Frame, key: Attribute): unknown {
  const { page, recording } = frame;
  const read = (_: unknown, name = ''): void => void (page?.[name] != null && recording?.readUntracedKey());
  const here = page && recording ? withChanges(frame, { page: observed(page, { read }, 'page') }) : frame;
  return readKey(render, () => evaluate(render, here, key));
}

/** A key as `invalidate` knows it. An object whose JSON is text, such as an ObjectId, is that text. */
export function keyText(key: unknown): string {
  const text = exactKeyText(key);
  if (typeof key !== 'object' || key === null || key instanceof Markup) return text;
  const json: unknown = JSON.parse(text);
  return typeof json === 'string' ? json : JSON.stringify(json, withSortedFields);
}

function withSortedFields(_: string, value: unknown): unknown {
  return isPlain(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
}

/** Objects that all print alike would share one entry, so they go by their content. Version 0.1 stored this text. */
export function exactKeyText(key: unknown): string {
  if (typeof key !== 'object' || key === null || key instanceof Markup) return toText(key);
  return JSON.stringify(key, (_, value) => {
    if (isMapObject(value) || isSetObject(value)) return [...value];
    if (typeof value === 'bigint') return String(value);
    return typeof value === 'object' && value !== null && !Array.isArray(value) ? identityOf(value) : value;
  });
}

/** The text of each part of a key, since `${a}${b}` prints alike for 1 and 23 and for 12 and 3. */
export function keyParts(key: unknown): string[] {
  return leavesOf(key).map(exactKeyText);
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
export function isIncomplete(key: unknown, { expression }: Attribute, nullAsTextPrefixes: readonly string[]): boolean {
  const joinsNullAsText = nullAsTextPrefixes.some((prefix) => expression?.source.startsWith(`${prefix}:`));
  return lacksPart(key) || (joinsNullAsText && keyText(key).includes('null'));
}

function lacksPart(value: unknown): boolean {
  if (value == null || typeof value === 'function' || Number.isNaN(value)) return true;
  // JavaScript joins nothing to a string as "undefined" or "null".
  if (typeof value === 'string') return value === '' || /undefined|null(?![a-z])/.test(value);
  if (value instanceof Mixed) return toText(value) === '' || leavesOf(value).some(isMissingLeaf);
  if (value instanceof Markup) return toText(value) === '' || isUnresolved(value);
  if (Array.isArray(value) || isSetObject(value) || isMapObject(value)) return [...value.values()].some(lacksPart);
  // A field that is null or empty is an ordinary part of a record.
  return isPlain(value) && Object.values(value).some((field) => field === undefined);
}

function isMissingLeaf(leaf: unknown): boolean {
  return leaf instanceof Markup ? isUnresolved(leaf) : lacksPart(leaf);
}

/** Velocity writes a reference that has no value as it stands. */
function isUnresolved(text: Markup): boolean {
  return text instanceof Authored && /^\$\{?[a-z_]/i.test(text.authoredText);
}
