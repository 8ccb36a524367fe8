// EL's implicit objects, such as `param`, `header` and `requestScope`.

import {
  ambient,
  call,
  constant,
  cookiesOf,
  headersOf,
  NOTHING,
  paramsOf,
  recordingReads,
  scopeView,
  type Expression,
  type Frame,
  type Params,
  type Recording,
  type RenderState,
} from '../../engine/plugin.js';
import { PageContext } from './servlet.js';

const unchanged = (value: unknown): unknown => value;
const first = (values: readonly string[]): unknown => values[0];

/** `pageScope` is not among them: the compiler builds it from the page's variables. */
const IMPLICIT_OBJECTS: Readonly<Record<string, (render: RenderState, frame: Frame) => unknown>> = {
  requestScope: (render, frame) => scopeView(render, frame, 'request', unchanged),
  sessionScope: (render, frame) => scopeView(render, frame, 'session', unchanged),
  applicationScope: (render, frame) => scopeView(render, frame, 'application', unchanged),
  param: (render, frame) => recordingReads(mapValues(paramsOf(render, frame), first), frame.recording, 'param'),
  paramValues: (render, frame) =>
    recordingReads(mapValues(paramsOf(render, frame), unchanged), frame.recording, 'param'),
  header: (render, frame) => new Headers(mapValues(headersOf(render), first), frame.recording),
  headerValues: (render, frame) => new Headers(mapValues(headersOf(render), unchanged), frame.recording),
  cookie: (render, frame) => recordingReads(cookiesOf(render), frame.recording, 'cookie'),
  initParam: () => NOTHING,
  pageContext: (render, frame) => new PageContext(render, (name) => implicitObject(render, frame, name)),
};

/** For a plugin's `implicitVariables`. */
export const IMPLICIT_VARIABLES = /* @__PURE__ */ implicitVariables();

function implicitVariables(): Readonly<Record<string, Expression>> {
  const variables: Record<string, Expression> = { pageScope: ambient('page') };
  for (const name of Object.keys(IMPLICIT_OBJECTS))
    variables[name] = call(implicitObject, ambient('render'), ambient('frame'), constant(name));
  return variables;
}

/** Whether reading a variable of this name may give something that the application did not provide. */
export function isImplicit(name: string): boolean {
  return Object.hasOwn(IMPLICIT_OBJECTS, name) || name === 'captures';
}

export function implicitObject(render: RenderState, frame: Frame, name: string): unknown {
  return IMPLICIT_OBJECTS[name]?.(render, frame);
}

/** The result is not a Map, whose `size` would answer for an absent `${param.size}`. */
function mapValues(params: Params, pick: (values: readonly string[]) => unknown): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(params).flatMap(([name, value]) => (value == null ? [] : [[name, pick([value].flat())]])),
  );
}

/** Header names match in any case. A cached tile records those that it asks for, or all if it loops over them. */
class Headers extends Map<string, unknown> {
  readonly #recording: Recording | undefined;

  constructor(headers: Record<string, unknown>, recording: Recording | undefined) {
    super(Object.entries(headers));
    this.#recording = recording;
  }

  override get(name: string): unknown {
    return super.get(this.#recordName(name));
  }

  override has(name: string): boolean {
    return super.has(this.#recordName(name));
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
    return this.#recordAll().values();
  }

  override entries(): MapIterator<[string, unknown]> {
    return this.#recordAll().entries();
  }

  override [Symbol.iterator](): MapIterator<[string, unknown]> {
    return this.entries();
  }

  override forEach(visit: (value: unknown, name: string, map: Map<string, unknown>) => void): void {
    this.#recordAll().forEach(visit);
  }

  /** Returns the name in lower case. */
  #recordName(name: string): string {
    const lowerCase = String(name).toLowerCase();
    this.#recording?.read('header', lowerCase);
    return lowerCase;
  }

  /** Returns a plain copy. */
  #recordAll(): Map<string, unknown> {
    return new Map(Array.from(this.keys(), (name) => [name, this.get(name)]));
  }
}
