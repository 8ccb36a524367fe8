import { refusePromise, unawaited } from '../../../core/promises.js';
import type { Location } from '../frame.js';
import type { Host } from '../host.js';
import type { Variables } from '../language.js';
import { unescaped } from '../values.js';
import { completeCopy } from '../variables.js';

/** What Handlebars gives the code of a template to work with. */
interface Container {
  readonly helpers: object;
  readonly partials: object;
  lookupProperty(owner: unknown, name: string): unknown;
  invokePartial(partial: unknown, context: unknown, options: { hash?: Variables | undefined }): unknown;
}

type Program = (...args: unknown[]) => unknown;

function isAsyncFunction(value: unknown): boolean {
  return typeof value === 'function' && Reflect.get(value, Symbol.toStringTag) === 'AsyncFunction';
}

/** Adds what the code of `generatorFor` calls, and our escaping. */
function extend(container: Container, host: Host, escape: (value: unknown) => string): void {
  const { lookupProperty, invokePartial } = container;
  Object.defineProperty(container, 'place', { set: (at: Location) => (host.frame.at = at) });
  Object.assign(container, {
    escapeExpression: escape,
    unescaped: (value: unknown) => unescaped(host, value),
    settled: refusePromise,
    lookupProperty(owner: unknown, name: string) {
      const value = lookupProperty(owner, name);
      // `#if` and `#each` call a function themselves, and would take its promise for the value.
      if (isAsyncFunction(value)) throw unawaited();
      if (value === undefined && owner !== container.helpers && owner !== container.partials) refusePromise(owner);
      return refusePromise(value);
    },
    invokePartial(partial: unknown, context: unknown, options: { hash?: Variables | undefined }) {
      const { hash } = options;
      if (!hash || typeof context !== 'object' || context === null)
        return invokePartial.call(container, partial, context, options);
      // Handlebars would merge the two itself, and lose the getters.
      const merged = completeCopy({ ...context, ...hash }, context);
      return invokePartial.call(container, partial, merged, { ...options, hash: undefined });
    },
  });
}

/** Makes a compiled template's functions extend their container when the first of them runs. */
export function hostPrograms(spec: Record<string, unknown>, host: Host, escape: (value: unknown) => string): void {
  let isExtended = false;
  for (const [name, value] of Object.entries(spec)) {
    if (typeof value !== 'function') continue;
    const isDecorator = name.endsWith('_d');
    spec[name] = (...args: unknown[]): unknown => {
      if (!isExtended) extend(args[isDecorator ? 2 : 0] as Container, host, escape);
      isExtended = true;
      // The helper that ran this block may yet fail, at its own place.
      const { frame } = host;
      const { at } = frame;
      const output = (value as Program)(...args);
      frame.at = at;
      return output;
    };
  }
}
