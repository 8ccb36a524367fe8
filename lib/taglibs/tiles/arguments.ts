import {
  ambient,
  call,
  childrenOf,
  constant,
  evaluateTagKey,
  lazy,
  list,
  type Expression,
  type TagUse,
  type Value,
} from '../../engine/plugin.js';
import { isImplicit } from '../../java/servlet/implicit.js';

/** The tag's attributes of these names, as the arguments of an insert or a put. */
export function argumentsOf(tag: TagUse, names: readonly string[]): Record<string, Value | undefined> {
  const args = Object.fromEntries(names.filter((name) => tag.has(name)).map((name) => [name, tag.value(name)]));
  if (args.cacheKey) args.cacheKey = cacheKeyCode(args.cacheKey);
  return args;
}

/** The cache evaluates a tag's key itself, and must know which of the page's variables went into it. */
function cacheKeyCode(key: Expression): Expression {
  const pageVariables = variablesIn(key).filter(
    ({ name, from }) => from === 'page' || (from === undefined && !isImplicit(name)),
  );
  const variables = list(pageVariables.map((each) => list([constant(each.name), each])));
  return call(evaluateTagKey, ambient('render'), ambient('frame'), lazy(key), lazy(variables));
}

function variablesIn(node: Expression): (Expression & { kind: 'variable' })[] {
  return node.kind === 'variable' ? [node] : childrenOf(node).flatMap(variablesIn);
}
