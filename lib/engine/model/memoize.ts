import { LRUCache } from 'lru-cache';

/** Longer keys are not kept, so that the number of entries bounds the memory too. */
const MAX_KEY = 500;

/** `make`, remembering its latest results. It must be pure, since all containers share what it made. */
export function cached<Args extends (string | number | undefined)[], Result extends object | string>(
  make: (...args: Args) => Result,
  max = 500,
): (...args: Args) => Result {
  let cache: LRUCache<string, Result> | undefined;
  return (...args) => {
    const key = args.length === 1 ? `${args[0]}` : JSON.stringify(args);
    let result = (cache ??= new LRUCache({ max })).get(key);
    if (result !== undefined) return result;
    result = make(...args);
    if (key.length <= MAX_KEY) cache.set(key, result);
    return result;
  };
}
