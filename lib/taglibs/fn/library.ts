import {
  ambient,
  Authored,
  call,
  constant,
  TileworkError,
  type Helper,
  type TagLibrary,
  type Value,
} from '../../engine/plugin.js';
import { trim } from '../../java/tags/cut.js';
import { escapeXml } from '../../java/tags/escaped.js';
import { lengthOf } from '../../java/tags/items.js';
import * as fn from './functions.js';

type CompileCall = (args: Value[]) => Value;

/** A function that takes as many arguments as `helper` declares. */
function plain(name: string, helper: Helper): CompileCall {
  return (args) => {
    checkCount(name, args, helper.length);
    return call(helper, ...args);
  };
}

/** A function that puts its last argument into its result. If that is a literal, it is the author's markup. */
function inserting(name: string, helper: Helper): CompileCall {
  return (args) => {
    const last = args.at(-1);
    const isLiteral = last?.kind === 'constant' && typeof last.value === 'string';
    return plain(name, helper)(isLiteral ? args.with(-1, constant(new Authored(String(last.value)))) : args);
  };
}

function checkCount(name: string, args: readonly Value[], count: number): void {
  if (args.length === count) return;
  const reason = `fn:${name} takes ${count} argument${count > 1 ? 's' : ''}, and not ${args.length}`;
  throw new TileworkError('EXPRESSION_SYNTAX', reason);
}

export const functions: TagLibrary = {
  prefix: 'fn',
  uris: [/(jstl[/-](functions|fn)(\.tld)?|(^|\/)fn(-1_1)?\.tld)$/, 'jakarta.tags.functions'],
  compiledFunctions: {
    contains: plain('contains', fn.contains),
    containsIgnoreCase: plain('containsIgnoreCase', fn.containsIgnoreCase),
    endsWith: plain('endsWith', fn.endsWith),
    escapeXml(args) {
      checkCount('escapeXml', args, 1);
      return call(escapeXml, ambient('render'), ...args);
    },
    indexOf: plain('indexOf', fn.indexOf),
    join: inserting('join', fn.join),
    length: plain('length', lengthOf),
    replace: inserting('replace', fn.replace),
    split: plain('split', fn.split),
    startsWith: plain('startsWith', fn.startsWith),
    substring: plain('substring', fn.substring),
    substringAfter: plain('substringAfter', fn.substringAfter),
    substringBefore: plain('substringBefore', fn.substringBefore),
    toLowerCase: plain('toLowerCase', fn.toLowerCase),
    toUpperCase: plain('toUpperCase', fn.toUpperCase),
    trim: plain('trim', trim),
  },
};
