// Changes what Handlebars' compiled code calls, so that it escapes as Tilework does and refuses promises.

import { refusePromise } from '../../../engine/plugin.js';
import type { NamedValues } from '../engine.js';
import type { Host } from '../host.js';
import { refusePromiseOrQuery, unescaped } from '../values.js';
import { completeCopy, hasHiddenValues } from '../variables.js';

/** What Handlebars gives the code of a template to work with. */
interface Container {
  readonly helpers: object;
  readonly partials: object;
  lookupProperty(owner: unknown, name: string): unknown;
  invokePartial(partial: unknown, context: unknown, options: { hash?: NamedValues | undefined }): unknown;
}

type Program = (...args: unknown[]) => unknown;

/** A value, or a function that refuses to give a promise. */
function settling(value: unknown): unknown {
  if (typeof value !== 'function') return value;
  return function (this: unknown) {
    return refusePromise(value.call(this));
  };
}

/** Adds what the code of `generatorFor` calls, and our escaping. */
function extend(container: Container, host: Host, escape: (value: unknown) => string): void {
  const { lookupProperty, invokePartial } = container;
  Object.assign(container, {
    host,
    escapeExpression: escape,
    unescaped: (value: unknown) => unescaped(host, value),
    settled: refusePromise,
    settling,
    lambda: (value: unknown, context: unknown) =>
      typeof value === 'function' ? refusePromise(value.call(context)) : value,
    lookupProperty(owner: unknown, name: string) {
      const value = lookupProperty(owner, name);
      if (value === undefined && owner !== container.helpers && owner !== container.partials)
        refusePromiseOrQuery(owner);
      return refusePromiseOrQuery(value);
    },
    invokePartial(partial: unknown, context: unknown, options: { hash?: NamedValues | undefined }) {
      const { hash } = options;
      if (!hash || typeof context !== 'object' || context === null || !hasHiddenValues(context))
        return invokePartial.call(container, partial, context, options);
      // Handlebars would merge the two itself, and lose the getters.
      const merged = completeCopy({ ...context, ...hash }, context, (name) => lookupProperty(context, name));
      return invokePartial.call(container, partial, merged, { ...options, hash: undefined });
    },
  });
}

/** Makes a compiled template's functions extend their container when the first of them runs. */
export function hostPrograms(spec: Record<string, unknown>, host: Host, escape: (value: unknown) => string): void {
  let isExtended = false;
  const prepare = (container: unknown): void => {
    if (!isExtended) extend(container as Container, host, escape);
    isExtended = true;
  };
  // The name of a decorator's function ends in `_d`.
  const decorator =
    (run: Program): Program =>
    (program, properties, container, ...rest) => {
      prepare(container);
      return run(program, properties, container, ...rest);
    };
  const block =
    (run: Program): Program =>
    (container, context, helpers, partials, data, blockParams, depths) => {
      prepare(container);
      // The helper that runs this block may yet fail, at its own position.
      const { fileRun } = host;
      const { at } = fileRun;
      const output = run(container, context, helpers, partials, data, blockParams, depths);
      fileRun.at = at;
      return output;
    };
  for (const [name, value] of Object.entries(spec))
    if (typeof value === 'function') spec[name] = (name.endsWith('_d') ? decorator : block)(value as Program);
}
