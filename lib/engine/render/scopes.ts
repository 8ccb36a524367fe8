// The variables that outlive a template. The request scope is the model with the data of loads. What a page assigns in
// any scope is kept apart, and lasts for that render.

import { unwrap } from '../model/markup.js';
import type { ScopeName } from '../model/scopes.js';
import { UNSETTLED } from '../model/unsettled.js';
import { readMember } from '../values/members.js';
import { isMapObject } from '../values/realms.js';
import { sessionIdOf } from './request.js';
import { NOTHING, type Frame, type RenderState } from './state.js';

const NEVER_READ = new Set(['constructor', '__proto__', 'prototype']);

/** A name that is no page variable: from loads, the model, a pattern's captures, the session or the globals. */
export function lookUp(render: RenderState, frame: Frame, name: string): unknown {
  return (
    readScope(render, frame, 'request', name) ??
    ownValue(frame.captures, name) ??
    (isSessionInternal(render, name) ? undefined : readScope(render, frame, 'session', name)) ??
    readScope(render, frame, 'application', name) ??
    (render.isReadingCacheKey ? visitorVariable(render, frame, name) : undefined)
  );
}

/** express-session keeps `id` and `req` on the session, hidden. A form's absent `${id}` must not print that one. */
function isSessionInternal({ options: { session }, assigned }: RenderState, name: string): boolean {
  if (session == null || !Object.hasOwn(session, name) || assigned?.session?.has(name)) return false;
  return !Object.prototype.propertyIsEnumerable.call(session, name);
}

/** `user` and `session`, which only a `cacheKey` can name. */
function visitorVariable(render: RenderState, { recording }: Frame, name: string): unknown {
  if (name === 'user') {
    recording?.read('user');
    return render.options.user;
  }
  if (name !== 'session') return undefined;
  recording?.read('sessionId');
  return { id: sessionIdOf(render) };
}

export function readScope(render: RenderState, frame: Frame, scope: ScopeName, name: string): unknown {
  frame.recording?.read(render.isReadingCacheKey && scope === 'request' ? 'key' : scope, name);
  if (scope === 'request') {
    if (render.scouting?.isUnsettled) throw UNSETTLED;
    if (frame.data !== undefined && Object.hasOwn(frame.data, name)) return frame.data[name];
  }
  const assigned = render.assigned?.[scope];
  return assigned?.has(name) ? assigned.get(name) : readBase(render, scope, name);
}

/** A name of the model, the session or the globals, whatever the page has assigned to it. */
export function readBase(render: RenderState, scope: ScopeName, name: string): unknown {
  const base = baseOf(render, scope);
  if (base === undefined) return undefined;
  if (isMapObject(base)) return base.get(name);
  // A scope may hold functions, as in `${format(x)}`, and `readMember` would hide them.
  return Object.hasOwn(base, name) ? ownValue(base, name) : readMember(base, name);
}

/** Code that may run out of page order passes its frame, which knows the cached tile that it is in. */
export function writeScope(
  render: RenderState,
  scope: ScopeName,
  name: string,
  value: unknown,
  { recording }: Pick<Frame, 'recording'> = render,
): void {
  recording?.setVariable(scope, name, value);
  render.directModel = NOTHING;
  render.assigned ??= {};
  (render.assigned[scope] ??= new Map()).set(name, value);
}

/**
 * A scope as an object that can be read and assigned. Each value that is read goes through `present`. Once
 * `isAbandoned` holds, assignments are dropped.
 */
export function scopeView(
  render: RenderState,
  frame: Frame,
  scope: ScopeName,
  present: (value: unknown) => unknown = unwrap,
  isAbandoned?: () => boolean,
): Record<string, unknown> {
  const read = (key: string | symbol): unknown =>
    typeof key === 'string' ? present(readScope(render, frame, scope, key)) : undefined;
  const set = (key: string | symbol, value: unknown): boolean => {
    if (!isAbandoned?.()) writeScope(render, scope, String(key), value, frame);
    return true;
  };
  const handler: ProxyHandler<Record<string, unknown>> = {
    get(_, key) {
      const value = read(key);
      return value === undefined ? boundMethod(render, frame, scope, key) : value;
    },
    set: (_, key, value) => set(key, value),
    deleteProperty: (_, key) => set(key, undefined),
    has: (_, key) => read(key) !== undefined,
    ownKeys: () => namesIn(render, frame, scope),
    getOwnPropertyDescriptor(_, key) {
      const value = read(key);
      return value === undefined ? undefined : { value, writable: true, enumerable: true, configurable: true };
    },
  };
  return new Proxy({}, handler);
}

/** A method of the class of a scope's object. It is bound to that object, since private fields do not work through a proxy. */
function boundMethod(render: RenderState, frame: Frame, scope: ScopeName, key: string | symbol): unknown {
  const base = baseOf(render, scope) ?? {};
  // A Map's own methods would change it.
  const found: unknown = isMapObject(base) ? undefined : Reflect.get(base, key);
  if (typeof found !== 'function' || render.assigned?.[scope]?.has(String(key))) return undefined;
  if (scope === 'session' && !(key in Object.prototype)) frame.recording?.read('sessionObject');
  return found.bind(base);
}

function namesIn(render: RenderState, frame: Frame, scope: ScopeName): string[] {
  frame.recording?.read(scope);
  const base = baseOf(render, scope) ?? {};
  const given = isMapObject(base) ? [...base.keys()].map(String) : Object.keys(base);
  const loaded = scope === 'request' ? Object.keys(frame.data ?? {}) : [];
  return [...new Set([...given, ...(render.assigned?.[scope]?.keys() ?? []), ...loaded])];
}

function baseOf(render: RenderState, scope: ScopeName): object | undefined {
  if (scope === 'request') return render.model;
  return (scope === 'session' ? render.options.session : render.environment.globals) ?? undefined;
}

/** An object's own property, unless its name leads to a prototype. */
export function ownValue(object: object | undefined, name: string): unknown {
  const isReadable = object !== undefined && Object.hasOwn(object, name) && !NEVER_READ.has(name);
  return isReadable ? (object as Record<string, unknown>)[name] : undefined;
}

/** The variable `captures`. */
export function capturesOf(frame: Frame): object {
  return frame.captures ?? NOTHING;
}
