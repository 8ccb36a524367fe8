// A tile's `cacheKey`: its value, its text, and whether it is safe to use.

import type { Attribute } from '../../model/definition.js';
import { TileworkError } from '../../model/errors.js';
import { Authored, leavesOf, Markup, Mixed } from '../../model/markup.js';
import { evaluate } from '../../render/attributes.js';
import { withChanges } from '../../render/frames.js';
import { lookUp } from '../../render/scopes.js';
import type { Frame, RenderState } from '../../render/state.js';
import { isPlainObject } from '../../values/plain-objects.js';
import { refusePromise } from '../../values/promises.js';
import { isMapObject, isSetObject } from '../../values/realms.js';
import { toText } from '../../values/text.js';
import { hasCustomToString } from './compare.js';
import { recordingReads } from './recording.js';

/** What JavaScript leaves of a missing value that it joins to a string. */
const JOINED_MISSING_VALUE = /undefined|null(?![a-z])/;

/** Some template engines write a reference that has no value as it stands: `$name` or `${name}`. */
const UNRESOLVED_REFERENCE = /^\$\{?[a-z_]/i;

/** In a key, `user` and `session` name the visitor, unless the page has such variables. */
function whileReadingKey(render: RenderState, read: () => unknown): unknown {
  render.isReadingCacheKey = true;
  try {
    return read();
  } finally {
    render.isReadingCacheKey = false;
  }
}

/** The value of the key on a tag. `variables` gives the name and the value of each variable in its expression. */
export function evaluateTagKey(
  render: RenderState,
  frame: Frame,
  read: () => unknown,
  variables: () => [string, unknown][],
): unknown {
  // A value that differs from the scopes' is a page variable's. `session` always differs, since each read makes a new one.
  const isPageVariable = ([name, value]: [string, unknown]): boolean =>
    value != null && value !== lookUp(render, frame, name) && name !== 'session';
  return whileReadingKey(render, () => {
    if (frame.recording && variables().some(isPageVariable)) frame.recording.readUntracedKey();
    return read();
  });
}

/** The value of a key that is an attribute. Its expression may read the page variables of the inserting template. */
export function evaluateKey(render: RenderState, frame: Frame, key: Attribute): unknown {
  return whileReadingKey(render, () => evaluate(render, watchingPageVariables(frame), key));
}

/** Inside a cached tile, a key that reads a page variable is untraced. */
function watchingPageVariables(frame: Frame): Frame {
  const { page, recording } = frame;
  if (!page || !recording) return frame;
  const read = (_: unknown, name = ''): void => {
    if (page[name] != null) recording.readUntracedKey();
  };
  return withChanges(frame, { page: recordingReads(page, { read }, 'page') });
}

/** A key as `invalidate` knows it. An object whose JSON is a string, such as an ObjectId, is that string. */
export function keyText(key: unknown): string {
  const text = exactKeyText(key);
  if (!goesByContent(key)) return text;
  const json: unknown = JSON.parse(text);
  return typeof json === 'string' ? json : JSON.stringify(json, withSortedFields);
}

function withSortedFields(_: string, value: unknown): unknown {
  return isPlainObject(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
}

/** Objects may all print alike, and would then share one entry. */
function goesByContent(key: unknown): boolean {
  return typeof key === 'object' && key !== null && !(key instanceof Markup);
}

/** The text of a key in which the order of an object's fields counts. Version 0.1 stored this one. */
export function exactKeyText(key: unknown): string {
  if (!goesByContent(key)) return toText(key);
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
  if (isPlainObject(object)) return object;
  if (hasCustomToString(object)) return toText(object);
  throw new TileworkError('EXPRESSION_FAILED', `A cacheKey cannot tell one ${object.constructor.name} from another`, {
    hint: 'Use what identifies it, as in ${user.id}.',
  });
}

/**
 * Whether the value of a key, or a part of it, is missing. All the visitors who lack it would share an entry. In an
 * expression with one of `nullAsTextPrefixes`, a missing part has become the text `null` before it can be seen here.
 */
export function isIncomplete(key: unknown, { expression }: Attribute, nullAsTextPrefixes: readonly string[]): boolean {
  if (hasMissingPart(key)) return true;
  const joinsNullAsText = nullAsTextPrefixes.some((prefix) => expression?.source.startsWith(`${prefix}:`));
  return joinsNullAsText && keyText(key).includes('null');
}

function hasMissingPart(value: unknown): boolean {
  if (value == null || typeof value === 'function' || Number.isNaN(value)) return true;
  if (typeof value === 'string') return value === '' || JOINED_MISSING_VALUE.test(value);
  if (value instanceof Mixed) return toText(value) === '' || leavesOf(value).some(isMissingLeaf);
  if (value instanceof Markup) return toText(value) === '' || isUnresolvedReference(value);
  if (Array.isArray(value) || isSetObject(value) || isMapObject(value)) return [...value.values()].some(hasMissingPart);
  // A field that is null or empty is an ordinary part of a record.
  return isPlainObject(value) && Object.values(value).some((field) => field === undefined);
}

/** The author's text between two values may be empty. */
function isMissingLeaf(leaf: unknown): boolean {
  return leaf instanceof Markup ? isUnresolvedReference(leaf) : hasMissingPart(leaf);
}

function isUnresolvedReference(text: Markup): boolean {
  return text instanceof Authored && UNRESOLVED_REFERENCE.test(text.authoredText);
}
