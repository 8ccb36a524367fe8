// The built-ins of macros and functions.

import { hashOfEntries } from '../runtime/hashes.js';
import { Macro } from '../runtime/macros.js';
import { asArray, entriesOf, failType, isHash } from '../runtime/values.js';
import { takes, type BuiltIn, type BuiltIns } from './built-in.js';

function withArguments(areLast: boolean): BuiltIn {
  return takes(1, 1, (_, macro, args) => {
    if (!(macro instanceof Macro)) return failType('a macro or a function', macro);
    const isByName = isHash(args) && !Macro.isFunction(macro);
    return Macro.withArguments(macro, isByName ? hashOfEntries(entriesOf(args)) : asArray(args), areLast);
  });
}

export const MACRO_BUILT_INS: BuiltIns = {
  with_args: withArguments(false),
  with_args_last: withArguments(true),
};
