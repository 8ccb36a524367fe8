import {
  call,
  constant,
  cookiesOf,
  headersOf,
  host,
  NOTHING,
  observed,
  paramsOf,
  scopeView,
  type Expression,
  type Frame,
  type Params,
  type Recording,
  type RenderState,
} from '../../engine/plugin.js';
import { PageContext } from './servlet.js';

const same = (value: unknown): unknown => value;
const first = (values: readonly string[]): unknown => values[0];

/** EL's implicit objects, but for `pageScope`, which the compiler builds from its locals. */
const IMPLICIT: Readonly<Record<string, (render: RenderState, frame: Frame) => unknown>> = {
  requestScope: (render, frame) => scopeView(render, frame, 'request', same),
  sessionScope: (render, frame) => scopeView(render, frame, 'session', same),
  applicationScope: (render, frame) => scopeView(render, frame, 'application', same),
  param: (render, frame) => observed(mapValues(paramsOf(render, frame), first), frame.recording, 'param'),
  paramValues: (render, frame) => observed(mapValues(paramsOf(render, frame), same), frame.recording, 'param'),
  header: (render, frame) => new Headers(mapValues(headersOf(render), first), frame.recording),
  headerValues: (render, frame) => new Headers(mapValues(headersOf(render), same), frame.recording),
  cookie: (render, frame) => observed(cookiesOf(render), frame.recording, 'cookie'),
  initParam: () => NOTHING,
  pageContext: (render, frame) => new PageContext(render, (name) => implicitObject(render, frame, name)),
};

/** For a plugin's `implicitVariables`. */
export const IMPLICIT_VARIABLES: Readonly<Record<string, Expression>> = {
  pageScope: host('page'),
  ...Object.fromEntries(
    Object.keys(IMPLICIT).map((name) => [name, call(implicitObject, host('render'), host('frame'), constant(name))]),
  ),
};

/** Whether reading a variable of this name may give something that the application did not provide. */
export function isImplicit(name: string): boolean {
  return Object.hasOwn(IMPLICIT, name) || name === 'captures';
}

export function implicitObject(render: RenderState, frame: Frame, name: string): unknown {
  return IMPLICIT[name]!(render, frame);
}

/** Not a Map, whose `size` would answer for an absent `${param.size}`. */
function mapValues(params: Params, pick: (values: readonly string[]) => unknown): Record<string, unknown> {
  const present = Object.entries(params).filter(([, value]) => value != null);
  return Object.fromEntries(present.map(([name, value]) => [name, pick([value!].flat())]));
}

/** Header names match in any case. A cached tile records those that it asks for, or all if it loops over them. */
class Headers extends Map<string, unknown> {
  readonly #recording: Recording | undefined;

  constructor(headers: Record<string, unknown>, recording: Recording | undefined) {
    super(Object.entries(headers));
    this.#recording = recording;
  }

  override get(name: string): unknown {
    return super.get(this.#read(name));
  }

  override has(name: string): boolean {
    return super.has(this.#read(name));
  }

  override get size(): number {
    this.#recording?.read('header');
    return super.size;
  }

  override keys(): MapIterator<string> {
    this.#recording?.read('header');
    return super.keys();
  }

  override values(): MapIterator<unknown> {
    return this.#readAll().values();
  }

  override entries(): MapIterator<[string, unknown]> {
    return this.#readAll().entries();
  }

  override [Symbol.iterator](): MapIterator<[string, unknown]> {
    return this.entries();
  }

  override forEach(visit: (value: unknown, name: string, map: Map<string, unknown>) => void): void {
    this.#readAll().forEach(visit);
  }

  #read(name: string): string {
    const lowerCase = String(name).toLowerCase();
    this.#recording?.read('header', lowerCase);
    return lowerCase;
  }

  #readAll(): Map<string, unknown> {
    return new Map(Array.from(this.keys(), (name) => [name, this.get(name)]));
  }
}
