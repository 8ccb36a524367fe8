import { raw } from '../../../engine/plugin.js';
import type { Location } from '../frame.js';
import type { Host } from '../host.js';
import type { Variables } from '../language.js';
import { callWithKeywords, invalid, type Operation } from '../operations.js';
import { compareValueObjects, hasValueObject } from '../value-objects.js';
import { escapeTags, htmlOf, printable, refusePending } from '../values.js';
import { isFiltered } from './filters.js';
import { add } from './value-objects.js';

export type Filter = (this: unknown, ...args: unknown[]) => unknown;

/** The functions that Nunjucks' compiled code calls. */
export interface Runtime {
  readonly SafeString: new (text: string) => object;
  readonly Frame: new () => object;
  suppressValue(value: unknown, autoescape: boolean): unknown;
  memberLookup(owner: unknown, ...rest: unknown[]): unknown;
  inOperator(wanted: unknown, list: unknown): boolean;
}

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
      if (value === undefined) refusePending(owner);
      return value;
    },
    /** Nunjucks would hand the error to a callback and go on, and can lose it so. */
    handleError(error: unknown) {
      throw error;
    },
    settled: refusePending,
    add,
    inOperator: (wanted: unknown, list: unknown) => plain.inOperator(wanted, list) || hasValueObject(list, wanted),
    compare: (operator: string, a: unknown, b: unknown, byJavaScript: (a: unknown, b: unknown) => boolean) =>
      compareValueObjects(operator, a, b) ?? byJavaScript(a, b),
    place: () => host.fileRun.at,
    /** Gives the place that it leaves. */
    moveTo(at: Location) {
      const left = host.fileRun.at;
      host.fileRun.at = at;
      return left;
    },
    backTo(at: Location, value: unknown) {
      host.fileRun.at = at;
      return value;
    },
  });
}

export function functionOf(operation: Operation, runtime: Runtime, host: Host): Filter {
  return (...args) => {
    const named = args.find((arg) => (arg as Variables | null)?.__keywords === true);
    const [subject, extra] = args.filter((arg) => arg !== named);
    if (extra !== undefined && typeof extra !== 'object')
      throw invalid(operation, 'takes its options by name', `Write ${operation}(name, option=value).`);
    const keywords: Variables = { ...(extra as object) };
    const { at } = host.fileRun;
    for (const [name, value] of Object.entries(named ?? {})) {
      // `{% call %}` passes its block as a macro.
      if (name === 'caller') keywords.body = raw(String((value as () => unknown)()));
      else if (name !== '__keywords') keywords[name] = value instanceof runtime.SafeString ? raw(value) : value;
    }
    host.fileRun.at = at;
    return callWithKeywords(host, operation, subject, keywords);
  };
}
