import { cacheKeyCode, type TagUse, type Value } from '../../engine/plugin.js';
import { isImplicit } from '../../java/servlet/implicit.js';

/** The tag's attributes of these names, as the arguments of an insert or a put. */
export function argumentsOf(tag: TagUse, names: readonly string[]): Record<string, Value | undefined> {
  const args = Object.fromEntries(names.filter((name) => tag.has(name)).map((name) => [name, tag.value(name)]));
  if (args.cacheKey)
    args.cacheKey = cacheKeyCode(
      args.cacheKey,
      ({ name, from }) => from === 'page' || (from === undefined && !isImplicit(name)),
    );
  return args;
}
