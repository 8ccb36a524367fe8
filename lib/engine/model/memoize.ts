import { LRUCache } from 'lru-cache';

/** A result with a longer key is not kept, so that the number of entries bounds the memory too. */
const MAX_KEY_LENGTH = 500;

/** A function that remembers the latest results of `compute`. That must be pure, since all containers share them. */
export function memoize<Args extends (string | number | undefined)[], Result extends object | string>(
  compute: (...args: Args) => Result,
  maxEntries = 500,
): (...args: Args) => Result {
  let cache: LRUCache<string, Result> | undefined;
  return (...args) => {
    cache ??= new LRUCache({ max: maxEntries });
    const key = args.length === 1 ? `${args[0]}` : JSON.stringify(args);
    const known = cache.get(key);
    if (known !== undefined) return known;
    const result = compute(...args);
    if (key.length <= MAX_KEY_LENGTH) cache.set(key, result);
    return result;
  };
}
