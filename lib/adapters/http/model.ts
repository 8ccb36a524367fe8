import { isMapObject } from '../../core/realms.js';

/** A model over a framework's locals. Neither is changed. */
export function withLocals(locals: object | undefined, model: object | undefined): object | undefined {
  if (isEmpty(locals) || (model != null && typeof model !== 'object')) return model;
  if (isMapObject(model)) return { ...locals, ...Object.fromEntries(model) };
  const merged = { ...locals, ...model };
  // The getters and methods of a class must run on the model itself, which has the private fields.
  for (let from = model && Object.getPrototypeOf(model); from && from !== Object.prototype;) {
    for (const name of Object.getOwnPropertyNames(from)) {
      if (name === 'constructor' || name === '__proto__') continue;
      Object.defineProperty(merged, name, { enumerable: true, configurable: true, get: () => memberOf(model!, name) });
    }
    from = Object.getPrototypeOf(from);
  }
  return merged;
}

function memberOf(model: object, name: string): unknown {
  const value: unknown = model[name as never];
  return typeof value === 'function' ? value.bind(model) : value;
}

function isEmpty(object: object | undefined): boolean {
  for (const name in object) if (Object.hasOwn(object, name)) return false;
  return true;
}
