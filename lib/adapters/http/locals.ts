import { isThenable } from '../../engine/values/promises.js';
import { isMapObject } from '../../engine/values/realms.js';

/** The model, with a framework's locals as further variables that it may hide. Neither is changed. */
export function withLocals(locals: object | undefined, model: object | undefined): object | undefined {
  // The container refuses a model that is no object, or a promise.
  if (model != null && (typeof model !== 'object' || isThenable(model))) return model;
  const variables = locals && asPlainObject(locals);
  if (!variables || isEmpty(variables)) return model;
  if (model == null || hasNoClass(model)) return { ...variables, ...model };
  return isMapObject(model) ? { ...variables, ...Object.fromEntries(model) } : instanceWithLocals(model, variables);
}

/** Locals as a plain object. An app may have replaced the framework's with a Map or with an instance of its own. */
function asPlainObject(locals: object): object {
  if (hasNoClass(locals)) return locals;
  if (isMapObject(locals)) return Object.fromEntries(locals);
  const variables = { ...locals };
  for (
    let holder = Object.getPrototypeOf(locals);
    !endsPrototypeChain(holder);
    holder = Object.getPrototypeOf(holder)
  ) {
    for (const name of Object.getOwnPropertyNames(holder)) {
      if (name !== 'constructor')
        Object.defineProperty(variables, name, { enumerable: true, get: () => memberOf(locals, name) });
    }
  }
  return variables;
}

/**
 * A proxy of an instance that also has the locals. A copy would lose what is not enumerable, such as an error's
 * message, and would run getters that no page reads. Unlike the engine's overlay of variables, which is a plain object,
 * it is still an instance of its class, since it is what preparers get as the model.
 */
function instanceWithLocals(model: object, locals: object): object {
  const isLocal = (name: string | symbol): boolean => Object.hasOwn(locals, name) && !Object.hasOwn(model, name);
  function read(name: string | symbol): unknown {
    const member = memberOf(model, name);
    // Every ORM document has methods such as `model` and `previous`, which must not hide a local.
    const isData = member !== undefined && typeof member !== 'function';
    return isLocal(name) && !isData ? Reflect.get(locals, name) : member;
  }
  // The target is a dummy, since a proxy may not add properties to a frozen target.
  return new Proxy(
    {},
    {
      get: (_, name) => read(name),
      has: (_, name) => name in model || isLocal(name),
      getPrototypeOf: () => Object.getPrototypeOf(model),
      ownKeys: () => [...Object.keys(locals).filter(isLocal), ...Reflect.ownKeys(model)],
      getOwnPropertyDescriptor(_, name) {
        const own = Object.getOwnPropertyDescriptor(isLocal(name) ? locals : model, name);
        return own && { enumerable: own.enumerable ?? false, configurable: true, get: () => read(name) };
      },
    },
  );
}

/** The getters and methods of a class must run on the instance itself, which has the private fields. */
function memberOf(instance: object, name: string | symbol): unknown {
  const value: unknown = Reflect.get(instance, name);
  const isMethod = typeof value === 'function' && name !== 'constructor' && !Object.hasOwn(instance, name);
  return isMethod ? value.bind(instance) : value;
}

function hasNoClass(object: object): boolean {
  return endsPrototypeChain(Object.getPrototypeOf(object));
}

/** Whether a chain of prototypes ends here, in whichever realm it was made. */
function endsPrototypeChain(prototype: object | null): boolean {
  return prototype === Object.prototype || prototype === null || Object.hasOwn(prototype, 'isPrototypeOf');
}

function isEmpty(object: object): boolean {
  for (const name in object) if (Object.hasOwn(object, name)) return false;
  return true;
}
