import { TileworkError } from '../model/errors.js';
import { Markup, unwrap } from '../model/markup.js';
import { isMapObject } from '../values/realms.js';
import { callMethod, getMember } from '../values/members.js';
import { NOTHING, type RenderState } from './state.js';
import { sessionIdOf } from './request.js';
import type { Frame } from './frame.js';

/** The scopes that outlive a template. */
export type ScopeName = 'request' | 'session' | 'application';

/** Thrown at a scout that reads a name which a preparer or a load may yet change. */
export const UNSETTLED = new TileworkError('RENDER_FAILED', 'Not known yet', { at: { file: '' }, chain: [''] });

/** A name that is no page variable: from loads, the model, a route's captures, the session or the application. */
export function lookUp(render: RenderState, frame: Frame, name: string): unknown {
  return (
    readScope(render, frame, 'request', name) ??
    own(frame.captures, name) ??
    (isSessionInternal(render, name) ? undefined : readScope(render, frame, 'session', name)) ??
    readScope(render, frame, 'application', name) ??
    (render.readingKey ? visitorVariable(render, frame, name) : undefined)
  );
}

/** express-session keeps `id` and `req` on the session, hidden. A form's absent `${id}` must not print that one. */
function isSessionInternal({ options: { session }, written }: RenderState, name: string): boolean {
  if (session == null || !Object.hasOwn(session, name) || written?.session?.has(name)) return false;
  return !Object.prototype.propertyIsEnumerable.call(session, name);
}

/** The names that only a `cacheKey` has. */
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
  const { recording } = frame;
  recording?.read(render.readingKey && scope === 'request' ? 'key' : scope, name);
  if (scope === 'request') {
    if (render.scouting?.unsettled) throw UNSETTLED;
    if (frame.data !== undefined && Object.hasOwn(frame.data, name)) return frame.data[name];
  }
  const written = render.written?.[scope];
  return written?.has(name) ? written.get(name) : readBase(render, scope, name);
}

/** A name of the model, the session or the globals, whatever the page has written over it. */
export function readBase(render: RenderState, scope: ScopeName, name: string): unknown {
  const base = baseOf(render, scope);
  if (base === undefined) return undefined;
  // A scope may hold functions for `${format(x)}`, which `getMember` would hide.
  if (isMapObject(base)) return base.get(name);
  return Object.hasOwn(base, name) ? own(base, name) : getMember(base, name);
}

export function writeScope(
  render: RenderState,
  scope: ScopeName,
  name: string,
  value: unknown,
  at: Pick<Frame, 'recording'> = render,
): void {
  at.recording?.setVariable(scope, name, value);
  render.direct = NOTHING;
  ((render.written ??= {})[scope] ??= new Map()).set(name, value);
}

/** A live view of a scope. What is assigned to it lasts for the render, and never reaches the object behind it. */
export function scopeView(
  render: RenderState,
  frame: Frame,
  scope: ScopeName,
  present: (value: unknown) => unknown = unwrap,
  isGivenUp?: () => boolean,
): Record<string, unknown> {
  const read = (key: string | symbol): unknown =>
    typeof key === 'string' ? present(readScope(render, frame, scope, key)) : undefined;
  const set = (key: string | symbol, value: unknown): boolean => {
    if (!isGivenUp?.()) writeScope(render, scope, String(key), value, frame);
    return true;
  };
  return new Proxy<Record<string, unknown>>(
    {},
    {
      get: (_, key) => {
        const value = read(key);
        return value === undefined ? method(render, frame, scope, key) : value;
      },
      set: (_, key, value) => set(key, value),
      deleteProperty: (_, key) => set(key, undefined),
      has: (_, key) => read(key) !== undefined,
      ownKeys: () => namesIn(render, frame, scope),
      getOwnPropertyDescriptor: (_, key) => {
        const value = read(key);
        return value === undefined ? undefined : { value, writable: true, enumerable: true, configurable: true };
      },
    },
  );
}

/** A method of the model's class. It is bound to the model, since private fields do not work through a proxy. */
function method(render: RenderState, frame: Frame, scope: ScopeName, key: string | symbol): unknown {
  const base = baseOf(render, scope) ?? {};
  // A Map's own methods would change it.
  const found: unknown = isMapObject(base) ? undefined : base[key as never];
  if (typeof found !== 'function' || render.written?.[scope]?.has(String(key))) return undefined;
  if (scope === 'session' && !(key in Object.prototype)) frame.recording?.read('sessionObject');
  return found.bind(base);
}

function namesIn(render: RenderState, frame: Frame, scope: ScopeName): string[] {
  frame.recording?.read(scope);
  const base = baseOf(render, scope) ?? {};
  const names = isMapObject(base) ? [...base.keys()].map(String) : Object.keys(base);
  const loaded = scope === 'request' ? Object.keys(frame.data ?? {}) : [];
  return [...new Set([...names, ...(render.written?.[scope]?.keys() ?? []), ...loaded])];
}

function baseOf(render: RenderState, scope: ScopeName): object | undefined {
  if (scope === 'request') return render.model;
  return (scope === 'session' ? render.options.session : render.environment.globals) ?? undefined;
}

export function own(object: object | undefined, name: string): unknown {
  const allowed = object !== undefined && Object.hasOwn(object, name) && !BLOCKED.has(name);
  return allowed ? object[name as never] : undefined;
}

const BLOCKED = new Set(['constructor', '__proto__', 'prototype']);

export function settled(value: unknown): unknown {
  if (value === UNSETTLED) throw UNSETTLED;
  return value;
}

const BUILT_IN = [Array, Map, Set, Date].map((type): unknown => type.prototype);

/** A scout calls only the methods of built-in values, and those that are named as readers. */
export function callReader(object: unknown, method: unknown, args: readonly unknown[]): unknown {
  const isBuiltIn =
    typeof object !== 'object' || object instanceof Markup || BUILT_IN.includes(Object.getPrototypeOf(object ?? []));
  if (isBuiltIn || /^(get|is|has|can)([A-Z]|$)/.test(String(method))) return callMethod(object, method, args);
  throw UNSETTLED;
}
