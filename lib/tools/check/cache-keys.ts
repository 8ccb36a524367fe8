import type { CheckedApp, Warning } from '../../engine/container/checks.js';
import { findPlaceholder } from '../../engine/definitions/placeholders.js';
import type { Attribute } from '../../engine/model/definition.js';
import type { Position } from '../../engine/model/position.js';
import { literalOf } from '../../engine/tree/elements.js';
import { knownText, type Expression } from '../../engine/tree/expression.js';
import { attributesIn } from '../graph/app.js';

/** Such as `user.id`. */
const PROPERTY_PATH = /^[\w.]+$/;

/** Finds `cacheKey="user.id"`, on a tag or in a definition, where `cacheKey="${user.id}"` was meant. */
export function* constantCacheKeys(
  { elements, definitions }: CheckedApp,
  expressionOf: (attribute: Attribute) => Expression | undefined,
): Generator<Warning> {
  for (const element of elements) {
    const key = element.tag.optional?.includes('cache') ? literalOf(element, 'cacheKey') : undefined;
    if (key !== undefined) yield constantCacheKey(key, element.at);
  }
  const attributes = definitions.flatMap((each) => Array.from(attributesIn(each), ([, attribute]) => attribute));
  for (const { policy } of [...definitions, ...attributes]) {
    const key = policy?.cacheKey;
    if (!key?.expression) continue;
    const { source } = key.expression;
    const text = knownText(expressionOf(key));
    // The source is that text itself, perhaps after the prefix of a language, and no literal in an expression.
    const isPlainText = text !== undefined && source.endsWith(text) && !findPlaceholder(source);
    if (isPlainText) yield constantCacheKey(source, key.position);
  }
}

function constantCacheKey(key: string, at: Position | undefined): Warning {
  const meant = PROPERTY_PATH.test(key) ? key : '…';
  return {
    code: 'CACHE_KEY_CONSTANT',
    reason: `The cacheKey "${key}" is plain text, so one visitor's tile is served to all`,
    hint: `Write cacheKey="\${${meant}}", or leave it out if the tile is the same for all.`,
    ...at,
  };
}
