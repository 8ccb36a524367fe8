// The code for a name that is no local: the application's, or else one that is built in.

import {
  ambient,
  call,
  callWith,
  constant,
  throwUnsettled,
  variable,
  words,
  type Expression,
  type Helper,
  type Library,
} from '../../../engine/plugin.js';
import { formatDate, formatNumber } from '../built-ins/formats.js';
import { messageMarkup, translate } from '../built-ins/messages.js';
import { requestOf } from '../built-ins/request.js';
import { urlFor } from '../built-ins/urls.js';
import type { FreeName, NameUse } from '../javascript/translate.js';
import { assetUrl } from '../runtime/assets.js';
import {
  builtInForScout,
  functionOfName,
  objectOfName,
  ownOrBuiltIn,
  ownOrStandard,
  requireFunction,
  standardForScout,
  valueOfName,
  valueToPrint,
  type BuiltIn,
} from '../runtime/names.js';
import { rawMarkup } from '../runtime/values.js';
import { code } from './nodes.js';

export interface NameOptions {
  /** They have the option `functions`. */
  readonly libraries: readonly Library[];
  /** True if the name is called, and its result goes straight to the page as text. */
  readonly isPrintedCall?: boolean;
  /** For the error if nothing provides the name. */
  hint?(): string | undefined;
}

const BUILT_IN_FUNCTIONS = new Map<string, BuiltIn>([
  ['t', translate],
  ['formatNumber', formatNumber],
  ['formatDate', formatDate],
  ['urlFor', urlFor],
  ['assetUrl', assetUrl],
  ['raw', rawMarkup],
]);

/** Less `t`, of which any short name would seem a misspelling. */
export const SUGGESTED_FUNCTIONS = [...BUILT_IN_FUNCTIONS.keys()].filter((name) => name !== 't');

/** ECMAScript's globals, less `globalThis` and those that run text as code, and a few of the web's. */
const STANDARD_NAMES = words(`
  AggregateError Array ArrayBuffer BigInt BigInt64Array BigUint64Array Boolean DataView Date Error EvalError
  Float16Array Float32Array Float64Array Int16Array Int32Array Int8Array Intl Iterator JSON Map Math Number Object
  Promise Proxy RangeError ReferenceError Reflect RegExp Set String Symbol SyntaxError Temporal TypeError URIError
  Uint16Array Uint32Array Uint8Array Uint8ClampedArray WeakMap WeakRef WeakSet decodeURI decodeURIComponent encodeURI
  encodeURIComponent escape isFinite isNaN parseFloat parseInt unescape
  TextDecoder TextEncoder URL URLSearchParams atob btoa console structuredClone`);

const RENDER = ambient('render');
const FRAME = ambient('frame');

export function freeName({ name, use }: FreeName, { libraries, isPrintedCall, hint }: NameOptions): Expression {
  const isCalled = use.kind === 'callee';
  const helper = functionOption(name, libraries);
  if (helper) return usedAs(use, ownOr(name, constant(helper)), name);
  // A message that is printed need not be a string first, so its text stays as its author wrote it.
  const builtIn = name === 't' && isPrintedCall ? messageMarkup : BUILT_IN_FUNCTIONS.get(name);
  if (builtIn)
    return callWith(
      isCalled ? { inScout: builtInForScout } : {},
      ownOrBuiltIn,
      RENDER,
      FRAME,
      constant(name),
      constant(builtIn),
    );
  if (STANDARD_NAMES.includes(name))
    return callWith(isCalled ? { inScout: standardForScout } : {}, ownOrStandard, RENDER, FRAME, constant(name));
  if (name === 'request') return usedAs(use, ownOr(name, call(requestOf, RENDER, FRAME)), name);
  if (name === 'captures') return usedAs(use, ownOr(name, code`${ambient('captures')} ?? {}`), name);

  const isOptional = use.kind === 'value' || (use.kind !== 'alone' && use.isOptional);
  if (isOptional) return usedAs(use, ownValue(name), name);
  const args = [RENDER, FRAME, constant(name), constant(hint?.())];
  if (isCalled) return callWith({ inScout: throwUnsettled }, functionOfName, ...args);
  return inModelOr(name, call(use.kind === 'alone' ? valueToPrint : objectOfName, ...args));
}

/** The application's own value of a name, or else `fallback`. */
export function ownOr(name: string, fallback: Expression): Expression {
  return code`${ownValue(name)} ?? ${fallback}`;
}

/** What is called must be a function, and a scout must leave it alone. */
export function usedAs(use: NameUse, value: Expression, name: string): Expression {
  if (use.kind !== 'callee') return value;
  if (use.isOptional) return { kind: 'code', pieces: ['', ''], args: [value], inScout: call(throwUnsettled) };
  return callWith({ inScout: throwUnsettled }, requireFunction, value, constant(name));
}

function ownValue(name: string): Expression {
  return inModelOr(name, call(valueOfName, RENDER, FRAME, constant(name)));
}

function inModelOr(name: string, slower: Expression): Expression {
  return code`${variable(name, 'model')} ?? ${slower}`;
}

/** A function that the option `functions` has under a bare name. */
export function functionOption(name: string, libraries: readonly Library[]): Helper | undefined {
  const has = ({ prefix, functions = {} }: Library): boolean => prefix === '' && Object.hasOwn(functions, name);
  return libraries.findLast(has)?.functions?.[name];
}
