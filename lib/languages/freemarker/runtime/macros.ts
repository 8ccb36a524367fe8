// Macros and functions while the page runs: their arguments, and calling their bodies.

import {
  Authored,
  describeValue,
  didYouMean,
  failExpression,
  limitExceeded,
  Mixed,
  runSync,
  templateList,
  withChanges,
  write,
  type Frame,
  type RenderState,
  type Task,
} from '../../../engine/plugin.js';
import { hashOfEntries, withoutKeys, writtenEntries } from './hashes.js';
import { COST, spend } from './work.js';

/** What the tree's `macro` node compiles to. It writes to the parts of its frame. */
export type Body = (frame: Frame, ...args: unknown[]) => Task | undefined;

export interface Signature {
  readonly name: string;
  readonly params: readonly string[];
  /** Whether a further parameter takes the arguments that are left over. */
  readonly hasRest: boolean;
  readonly isFunction: boolean;
}

/** The first argument of a macro's body. */
interface Call {
  readonly nested?: Body | undefined;
  result?: unknown;
}

/** A macro or a function as a value. Its members are private or static, so that no expression can read them. */
export class Macro {
  readonly #signature: Signature;
  readonly #body: Body;
  /** Adds the arguments that `?with_args` gave to those of a call. */
  readonly #complete: ((args: Arguments) => Arguments) | undefined;

  constructor(signature: Signature, body: Body, complete?: (args: Arguments) => Arguments) {
    this.#signature = signature;
    this.#body = body;
    this.#complete = complete;
  }

  /** The macro with some arguments given in advance. They come before those of a call, or else after them. */
  static withArguments(macro: Macro, preset: Arguments, areLast: boolean): Macro {
    const signature = macro.#signature;
    return new Macro(signature, macro.#body, (args) => {
      const all = combine(signature, preset, args, areLast);
      return macro.#complete?.(all) ?? all;
    });
  }

  static isFunction(macro: Macro): boolean {
    return macro.#signature.isFunction;
  }

  static run(macro: Macro, render: RenderState, frame: Frame, call: Call, given: Arguments): Task {
    const args = macro.#complete?.(given) ?? given;
    return runBody(render, frame, macro.#body, [call, ...bind(macro.#signature, args)], macro.#signature.name);
  }
}

/** By position, or by name. */
export type Arguments = readonly unknown[] | Map<unknown, unknown>;

export function newMacro(signature: Signature, body: Body): Macro {
  return new Macro(signature, body);
}

/** A value for each parameter, and then the arguments that are left over. */
function bind({ name, params, hasRest }: Signature, args: Arguments): unknown[] {
  if (!(args instanceof Map)) {
    if (!hasRest && args.length > params.length)
      failExpression(`"${name}" takes only ${params.length} arguments, and was given ${args.length}`);
    return [...params.map((_, index) => args[index]), templateList(args.slice(params.length))];
  }
  const rest = withoutKeys(args, params);
  if (!hasRest && rest.size > 0) {
    const [key] = rest.keys();
    failExpression(`The macro "${name}" has no parameter "${key}"`, didYouMean(String(key), params));
  }
  return [...params.map((param) => args.get(param)), rest];
}

/** Where both name a parameter, the call's argument counts. */
function combine(signature: Signature, preset: Arguments, args: Arguments, isPresetLast: boolean): Arguments {
  if (!(preset instanceof Map) && !(args instanceof Map))
    return isPresetLast ? [...args, ...preset] : [...preset, ...args];
  if (!(preset instanceof Map) && isPresetLast && preset.length > 0)
    failExpression(`"${signature.name}" was given a sequence by ?with_args_last, so it takes no arguments by name`);
  const given = byName(signature, args);
  const earlier = byName(signature, preset);
  // The first mention of a key gives its order, and the last its value.
  return hashOfEntries(isPresetLast ? [...given, ...earlier, ...given] : [...earlier, ...given]);
}

function byName({ name, params }: Signature, args: Arguments): [unknown, unknown][] {
  if (args instanceof Map) return writtenEntries(args);
  if (args.length > params.length)
    failExpression(`"${name}" cannot take left-over arguments both by name and by position`);
  return args.map((value, index) => [params[index], value]);
}

/** What `.args` is: a hash in a macro, and a sequence in a function. The rest is the last of `values`. */
export function argumentsOf({ name, params, hasRest, isFunction }: Signature, values: readonly unknown[]): Arguments {
  const rest = (hasRest ? values.at(-1) : []) as Arguments;
  if (isFunction) return templateList([...values.slice(0, params.length), ...rest]);
  if (!(rest instanceof Map) && rest.length > 0)
    failExpression(`"${name}" uses .args, so its left-over arguments need names`);
  const own = params.map((param, index): [unknown, unknown] => [new Authored(param), values[index]]);
  return hashOfEntries(rest instanceof Map ? [...own, ...writtenEntries(rest)] : own);
}

export function missingParameter(macro: string, param: string): string {
  return `The parameter "${param}" of "${macro}" was not given, or is null`;
}

export function invokeMacro(
  render: RenderState,
  frame: Frame,
  macro: unknown,
  name: string,
  args: Arguments,
  nested?: Body,
): Task {
  if (macro instanceof Macro && !Macro.isFunction(macro)) return Macro.run(macro, render, frame, { nested }, args);
  return failExpression(
    `<@${name}> is not a macro, but ${macro instanceof Macro ? 'a function' : describeValue(macro)}`,
  );
}

export function* invokeNested(render: RenderState, frame: Frame, { nested }: Call, args: unknown[]): Task {
  if (nested) yield* runBody(render, frame, nested, args, '<#nested>');
}

/** What a function writes is dropped, as in FreeMarker. */
export function resultOf(render: RenderState, frame: Frame, macro: Macro, args: readonly unknown[]): unknown {
  if (!Macro.isFunction(macro)) failExpression('A macro cannot be called in an expression', 'Write <@name …/>.');
  const call: Call = {};
  runSync(Macro.run(macro, render, withChanges(frame, { parts: [] }), call, args));
  return call.result;
}

export function setResult(call: Call, result: unknown): void {
  call.result = result;
}

/** Within a capture a body adds its parts to the others, so one macro may open an element and another close it. */
export function* runBody(render: RenderState, frame: Frame, body: Body, args: unknown[], name: string): Task {
  const { limits } = render.environment;
  if (frame.depth >= limits.tileDepth)
    throw limitExceeded(limits, 'tileDepth', `The nesting of tiles and macros (${name})`);
  spend(render, COST.call, 'The number of macro calls');
  const parts = frame.parts ?? [];
  const task = body(withChanges(frame, { depth: frame.depth + 1, parts }), ...args);
  if (task) yield* task;
  if (!frame.parts) write(render, frame, new Mixed(parts));
}
