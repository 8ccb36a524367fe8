import { raw } from '../../../engine/plugin.js';
import type { NamedValues } from '../engine.js';
import type { FilePosition } from '../file-run.js';
import type { Host } from '../host.js';
import { callWithKeywords, invalidCall, type Operation } from '../operations.js';
import { compareValueObjects, hasValueObject } from '../value-objects.js';
import { escapeTags, htmlOf, printable, refusePromiseOrQuery } from '../values.js';
import { splitArguments } from './arguments.js';
import { isFiltered } from './filters.js';
import type { Filter, Runtime } from './types.js';
import { add } from './value-objects.js';

/** Nunjucks' functions with our escaping, and those that `instrument` calls. */
export function runtimeOf(plain: Runtime, host: Host): Runtime {
  return Object.assign(Object.create(plain), {
    suppressValue(value: unknown, escapes: boolean) {
      const html = htmlOf(host, value);
      if (html === undefined) return plain.suppressValue(escapes ? value : printable(value), escapes);
      return escapes && isFiltered(value) ? escapeTags(html) : html;
    },
    memberLookup(owner: unknown, ...rest: unknown[]) {
      const value = plain.memberLookup(owner, ...rest);
      if (value === undefined) refusePromiseOrQuery(owner);
      return value;
    },
    /** Nunjucks would hand the error to a callback and go on, and can lose it so. */
    handleError(error: unknown) {
      throw error;
    },
    settled: refusePromiseOrQuery,
    add,
    inOperator: (wanted: unknown, list: unknown) => plain.inOperator(wanted, list) || hasValueObject(list, wanted),
    compare: (operator: string, a: unknown, b: unknown, byJavaScript: (a: unknown, b: unknown) => boolean) =>
      compareValueObjects(operator, a, b) ?? byJavaScript(a, b),
    position: () => host.fileRun.at,
    /** Gives the position that it leaves. */
    moveTo(at: FilePosition) {
      const left = host.fileRun.at;
      host.fileRun.at = at;
      return left;
    },
    backTo(at: FilePosition, value: unknown) {
      host.fileRun.at = at;
      return value;
    },
  });
}

/** One of Tiles' operations as a global function. */
export function functionOf(operation: Operation, runtime: Runtime, host: Host): Filter {
  return (...args) => {
    const { positional, named } = splitArguments(args);
    const [subject, extra] = positional;
    if (extra !== undefined && typeof extra !== 'object')
      throw invalidCall(operation, 'takes its options by name', `Write ${operation}(name, option=value).`);
    const keywords: NamedValues = { ...(extra as object) };
    const { at } = host.fileRun;
    for (const [name, value] of Object.entries(named)) {
      // `{% call %}` passes its block as a macro.
      if (name === 'caller') keywords.body = raw(String((value as () => unknown)()));
      else keywords[name] = value instanceof runtime.SafeString ? raw(value) : value;
    }
    host.fileRun.at = at;
    return callWithKeywords(host, operation, subject, keywords);
  };
}
