// A hash is a Map with plain strings for keys. It also remembers the keys as they were written, so that the name of an
// attribute is still the author's when the hash is listed.

import { LITERAL_ENTRIES, Markup, unwrap } from '../../../engine/plugin.js';

type Hash = Map<unknown, unknown> & { [LITERAL_ENTRIES]?: readonly unknown[] | undefined };

/** `keyOf` gives the key under which a value is stored. */
export function newHash<Key>(keysAndValues: readonly unknown[], keyOf: (key: unknown) => Key): Map<Key, unknown> {
  const hash = new Map<Key, unknown>();
  for (let index = 0; index < keysAndValues.length; index += 2)
    hash.set(keyOf(keysAndValues[index]), keysAndValues[index + 1]);
  (hash as Hash)[LITERAL_ENTRIES] = keysAndValues;
  return hash;
}

export function hashOfEntries(entries: readonly (readonly [unknown, unknown])[]): Map<unknown, unknown> {
  return newHash(entries.flat(), unwrap);
}

export function withoutKeys(hash: Hash, keys: readonly unknown[]): Map<unknown, unknown> {
  const rest: Hash = new Map();
  for (const [key, value] of hash) if (!keys.includes(key)) rest.set(key, value);
  rest[LITERAL_ENTRIES] = hash[LITERAL_ENTRIES];
  return rest;
}

/** A Map's entries, in which a key that the author wrote is markup again. */
export function writtenEntries(hash: Hash): [unknown, unknown][] {
  const written = hash[LITERAL_ENTRIES];
  if (!written) return [...hash];
  const keys = new Map<unknown, unknown>();
  for (let index = 0; index < written.length; index += 2) {
    const key = written[index];
    if (key instanceof Markup) keys.set(key.toString(), key);
  }
  return Array.from(hash, ([key, value]) => [keys.get(key) ?? key, value]);
}
