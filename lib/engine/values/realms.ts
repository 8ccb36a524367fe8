// `instanceof` misses a value that was made in another realm: in a `node:vm` context, or by Node itself when Jest
// runs the application in one. These tests recognise the built-in types of every realm.

function hasTag(value: unknown, tag: string): boolean {
  return (
    typeof value === 'object' && (value as { [Symbol.toStringTag]?: unknown } | null)?.[Symbol.toStringTag] === tag
  );
}

export function isMapObject<Key = unknown, Value = unknown>(value: unknown): value is Map<Key, Value> {
  return value instanceof Map || hasTag(value, 'Map');
}

export function isSetObject<Item = unknown>(value: unknown): value is Set<Item> {
  return value instanceof Set || hasTag(value, 'Set');
}

export function isPromiseObject(value: unknown): value is Promise<unknown> {
  return value instanceof Promise || hasTag(value, 'Promise');
}

export function isDateObject(value: unknown): value is Date {
  if (value instanceof Date) return true;
  // A Date has no tag. Looking for its method first spares other values the slower test.
  const mayBeDate = typeof value === 'object' && typeof (value as Partial<Date> | null)?.getTime === 'function';
  return mayBeDate && Object.prototype.toString.call(value) === '[object Date]';
}

export function isErrorObject(value: unknown): value is Error {
  return value instanceof Error || Object.prototype.toString.call(value) === '[object Error]';
}

export function isSearchParams(value: unknown): value is URLSearchParams {
  return hasTag(value, 'URLSearchParams');
}

/** Whether a function is JavaScript's own, in any realm. */
export function isNative(callable: object): boolean {
  return /\{\s*\[native code\]\s*\}$/.test(Function.prototype.toString.call(callable));
}
