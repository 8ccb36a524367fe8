import { ambient, call, constant, lazy, list, subexpressionsOf, type Expression } from '../../tree/expression.js';
import { evaluateTagKey } from './key.js';

type Variable = Expression & { kind: 'variable' };

/** The code for the key on a tag. The cache evaluates it itself, and must know which page variables went into it. */
export function cacheKeyCode(key: Expression, mayBeOfPage: (variable: Variable) => boolean): Expression {
  const variables = subexpressionsOf(key).filter((part) => part.kind === 'variable');
  const namesAndValues = variables.filter(mayBeOfPage).map((each) => list([constant(each.name), each]));
  return call(evaluateTagKey, ambient('render'), ambient('frame'), lazy(key), lazy(list(namesAndValues)));
}
